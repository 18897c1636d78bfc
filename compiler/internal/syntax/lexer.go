package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// maxTokens is twenty times a rule that lists 250 words; longer lists belong in a class.
const maxTokens = 10_000

// A scanner makes the tokens of lines. At anything unexpected it makes a token that the grammar has
// no place for, and leaves the report to the parser.
type scanner struct {
	tokens []Word
	faults *diag.List

	line  *Line
	text  string // of the line, with a space for each backslash that continues it
	at    int
	limit int // the number of tokens past which the line is too long
}

// Tokens returns the line's tokens, even if it has errors. The last is an EOLToken.
func (l *Line) Tokens() []Word {
	s := scanner{faults: new(diag.List)}
	s.scan(l)
	return s.tokens
}

// scan makes the tokens of a line. If the line cannot be parsed at all, it reports why and returns false.
func (s *scanner) scan(line *Line) bool {
	*s = scanner{tokens: s.tokens[:0], faults: s.faults, line: line, text: line.Joined(), limit: maxTokens}
	s.skipSpace()
	switch line.role {
	case unknownLine:
		s.emitRest(UnknownToken)
	case ignoredLine:
		s.emitRest(IgnoredToken)
	case keywordLine:
		s.head()
	case directiveLine:
		s.head()
		s.emitIfAny(PathToken, len(s.rest()))
	case stepLine:
		s.head()
		s.pattern(tagLength)
	case operatorLine:
		s.head()
		s.arguments()
	case treeLine:
		s.head()
		s.treePattern()
	case queryLine:
		s.treePattern()
	case revisionLine:
		s.head()
		s.revision()
	case relationLine:
		s.columns()
	case shortcutLine:
		s.emit(ShortcutNameToken, fieldLength(s.rest()))
		s.limit++
		s.pattern(definitionLength)
	case classLine, rowLine:
		s.class()
	}
	s.at = len(s.text)
	s.emit(EOLToken, 0)
	return s.check()
}

func (s *scanner) check() bool {
	if s.full() {
		s.faults.Errorf(diag.OverLimit, s.line.Start(), "the line has over %d parts; put long lists of words in a class", maxTokens)
		return false
	}
	if !strings.Contains(s.text, "\n") {
		return true
	}
	for _, t := range s.tokens {
		if end := strings.IndexByte(t.Value, '\n'); end >= 0 {
			s.faults.Errorf(diag.Malformed, s.line.At(t.Pos.Offset+end-1), "a line cannot be continued inside a value; break it after a | or &")
			return false
		}
	}
	return true
}

// headTokens is the number of those that head takes, where there is a colon.
const headTokens = 2

// head takes the keyword or relation that starts a line, and any colon after it.
func (s *scanner) head() {
	kind := lexer.TokenType(s.line.Keyword)
	if s.line.Keyword == NoKeyword {
		kind = RelationToken
	}
	name, _ := splitAtColon(s.rest())
	s.emit(kind, len(name))
	s.mark(":")
	s.skipSpace()
	s.limit = len(s.tokens) + maxTokens
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) full() bool { return len(s.tokens) > s.limit }

// more skips spaces, and reports whether there is more of the line to scan.
func (s *scanner) more() bool {
	s.skipSpace()
	return s.at < len(s.text) && !s.full()
}

func (s *scanner) skipSpace() { s.at += lengthOf(s.rest(), unicode.IsSpace) }

func (s *scanner) emit(kind lexer.TokenType, size int) {
	place := lexer.Position{Line: s.line.Number, Offset: s.at}
	s.tokens = append(s.tokens, Word{Type: kind, Value: s.text[s.at : s.at+size], Pos: place})
	s.at += size
}

func (s *scanner) emitIfAny(kind lexer.TokenType, size int) bool {
	if size > 0 {
		s.emit(kind, size)
	}
	return size > 0
}

func (s *scanner) emitRest(kind lexer.TokenType) { s.emit(kind, len(s.rest())) }

// anyMark takes the next character as a mark.
func (s *scanner) anyMark() {
	_, size := utf8.DecodeRuneInString(s.rest())
	s.emit(MarkToken, size)
}

// sees skips spaces, and reports whether the text comes next.
func (s *scanner) sees(text string) bool {
	s.skipSpace()
	return strings.HasPrefix(s.rest(), text)
}

// mark takes a mark if it comes next.
func (s *scanner) mark(text string) bool { return s.sees(text) && s.emitIfAny(MarkToken, len(text)) }

// lengthOf returns the length of the run of characters that start text and pass a test.
func lengthOf(text string, passes func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, passes))
}

func fieldLength(text string) int {
	return lengthOf(text, func(r rune) bool { return !unicode.IsSpace(r) })
}

// fields splits a word at spaces.
func fields(whole Word) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		field, rest := whole, whole.Value
		for {
			rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
			field.Value = rest[:fieldLength(rest)]
			field.Pos.Offset = whole.Pos.Offset + len(whole.Value) - len(rest)
			if rest == "" || !yield(field) {
				return
			}
			rest = rest[len(field.Value):]
		}
	}
}

func inName(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' }

// ClassName matches the name of a word class.
const ClassName = `\$[\pL_][\pL\pN_]*`

func classNameLength(text string) int {
	name, hasSign := strings.CutPrefix(text, "$")
	first, _ := utf8.DecodeRuneInString(name)
	if !hasSign || !unicode.IsLetter(first) && first != '_' {
		return 0
	}
	return 1 + lengthOf(name, inName)
}

// IsClassName reports whether the whole of a text is the name of a class.
func IsClassName(text string) bool { return text != "" && classNameLength(text) == len(text) }
