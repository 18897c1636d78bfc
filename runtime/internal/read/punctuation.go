package read

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// openPairs follows the quotes and brackets of a sentence, for the formats that do not mark its end.
type openPairs struct {
	depth    int
	straight bool // an odd number of " so far
}

func (p *openPairs) see(token string) {
	switch {
	case token == `"`:
		p.straight = !p.straight
	case isOpener(token):
		p.depth++
	case isCloser(token):
		p.depth = max(0, p.depth-1)
	}
}

func (p *openPairs) any() bool { return p.depth > 0 || p.straight }

// closedBy reports whether the token would close a pair.
func (p *openPairs) closedBy(token string) bool { return isCloser(token) || p.straight && token == `"` }

func isOpener(token string) bool {
	return slices.Contains([]string{"(", "[", "{", "«", "“", "‘", "``"}, token)
}
func isCloser(token string) bool {
	return slices.Contains([]string{")", "]", "}", "»", "”", "’", "''"}, token)
}

func startsSentence(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first) || first == '¿' || first == '¡'
}

// continuesSentence reports whether the token shows that the mark before it ended no sentence.
func continuesSentence(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return unicode.IsLower(first) || first == ',' || first == ';' || first == ':' || first == '.'
}

func isASCIILetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
