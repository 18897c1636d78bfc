// Package escape splits and writes text in which a backslash makes the next character stand for itself.
package escape

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// Index returns the offset of the first character that no backslash hides and that is one of the signs, or -1.
func Index(text, signs string) int {
	return IndexFunc(text, func(r rune) bool { return strings.ContainsRune(signs, r) })
}

// IndexFunc is [Index] for the characters that pass a test.
func IndexFunc(text string, isSign func(rune) bool) int {
	hidden := false
	for i, r := range text {
		switch {
		case hidden:
			hidden = false
		case r == '\\':
			hidden = true
		case isSign(r):
			return i
		}
	}
	return -1
}

// Fields returns the pieces of text between separators, less the empty ones. They keep their backslashes.
func Fields(text, separators string) []string {
	var pieces []string
	for text != "" {
		end := Index(text, separators)
		if end < 0 {
			return append(pieces, text)
		}
		if end > 0 {
			pieces = append(pieces, text[:end])
		}
		text = strings.TrimLeft(text[end:], separators)
	}
	return pieces
}

var escaped = regexp.MustCompile(`(?s)\\(.)`)

// Undo takes the backslashes out. One at the very end stays.
func Undo(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	return escaped.ReplaceAllString(text, "$1")
}

// Dangles reports whether text ends in a backslash that would hide the next character.
func Dangles(text string) bool {
	return (len(text)-len(strings.TrimRight(text, `\`)))%2 == 1
}

// Literal returns the value of a condition that matches just this text.
// It hides all that a rule or a regular expression would read as a sign.
func Literal(text string) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case strings.ContainsRune(`\.+*?()|[]{}^$<>&`, c):
			b.WriteString(`\` + string(c))
		case unicode.IsSpace(c) || unicode.IsControl(c):
			fmt.Fprintf(&b, `\x{%x}`, c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

// Alternatives returns the value of a condition that matches just these texts.
func Alternatives(texts []string) string {
	literals := make([]string, len(texts))
	for i, text := range texts {
		literals[i] = Literal(text)
	}
	return strings.Join(literals, "|")
}
