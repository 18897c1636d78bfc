// Package arena makes the strings that are not in the input as they stand, with one allocation for thousands.
package arena

import (
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"
)

// A block starts small, for a reader of one sentence, and grows to hold the strings of some thousands of words.
const firstBlockBytes, maxBlockBytes = 256, 16 << 10

// An Arena makes strings that may be kept, unless Reuse is called. The zero value is ready.
type Arena struct {
	block []byte
	// Scratch is an empty buffer for callers to build a string in.
	Scratch []byte
}

// Reuse lets new strings take the place of the old ones, which nobody may still have.
func (a *Arena) Reuse() { a.block = a.block[:0] }

// Keep returns a lasting copy of text, which becomes the next Scratch.
func (a *Arena) Keep(text []byte) string {
	a.Scratch = text[:0]
	if len(text) > cap(a.block)-len(a.block) {
		a.block = make([]byte, 0, max(firstBlockBytes, min(2*cap(a.block), maxBlockBytes), len(text)))
	}
	start := len(a.block)
	a.block = append(a.block, text...)
	return unsafe.String(unsafe.SliceData(a.block[start:]), len(text))
}

// Join returns the two texts as one.
func (a *Arena) Join(first, second string) string {
	return a.Keep(append(append(a.Scratch, first...), second...))
}

// Lower returns text in lower case.
func (a *Arena) Lower(text string) string {
	if !strings.ContainsFunc(text, unicode.IsUpper) {
		return text
	}
	lower := a.Scratch
	for _, r := range text {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return a.Keep(lower)
}
