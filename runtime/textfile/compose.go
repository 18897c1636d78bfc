package textfile

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"
)

// firstMarkByte starts U+0300, the first character that can combine with the one before it.
const firstMarkByte = 0xcc

// Compose joins each letter with the combining accents after it, where Unicode has one
// character for both. Text with nothing to join is returned as it is, with no allocation.
func Compose(text string) string {
	var out []byte // text[:copied], composed
	copied := 0
	for at := nextMark(text, 0); at < len(text); {
		mark, size := utf8.DecodeRuneInString(text[at:])
		base, baseSize := utf8.DecodeLastRuneInString(text[:at])
		if at == copied {
			base, baseSize = utf8.DecodeLastRune(out)
		}
		if joined, ok := combine(base, mark); ok {
			if out == nil {
				out = make([]byte, 0, len(text))
			}
			out = append(out, text[copied:at]...)
			out, copied = utf8.AppendRune(out[:len(out)-baseSize], joined), at+size
		}
		at = nextMark(text, at+size)
	}
	if out == nil {
		return text
	}
	return string(append(out, text[copied:]...))
}

// nextMark returns the offset of the next character from U+0300 up, or len(text).
// All input passes through here, so it tests 32 bytes at a time.
func nextMark(text string, at int) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	// marks sets the high bit of each byte from firstMarkByte up.
	marks := func(text string) uint64 {
		eight := binary.LittleEndian.Uint64([]byte(text))
		return eight & (eight&^highBits + (0x100-firstMarkByte)*ones)
	}
	if at < len(text) && text[at] >= firstMarkByte { // as in most scripts but Latin
		return at
	}
	for rest := text[at:]; len(rest) >= 32; rest, at = rest[32:], at+32 {
		if (marks(rest[:8])|marks(rest[8:16])|marks(rest[16:24])|marks(rest[24:32]))&highBits != 0 {
			break
		}
	}
	for at < len(text) && text[at] < firstMarkByte {
		at++
	}
	return at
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
