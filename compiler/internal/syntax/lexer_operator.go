package syntax

import (
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// arguments scans what follows an operator's colon. It drops commas that separate nothing, and supplies
// those that are missing. A malformed argument is reported and dropped, so that the others are still checked.
func (s *scanner) arguments() {
	keyword, start := s.line.Keyword, len(s.tokens)
	items := s.items()
	if examples[keyword] == "" {
		if len(items) > 0 {
			s.at = items[0].start
			s.faults.Warnf(diag.Ignored, s.line.At(s.at), "%s takes no arguments; they are ignored", keyword)
			s.emitRest(IgnoredToken)
		}
		return
	}
	if len(items) == 0 {
		s.faults.Errorf(diag.Malformed, s.line.Place(s.tokens[start-1]), "%s needs arguments, as in %s", keyword, keyword.example())
	}
	for _, item := range items {
		before := len(s.tokens)
		if before > start {
			s.tokens = append(s.tokens, Word{Type: MarkToken, Value: ",", Pos: s.tokens[before-1].Pos})
			s.tokens[before].Pos.Offset += len(s.tokens[before-1].Value)
		}
		if !s.argument(item) {
			s.tokens = s.tokens[:before]
			explainArgument(s.line.At(item.start), s.text[item.start:item.end], keyword, s.faults)
		}
	}
	if keyword == Recursivity && len(s.tokens) > start { // package check says what is wrong with all but one number
		last := s.tokens[len(s.tokens)-1]
		s.at, s.tokens = s.tokens[start].Pos.Offset, s.tokens[:start]
		s.emit(NumberToken, last.Pos.Offset+len(last.Value)-s.at)
	}
}

// A span is a part of a line.
type span struct{ start, end int }

var missingComma = lazy.Regexp(`[^\s\p{Zs}:][\s\p{Zs}]+([\pL\pN_]+:)`)

// items finds the comma-separated items in the rest of the line.
func (s *scanner) items() (items []span) {
	for start := s.at; start < len(s.text) && len(items) <= maxTokens; {
		end := len(s.text)
		if comma := escape.Index(s.text[start:], ","); comma >= 0 {
			end = start + comma
		}
		item := s.trim(span{start, end})
		if text := s.text[item.start:item.end]; strings.ContainsFunc(text, unicode.IsSpace) {
			offset := item.start
			for _, gap := range missingComma().FindAllStringSubmatchIndex(text, maxTokens) {
				next := offset + gap[2]
				s.faults.Warnf(diag.Doubtful, s.line.At(next), "a comma is missing before this; it is read as if it were there")
				items = append(items, s.trim(span{item.start, next}))
				item.start = next
			}
		}
		if item.start < item.end {
			items = append(items, item)
		}
		start = end + 1
	}
	return items
}

func (s *scanner) trim(part span) span {
	text := s.text[part.start:part.end]
	start := part.start + lengthOf(text, unicode.IsSpace)
	return span{start, start + len(strings.TrimSpace(text))}
}

// argument scans a feature, or a feature and what it is set to, and reports whether the item is just that.
func (s *scanner) argument(item span) bool {
	whole := s.text
	defer func() { s.text = whole }()
	s.text, s.at = whole[:item.end], item.start
	if !s.emitIfAny(FeatureToken, featureLength(s.rest())) {
		return false
	}
	if keyword := s.line.Keyword; keyword != Add && keyword != Declare && keyword != Corr && keyword != Keep {
		return s.rest() == ""
	}
	if !s.mark(":") {
		return false
	}
	if s.sees("=") && s.rest() != "=" {
		s.mark("=")
		s.skipSpace()
		return s.emitIfAny(FeatureToken, featureLength(s.rest())) && s.rest() == ""
	}
	warnOfSwallowed(s.line.At(s.at), s.rest(), s.faults)
	return s.emitIfAny(ValueToken, len(s.rest()))
}

// revision scans the names and the label after the colon of a tree rule's operator.
func (s *scanner) revision() {
	names := 1
	if s.line.Keyword == Attach || s.line.Keyword == Share {
		names = 2
	}
	for i := 0; s.more(); i++ {
		field := s.rest()[:fieldLength(s.rest())]
		switch {
		case i < names && IsNodeName(field):
			s.emit(NameToken, len(field))
		case i == names && !isComment(field):
			s.emit(LabelToken, len(field))
		default:
			s.emit(UnknownToken, len(field))
		}
	}
}
