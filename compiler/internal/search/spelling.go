package search

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/tools"
)

// A spelling is a sentence as it was written, and where each word is in it.
type spelling struct {
	text  string
	spans []span // by word; the words of a contraction share one
}

type span struct{ start, end int }

func (sp *spelling) spell(s *engine.Sentence) {
	var text strings.Builder
	text.Grow(len(s.RawText))
	sp.spans = sp.spans[:0]
	for token := range s.Tokens() {
		at := span{text.Len(), text.Len() + len(token.Text)}
		for range token.Last - token.First + 1 {
			sp.spans = append(sp.spans, at)
		}
		text.WriteString(token.Text)
		if token.Last+1 < s.Count && !strings.Contains(token.Misc, "SpaceAfter=No") {
			text.WriteByte(' ')
		}
	}
	sp.text = text.String()
}

// cut parts the text at some words. The pieces with odd indexes are those words, and the others what lies around them.
func (sp *spelling) cut(words []int) []string {
	words = slices.Clone(words)
	slices.Sort(words)
	pieces, done := make([]string, 0, 2*len(words)+1), 0
	for _, word := range words {
		if at := sp.spans[word]; at.start >= done {
			pieces, done = append(pieces, sp.text[done:at.start], sp.text[at.start:at.end]), at.end
		}
	}
	return append(pieces, sp.text[done:])
}

// firstColumns returns as much of the start of a text as fits a terminal's columns.
func firstColumns(text string, room int) string {
	for at, r := range text {
		if room -= columnsOf(r); room < 0 {
			return text[:at]
		}
	}
	return text
}

// lastColumns is firstColumns for the end of the text.
func lastColumns(text string, room int) string {
	for start := len(text); start > 0; {
		r, size := utf8.DecodeLastRuneInString(text[:start])
		if room -= columnsOf(r); room < 0 {
			return text[start:]
		}
		start -= size
	}
	return text
}

func columnsOf(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	return tools.Columns(string(r))
}
