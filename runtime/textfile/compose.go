package textfile

import (
	"encoding/binary"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Compose returns text in NFC. Asking norm about every byte would add a fifth to the cost of parsing tagged text,
// so it is asked only about the lines that have a character from U+0300 up. No others can change.
func Compose(text string) string {
	for at := nextHighCharacter(text, 0); at < len(text); {
		line, _, _ := strings.Cut(text[at:], "\n")
		start := strings.LastIndexAny(text[:at], " \t\n") + 1
		if !norm.NFC.IsNormalString(text[start : at+len(line)]) {
			return norm.NFC.String(text)
		}
		at = nextHighCharacter(text, at+len(line))
	}
	return text
}

// nextHighCharacter returns the offset of the next character from U+0300 up, or len(text). It tests 32 bytes at a time.
func nextHighCharacter(text string, at int) int {
	const firstByte, ones, highBits = 0xcc, 0x0101010101010101, 0x8080808080808080
	// mark sets the high bit of each of eight bytes that is firstByte or more.
	mark := func(eight uint64) uint64 { return eight & (eight&^highBits + (0x100-firstByte)*ones) }
	for rest := text[at:]; len(rest) >= 32; rest, at = rest[32:], at+32 {
		a, b, c, d := firstEight(rest), firstEight(rest[8:]), firstEight(rest[16:]), firstEight(rest[24:])
		if (mark(a)|mark(b)|mark(c)|mark(d))&highBits != 0 {
			break
		}
	}
	for at < len(text) && text[at] < firstByte {
		at++
	}
	return at
}

func firstEight(text string) uint64 { return binary.LittleEndian.Uint64([]byte(text[:8])) }
