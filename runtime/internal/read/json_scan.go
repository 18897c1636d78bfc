package read

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/arena"
)

// maxJSONDepth is ten times the nesting of a sentence as we print it.
const maxJSONDepth = 50

// A jsonScanner reads one line of JSON in place; encoding/json would allocate for each string.
// After its first fault every method returns at once.
type jsonScanner struct {
	rest     string
	expected string // what was wanted at rest; empty while all is well
	arena    *arena.Arena
}

func (j *jsonScanner) fail(expected string) {
	if j.expected == "" {
		j.expected = expected
	}
}

func (j *jsonScanner) skipSpace() {
	for j.rest != "" && (j.rest[0] == ' ' || j.rest[0] == '\t') {
		j.rest = j.rest[1:]
	}
}

// peek returns the next byte that is not space; 0 at the end, or after a fault.
func (j *jsonScanner) peek() byte {
	j.skipSpace()
	if j.rest == "" || j.expected != "" {
		return 0
	}
	return j.rest[0]
}

func (j *jsonScanner) accept(b byte) bool {
	if j.peek() != b {
		return false
	}
	j.rest = j.rest[1:]
	return true
}

func (j *jsonScanner) expect(b byte) {
	if !j.accept(b) {
		j.fail(string(b))
	}
}

// items stops at each item between two brackets, for the caller to read it.
func (j *jsonScanner) items(opener, closer byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		j.expect(opener)
		for i := 0; j.expected == "" && !j.accept(closer); i++ {
			if i > 0 && !j.accept(',') {
				j.fail("a comma or " + string(closer))
			}
			if !yield(i) {
				return
			}
		}
	}
}

// key reads the name of an object's member, and its colon.
func (j *jsonScanner) key() string {
	name := j.text()
	j.expect(':')
	return name
}

func (j *jsonScanner) text() string {
	if !j.accept('"') {
		j.fail("a string")
		return ""
	}
	for i := 0; i < len(j.rest) && j.rest[i] >= ' '; i++ {
		switch j.rest[i] {
		case '"':
			text := j.rest[:i]
			j.rest = j.rest[i+1:]
			return text
		case '\\':
			return j.escapedText()
		}
	}
	j.fail("a string's closing quote")
	return ""
}

func (j *jsonScanner) escapedText() string {
	text := j.arena.Scratch
	for j.rest != "" && j.rest[0] >= ' ' && j.expected == "" {
		switch b := j.rest[0]; {
		case b == '"':
			j.rest = j.rest[1:]
			return j.arena.Keep(text)
		case b != '\\':
			text, j.rest = append(text, b), j.rest[1:]
		case len(j.rest) > 1 && strings.IndexByte(escapeLetters, j.rest[1]) >= 0:
			text, j.rest = append(text, escapedBytes[strings.IndexByte(escapeLetters, j.rest[1])]), j.rest[2:]
		default:
			r := j.codeUnit()
			if utf16.IsSurrogate(r) {
				r = utf16.DecodeRune(r, j.codeUnit())
				if r == utf8.RuneError {
					j.fail("both halves of a surrogate pair")
				}
			}
			text = utf8.AppendRune(text, r)
		}
	}
	j.fail("a string's closing quote")
	return ""
}

const escapeLetters, escapedBytes = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

// codeUnit reads \uXXXX.
func (j *jsonScanner) codeUnit() rune {
	digits, isEscape := strings.CutPrefix(j.rest, `\u`)
	unit, err := strconv.ParseUint(digits[:min(len(digits), 4)], 16, 16)
	if !isEscape || len(digits) < 4 || err != nil {
		j.fail(`an escape such as \u00e9`)
		return 0
	}
	j.rest = digits[4:]
	return rune(unit)
}

// literal reads a number, true, false or null.
func (j *jsonScanner) literal() string {
	j.skipSpace()
	end := 0
	for end < len(j.rest) && !literalEnds[j.rest[end]] {
		end++
	}
	text := j.rest[:end]
	if text != "null" && text != "true" && text != "false" {
		if _, err := strconv.ParseFloat(text, 64); err != nil {
			j.fail("a JSON value")
			return ""
		}
	}
	j.rest = j.rest[end:]
	return text
}

var literalEnds = newByteSet(",:[]{}\" \t")

// skip passes over a value, and returns its text.
func (j *jsonScanner) skip(depth int) string {
	first := j.peek()
	start := j.rest
	switch {
	case depth > maxJSONDepth:
		j.fail("less nesting: at most " + strconv.Itoa(maxJSONDepth) + " levels")
	case first == '{':
		for range j.items('{', '}') {
			j.key()
			j.skip(depth + 1)
		}
	case first == '[':
		for range j.items('[', ']') {
			j.skip(depth + 1)
		}
	case first == '"':
		j.text()
	default:
		j.literal()
	}
	return start[:len(start)-len(j.rest)]
}
