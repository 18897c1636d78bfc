package write

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/comment"
)

// appendComments prints the input's comments in their order, and adds an id and a text where they lack one.
func (p *conlluPrinter) appendComments(out []byte, s *core.Sentence) []byte {
	if s.NewDocument && !slices.ContainsFunc(s.Comments, opensDocument) {
		out = comment.AppendDocument(out, s.Document)
	}
	if s.NewParagraph && len(s.Comments) == 0 {
		out = append(out, "# newpar\n"...)
	}
	hasText := false
	for _, line := range s.Comments {
		switch key, value := comment.Split(line); {
		case key == "sent_id" && value == s.ID && !p.marked:
			out = p.appendID(out, s.ID)
		case key == "text" && value == s.RawText && !hasText:
			out, hasText = p.appendText(out, s), true
		case key == "sent_id" || key == "text" && value != "": // a second one
			out = appendOriginal(out, key, value)
		case key == "newdoc" || key == "newdoc id":
			out = comment.AppendDocument(out, s.Document)
		case key != "text":
			out = append(append(out, line...), '\n')
		}
	}
	if !p.marked {
		out = p.appendID(out, s.ID)
	}
	if !hasText {
		out = p.appendText(out, s)
	}
	return out
}

func opensDocument(line string) bool {
	key, _ := comment.Split(line)
	return key == "newdoc" || key == "newdoc id"
}

// appendOriginal keeps, under another name, a comment that would not be valid as it was.
func appendOriginal(out []byte, key, value string) []byte {
	out = append(append(append(out, "# original_"...), key...), " = "...)
	return append(append(out, value...), '\n')
}

func (p *conlluPrinter) appendID(out []byte, id string) []byte {
	out = append(out, "# sent_id = "...)
	start := len(out)
	out = append(out, strings.ReplaceAll(core.WithoutSpaces(id), "/", "_")...) // a slash is reserved for parallel treebanks
	p.idMark = idMark{start, len(out), true}
	return append(out, '\n')
}

// appendText prints the sentence's own text if its tokens spell that, and otherwise the tokens.
func (p *conlluPrinter) appendText(out []byte, s *core.Sentence) []byte {
	p.joined = append(p.joined[:0], make([]bool, s.Count)...)
	if s.RawText != "" {
		if s.IsSpelt || p.alignText(s) {
			return append(append(append(out, "# text = "...), s.RawText...), '\n')
		}
		clear(p.joined)
		out = appendOriginal(out, "text", s.RawText)
	}
	out = append(out, "# text = "...)
	ranges := s.Ranges
	for word := 0; word < s.Count; word++ {
		form, misc := s.Rows[word].Token, s.Misc(word)
		if len(ranges) > 0 && ranges[0].First == word {
			form, misc, word, ranges = core.WithoutSpaces(ranges[0].Text), ranges[0].Misc, ranges[0].Last, ranges[1:]
		} else if p.spaced {
			form = WithTidySpaces(form)
		}
		out = append(out, form...)
		if word+1 < s.Count && (misc == "" || !core.Touches(misc)) {
			out = append(out, ' ')
		}
	}
	return append(out, '\n')
}

// alignText reports whether the tokens spell the sentence's text. It notes in p.joined where a SpaceAfter=No is missing.
func (p *conlluPrinter) alignText(s *core.Sentence) bool {
	text, ranges := s.RawText, s.Ranges
	for word := 0; word < s.Count; word++ {
		form, misc := s.Rows[word].Token, s.Misc(word)
		if len(ranges) > 0 && ranges[0].First == word {
			form, misc, word, ranges = core.WithoutSpaces(ranges[0].Text), ranges[0].Misc, ranges[0].Last, ranges[1:]
		} else if p.spaced {
			form = WithTidySpaces(form)
		}
		if !strings.HasPrefix(text, form) {
			return false
		}
		text = text[len(form):]
		if misc == "" && len(text) > 1 && text[0] == ' ' && !mayStartSpace[text[1]] { // the usual case
			text = text[1:]
			continue
		}
		if text == "" {
			return word == s.Count-1
		}
		rest := text
		if mayStartSpace[text[0]] {
			rest = strings.TrimLeftFunc(text, core.IsSpace)
		}
		joined, marked := len(rest) == len(text), core.Touches(misc)
		if rest == "" || marked && !joined {
			return false
		}
		p.joined[word], text = joined && !marked, rest
	}
	return false
}
