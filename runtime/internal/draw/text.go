package draw

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/deppc/deppc/runtime/core"
)

// Visible replaces what would drive a terminal, reorder a line or be refused by an XML parser.
func Visible(text string) string {
	return strings.Map(func(r rune) rune {
		if ' ' <= r && r <= '~' {
			return r
		}
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

var nameEscaper = strings.NewReplacer(`\`, `\\`, " ", `\ `, "#", `\#`)

// wordNames names each word as a test case does: cat, or the#2 for the second of several.
func wordNames(s *core.Sentence) []string {
	total, seen := map[string]int{}, map[string]int{}
	for i := range s.Count {
		total[s.Rows[i].Token]++
	}
	names := make([]string, len(s.Rows))
	for i := range s.Count {
		token := s.Rows[i].Token
		names[i] = nameEscaper.Replace(Visible(token))
		seen[token]++
		if total[token] > 1 {
			names[i] += "#" + strconv.Itoa(seen[token])
		}
	}
	if len(names) > s.Count {
		names[s.Count] = "(end)"
	}
	return names
}

// Columns returns how many columns of a terminal the text takes.
func Columns(text string) int {
	total, last := 0, 0
	for _, r := range text {
		columns := runeColumns(r)
		if r == emojiPresentation && last == 1 {
			columns = 1
		}
		total, last = total+columns, columns
	}
	return total
}

// emojiPresentation makes the narrow sign before it a wide picture.
const emojiPresentation = 0xFE0F

func runeColumns(r rune) int {
	const softHyphen = 0xAD
	switch {
	case r < unicode.MaxASCII || r == softHyphen:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf), 0x1160 <= r && r <= 0x11FF: // the last end a Hangul syllable
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
