package draw

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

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
		width := runeColumns(r)
		if r == emojiPresentation && last == 1 {
			width = 1
		}
		total, last = total+width, width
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
	i, _ := slices.BinarySearchFunc(wide, r, func(span [2]rune, r rune) int { return int(span[1] - r) })
	if i < len(wide) && wide[i][0] <= r {
		return 2
	}
	return 1
}

// wide lists the ranges that Unicode calls East Asian Wide or Fullwidth.
var wide = [][2]rune{
	{0x1100, 0x115F}, {0x231A, 0x231B}, {0x2329, 0x232A}, {0x23E9, 0x23EC}, {0x23F0, 0x23F0}, {0x23F3, 0x23F3},
	{0x25FD, 0x25FE}, {0x2614, 0x2615}, {0x2648, 0x2653}, {0x267F, 0x267F}, {0x2693, 0x2693}, {0x26A1, 0x26A1},
	{0x26AA, 0x26AB}, {0x26BD, 0x26BE}, {0x26C4, 0x26C5}, {0x26CE, 0x26CE}, {0x26D4, 0x26D4}, {0x26EA, 0x26EA},
	{0x26F2, 0x26F3}, {0x26F5, 0x26F5}, {0x26FA, 0x26FA}, {0x26FD, 0x26FD}, {0x2705, 0x2705}, {0x270A, 0x270B},
	{0x2728, 0x2728}, {0x274C, 0x274C}, {0x274E, 0x274E}, {0x2753, 0x2755}, {0x2757, 0x2757}, {0x2795, 0x2797},
	{0x27B0, 0x27B0}, {0x27BF, 0x27BF}, {0x2B1B, 0x2B1C}, {0x2B50, 0x2B50}, {0x2B55, 0x2B55}, {0x2E80, 0x303E},
	{0x3041, 0x3247}, {0x3250, 0x4DBF}, {0x4E00, 0xA4C6}, {0xA960, 0xA97C}, {0xAC00, 0xD7A3}, {0xF900, 0xFAFF},
	{0xFE10, 0xFE6B}, {0xFF01, 0xFF60}, {0xFFE0, 0xFFE6}, {0x16FE0, 0x1B2FB}, {0x1F004, 0x1F004}, {0x1F0CF, 0x1F0CF},
	{0x1F18E, 0x1F18E}, {0x1F191, 0x1F19A}, {0x1F200, 0x1F320}, {0x1F32D, 0x1F335}, {0x1F337, 0x1F37C}, {0x1F37E, 0x1F393},
	{0x1F3A0, 0x1F3CA}, {0x1F3CF, 0x1F3D3}, {0x1F3E0, 0x1F3F0}, {0x1F3F4, 0x1F3F4}, {0x1F3F8, 0x1F43E}, {0x1F440, 0x1F440},
	{0x1F442, 0x1F4FC}, {0x1F4FF, 0x1F53D}, {0x1F54B, 0x1F54E}, {0x1F550, 0x1F567}, {0x1F57A, 0x1F57A}, {0x1F595, 0x1F596},
	{0x1F5A4, 0x1F5A4}, {0x1F5FB, 0x1F64F}, {0x1F680, 0x1F6C5}, {0x1F6CC, 0x1F6CC}, {0x1F6D0, 0x1F6D2}, {0x1F6D5, 0x1F6DF},
	{0x1F6EB, 0x1F6EC}, {0x1F6F4, 0x1F6FC}, {0x1F7E0, 0x1F7F0}, {0x1F90C, 0x1F93A}, {0x1F93C, 0x1F945}, {0x1F947, 0x1F9FF},
	{0x1FA70, 0x1FAF8}, {0x20000, 0x3FFFF},
}
