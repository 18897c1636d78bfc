package syntax

import (
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"
)

// columns scans a line of dependencies.conf.
func (s *scanner) columns() {
	for column := 0; s.more(); column++ {
		field := s.rest()[:fieldLength(s.rest())]
		kind := UnknownToken
		switch {
		case column >= 2 && isComment(field):
			kind, field = CommentToken, s.rest()
		case column == 0 && !strings.Contains(field, ":"):
			kind = RelationNameToken
		case column == 1 && field != "=":
			kind = TypeToken
		case column == 2:
			s.labelColumn()
			continue
		case column == 3:
			kind = RelatorLabelToken
		}
		s.emit(kind, len(field))
	}
}

// labelColumn scans label,TAG=label,... The column goes on in the next line after a comma.
func (s *scanner) labelColumn() {
	for !s.full() {
		item := s.rest()[:lengthOf(s.rest(), func(r rune) bool { return r != ',' && !unicode.IsSpace(r) })]
		if tag, label, hasTag := strings.Cut(item, "="); hasTag {
			s.emit(TagToken, len(tag))
			s.emit(MarkToken, len("="))
			s.emit(LabelToken, len(label))
		} else {
			s.emitIfAny(LabelToken, len(item))
		}
		if !strings.HasPrefix(s.rest(), ",") {
			return
		}
		s.mark(",")
		if gap := lengthOf(s.rest(), unicode.IsSpace); strings.Contains(s.rest()[:gap], "\n") {
			s.at += gap
		}
	}
}

// class scans a line of lexical_classes.conf.
func (s *scanner) class() {
	s.emitIfAny(ClassNameToken, classNameLength(s.rest()))
	var kind lexer.TokenType
	switch {
	case s.mark("=") || s.mark("+="):
		kind = WordsToken
	case s.mark("<") && s.more():
		kind = PathToken
	default:
		return
	}
	s.skipSpace()
	s.emitRest(kind)
}
