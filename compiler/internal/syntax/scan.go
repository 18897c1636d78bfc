package syntax

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

const (
	markToken lexer.TokenType = iota + 1 // punctuation
	tagToken
	featureToken
	valueToken // one alternative
	orToken    // the bar between two bracketed groups
	namelessToken
)

// tokenKinds tells participle the kinds of token. A scanner makes the tokens, because what a
// bracket or a bar means depends on where it stands: values are regular expressions.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Mark": markToken, "Tag": tagToken, "Feature": featureToken,
		"Value": valueToken, "Or": orToken, "Nameless": namelessToken,
	}
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("syntax: lines are scanned before they are parsed")
}

type tokenQueue []lexer.Token

func (q *tokenQueue) Next() (lexer.Token, error) {
	next := (*q)[0]
	if !next.EOF() {
		*q = (*q)[1:]
	}
	return next, nil
}

var (
	tagName     = regexp.MustCompile(`^[\pL\pN_$.]+(?:-[\pL\pN_]+)*`)
	featureName = regexp.MustCompile(`^[\pL\pN_][\pL\pN_.-]*(?:\[\w+\])?`)
)

type scanner struct {
	text   string
	at     int
	tokens []lexer.Token
}

// scan splits a line from an offset on. In a definition, tags are regular expressions.
func scan(text string, from int, inDefinition bool) []lexer.Token {
	s := &scanner{text: text, at: from}
	for s.skipSpace(); s.at < len(text) && len(s.tokens) <= maxTokens; s.skipSpace() {
		switch {
		case s.mark("<"):
			s.condition()
		case s.mark("|"):
		case inDefinition && s.emitIfAny(tagToken, expressionLength(s.rest(), "|<> \t")):
		case s.mark("--[") || s.mark("-["):
		case s.emitIfAny(tagToken, len(tagName.FindString(s.rest()))):
		default:
			_, size := utf8.DecodeRuneInString(s.rest())
			s.emit(markToken, size)
		}
	}
	s.emit(lexer.EOF, 0)
	return s.tokens
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) skipSpace() {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), unicode.IsSpace))
}

func (s *scanner) emit(kind lexer.TokenType, size int) {
	s.tokens = append(s.tokens, lexer.Token{Type: kind, Value: s.text[s.at : s.at+size], Pos: lexer.Position{Offset: s.at}})
	s.at += size
}

func (s *scanner) emitIfAny(kind lexer.TokenType, size int) bool {
	if size > 0 {
		s.emit(kind, size)
	}
	return size > 0
}

// mark takes a punctuation mark if it comes next.
func (s *scanner) mark(text string) bool {
	s.skipSpace()
	return strings.HasPrefix(s.rest(), text) && s.emitIfAny(markToken, len(text))
}

// condition scans what follows a <. At anything unexpected it stops, and the parser reports it.
func (s *scanner) condition() {
	for s.group(); s.skipSpaceToBar(); s.group() {
		s.emit(orToken, 1)
	}
	s.mark(">")
}

func (s *scanner) skipSpaceToBar() bool {
	s.skipSpace()
	return strings.HasPrefix(s.rest(), "|")
}

func (s *scanner) group() {
	s.skipSpace()
	if inner, ok := strings.CutPrefix(s.rest(), "("); ok {
		if end := strings.IndexAny(inner, ":)>"); end > 0 && inner[end] == ')' {
			s.emit(namelessToken, end+2)
			return
		}
	}
	bracketed := s.mark("(")
	for s.constraint(bracketed) && s.mark("&") {
		s.skipSpace()
	}
	if bracketed {
		s.mark(")")
	}
}

func (s *scanner) constraint(bracketed bool) bool {
	s.skipSpace()
	if !s.emitIfAny(featureToken, len(featureName.FindString(s.rest()))) || !s.mark(":") {
		return false
	}
	for len(s.tokens) <= maxTokens {
		s.skipSpace()
		value := s.rest()[:expressionLength(s.rest(), "|&<>)")]
		if trimmed := strings.TrimRightFunc(value, unicode.IsSpace); !strings.HasSuffix(trimmed, `\`) {
			value = trimmed
		}
		s.emit(valueToken, len(value))
		// The original ends a group at )|( even in lemma:(a)|(b).
		endsGroup := !bracketed && strings.HasPrefix(value, "(") && strings.HasSuffix(value, ")") && strings.HasPrefix(s.rest(), "|(")
		if endsGroup || !s.mark("|") {
			break
		}
	}
	return true
}

// expressionLength returns how far a regular expression runs before one of the stop characters.
// Escapes and character sets hide any of them, and parentheses all but < and >.
func expressionLength(text, stops string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '[':
			i += setLength(text[i:]) - 1
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == '<' && i == 0: // a token that is the sign itself
		case strings.IndexByte(stops, c) >= 0 && (depth == 0 || c == '<' || c == '>'):
			return i
		}
	}
	return len(text)
}

var characterSet = regexp.MustCompile(`^\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\]){0,250}\]`)

// setLength returns the length of the character set that starts text, or 1 if it is not closed.
func setLength(text string) int { return max(1, len(characterSet.FindString(text))) }
