package read

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text that went through a web page or a word processor has no-break and other special spaces where its
// author typed a plain one. Taggers also print them inside a token such as 1 000, so they are spaces
// only where they cannot be part of one.

func isSpecialSpace(c rune) bool { return c >= utf8.RuneSelf && unicode.IsSpace(c) }

func hasSpecialSpace(text string) bool {
	// Most lines are cleared by a quick search for the bytes that start such spaces.
	for _, first := range [...]byte{0xc2, 0xe1, 0xe2, 0xe3} {
		if strings.IndexByte(text, first) >= 0 {
			return strings.ContainsFunc(text, isSpecialSpace)
		}
	}
	return false
}

// trimSpecialEnd drops the special spaces at the end of a line, with any plain ones among them.
func trimSpecialEnd(line string) string {
	if line == "" || line[len(line)-1] < utf8.RuneSelf {
		return line
	}
	return strings.TrimRightFunc(line, unicode.IsSpace)
}

func withPlainSpaces(text string) string {
	return strings.Join(strings.FieldsFunc(text, isSpecialSpace), " ")
}
