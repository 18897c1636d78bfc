package textfile

import (
	"sync"
	"unicode/utf8"
)

// firstMarkByte starts U+0300, the first character that can combine with the one before it.
const firstMarkByte = 0xcc

// Compose joins each letter with the combining accents after it, where Unicode has one
// character for both. Text with nothing to join is returned as it is, with no allocation.
func Compose(text string) string {
	for i := range len(text) {
		if text[i] >= firstMarkByte {
			return compose(text)
		}
	}
	return text
}

func compose(text string) string {
	var out []byte // nil while it would equal the text so far
	last := utf8.RuneError
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if joined, ok := combine(last, r); ok {
			if out == nil {
				out = append(out, text[:i]...)
			}
			out, r = utf8.AppendRune(out[:len(out)-utf8.RuneLen(last)], joined), joined
		} else if out != nil {
			out = append(out, text[i:i+size]...)
		}
		last, i = r, i+size
	}
	if out == nil {
		return text
	}
	return string(out)
}

var pairs = sync.OnceValue(func() map[[2]rune]rune {
	triples := []rune(compositions)
	joined := make(map[[2]rune]rune, len(triples)/3)
	for ; len(triples) > 0; triples = triples[3:] {
		joined[[2]rune{triples[0], triples[1]}] = triples[2]
	}
	return joined
})

// Hangul syllables are composed by arithmetic (The Unicode Standard, section 3.12).
const (
	firstSyllable, syllables = 0xac00, 11172
	firstLead, leads         = 0x1100, 19
	firstVowel, vowels       = 0x1161, 21
	noTail, tails            = 0x11a7, 28
)

func combine(base, mark rune) (rune, bool) {
	within := func(r, first, count rune) bool { return first <= r && r < first+count }
	switch {
	case mark < 0x300:
		return 0, false
	case within(base, firstLead, leads) && within(mark, firstVowel, vowels):
		return firstSyllable + ((base-firstLead)*vowels+mark-firstVowel)*tails, true
	case within(base, firstSyllable, syllables) && (base-firstSyllable)%tails == 0 && within(mark, noTail+1, tails-1):
		return base + mark - noTail, true
	}
	joined, ok := pairs()[[2]rune{base, mark}]
	return joined, ok
}
