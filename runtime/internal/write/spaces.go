package write

import (
	"strings"
	"unicode"
)

// isSpace knows the spaces of UD's validator, which include four separators among the control characters.
func isSpace(c rune) bool { return unicode.IsSpace(c) || 0x1c <= c && c <= 0x1f }

// mayStartSpace holds the first bytes of all spaces in UTF-8.
var mayStartSpace = func() (set [256]bool) {
	for _, b := range []byte("\t\n\v\f\r\x1c\x1d\x1e\x1f \xc2\xe1\xe2\xe3") {
		set[b] = true
	}
	return set
}()

func hasSpace(text string) bool {
	for i := range len(text) {
		if mayStartSpace[text[i]] {
			return strings.ContainsFunc(text[i:], isSpace)
		}
	}
	return false
}

// withoutSpaces puts _ for each run of spaces, for the places where CoNLL-U allows none.
func withoutSpaces(text string) string {
	if !hasSpace(text) {
		return text
	}
	return joinFields(text, "_")
}

// withTidySpaces fits a form or a lemma to CoNLL-U, which allows no space at its ends and no two in a row.
func withTidySpaces(text string) string {
	if !hasSpace(text) {
		return text
	}
	afterSpace := true
	for _, c := range text {
		if afterSpace && isSpace(c) {
			break
		}
		afterSpace = isSpace(c)
	}
	if afterSpace {
		return joinFields(text, " ")
	}
	return text
}

func joinFields(text, separator string) string {
	fields := strings.FieldsFunc(text, isSpace)
	if len(fields) == 0 {
		return "_"
	}
	return strings.Join(fields, separator)
}
