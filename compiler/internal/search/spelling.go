package search

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/tools"
)

// A spelling is a sentence as it was written, and where each word is in it.
type spelling struct {
	text  string
	spans []core.Span // by word
}

// spell takes the sentence's own text, which may point into the input, if its tokens are found there in turn. Otherwise it joins them.
func (sp *spelling) spell(s *core.Sentence) {
	sp.text, sp.spans = s.RawText, slices.Grow(sp.spans[:0], s.Count)
	if sp.align(s) {
		return
	}
	var text strings.Builder
	sp.spans = sp.spans[:0]
	for token := range s.Tokens() {
		sp.spans = tools.AppendSpans(sp.spans, token.Text, text.Len(), s.Rows[token.First:token.Last+1])
		text.WriteString(token.Text)
		if token.Last+1 < s.Count && !core.Touches(token.Misc) {
			text.WriteByte(' ')
		}
	}
	sp.text = text.String()
}

func (sp *spelling) align(s *core.Sentence) bool {
	rest := sp.text
	for token := range s.Tokens() {
		if rest = strings.TrimPrefix(rest, " "); !strings.HasPrefix(rest, token.Text) {
			return false
		}
		sp.spans = tools.AppendSpans(sp.spans, token.Text, len(sp.text)-len(rest), s.Rows[token.First:token.Last+1])
		rest = rest[len(token.Text):]
	}
	return rest == ""
}

// between returns the text from one word to another, with both.
func (sp *spelling) between(first, last int) string {
	return sp.text[sp.spans[first].Start:sp.spans[last].End]
}

// cut parts the text at some words. The pieces with odd indexes are those words, and the others what lies around them.
func (sp *spelling) cut(words []int) []string {
	words = slices.Clone(words)
	slices.Sort(words)
	pieces, done := make([]string, 0, 2*len(words)+1), 0
	for _, word := range words {
		if word != core.None && sp.spans[word].Start >= done {
			at := sp.spans[word]
			pieces, done = append(pieces, sp.text[done:at.Start], sp.text[at.Start:at.End]), at.End
		}
	}
	return append(pieces, sp.text[done:])
}

// A trimmer keeps as much of a text as fits so many columns.
type trimmer func(text string, room int) string

// shorten trims in place what lies around the words of cut's pieces.
func shorten(pieces []string, room int, keepFirst, keepLast trimmer) {
	last := len(pieces) - 1
	pieces[0], pieces[last] = keepLast(pieces[0], room), strings.TrimRight(keepFirst(pieces[last], room), " ")
	for i := 2; i < last; i += 2 {
		if gap := pieces[i]; len(gap) > 2*room && firstColumns(gap, 2*room) != gap {
			pieces[i] = strings.TrimRight(keepFirst(gap, room/2), " …") + " … " + strings.TrimLeft(keepLast(gap, room/2), " …")
		}
	}
}

// appendMarked joins cut's pieces, and marks their words with colour or else with brackets.
func appendMarked(out []byte, pieces []string, colour bool) []byte {
	opening, closing := "[", "]"
	if colour {
		opening, closing = "\x1b[1;31m", "\x1b[0m"
	}
	out = append(out, tools.Visible(pieces[0])...)
	for i := 1; i < len(pieces); i += 2 {
		out = append(append(out, opening...), tools.Visible(pieces[i])...)
		out = append(append(out, closing...), tools.Visible(pieces[i+1])...)
	}
	return out
}

// firstWords is firstColumns that cuts between words, and shows where.
func firstWords(text string, room int) string {
	if firstColumns(text, room) == text {
		return text
	}
	return text[:max(0, strings.LastIndexByte(firstColumns(text, room+1), ' '))] + " …"
}

// lastWords is firstWords for the end of the text.
func lastWords(text string, room int) string {
	if lastColumns(text, room) == text {
		return text
	}
	_, words, _ := strings.Cut(lastColumns(text, room+1), " ")
	return "… " + words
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
