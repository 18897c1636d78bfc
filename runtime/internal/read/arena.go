package read

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// arenaBlockBytes holds the made-up strings of some thousands of words.
const firstArenaBytes, arenaBlockBytes = 256, 16 << 10

// An arena makes the strings that are not in the input as they stand, such as an unescaped token.
// It never reuses a block, so the strings may be kept. The zero value is ready.
type arena struct {
	block   []byte
	scratch []byte // for callers to build a string in
}

// keep returns a lasting copy of text, which becomes the next scratch buffer.
func (a *arena) keep(text []byte) string {
	a.scratch = text[:0]
	if len(text) > cap(a.block)-len(a.block) {
		size := min(4*cap(a.block), arenaBlockBytes) // small at first, for a reader of one sentence
		a.block = make([]byte, 0, max(size, firstArenaBytes, len(text)))
	}
	start := len(a.block)
	a.block = append(a.block, text...)
	return borrow(a.block[start:])
}

func (a *arena) join(first, second string) string {
	return a.keep(append(append(a.scratch, first...), second...))
}

func (a *arena) lower(text string) string {
	if !strings.ContainsFunc(text, unicode.IsUpper) {
		return text
	}
	lower := a.scratch
	for _, r := range text {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return a.keep(lower)
}
