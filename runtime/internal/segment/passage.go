package segment

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
)

// A passage is a stretch of text that is cut into sentences without a look at any other. Its end is found by a quick
// scan, so workers can share a file, and the sentences do not depend on how the text arrives.

// MaxPassageBytes is the length at which a passage with no end in sight is cut.
const MaxPassageBytes = 64 << 10

// Passage returns the length of the first passage of text, and why it ends. More text changes only an open one.
func (m *Model) Passage(text string, mode core.TextMode) (length int, why core.PassageEnd) {
	window := text[:min(len(text), MaxPassageBytes)]
	lastStop, lastPlainStop := 0, 0
	for at := 0; at < len(window); at++ {
		if !passageBytes[window[at]] {
			continue
		}
		switch window[at] {
		case '\n':
			if mode != core.RunningText {
				return at + 1, core.ParagraphEnd
			}
			if end, blank := blankLineEnd(window, at+1); blank {
				return end, core.ParagraphEnd
			}
		case '.':
			if mode == core.RunningText && at+1 < len(window) && (window[at+1] == ' ' || window[at+1] == '\n') {
				if m.isPlainStop(window[:at+1], window[at+2:]) {
					if !m.doubtsStops {
						return at + 1, core.SentenceEnd
					}
					lastPlainStop = at + 1
				}
				lastStop = at + 1
			}
		default:
			if strings.HasSuffix(window[:at+1], paragraphSeparator) {
				return at + 1, core.ParagraphEnd
			}
		}
	}
	if len(text) < MaxPassageBytes+utf8.UTFMax {
		return len(text), core.OpenEnd
	}
	if lastStop > 0 {
		return cmp.Or(lastPlainStop, lastStop), core.SentenceEnd
	}
	if space := strings.LastIndexAny(window, " \n\t"); space > 0 {
		return space, core.ForcedEnd
	}
	length = MaxPassageBytes
	for length > MaxPassageBytes-utf8.UTFMax && !utf8.RuneStart(text[length]) {
		length--
	}
	return length, core.ForcedEnd
}

const paragraphSeparator = "\u2029"

var passageBytes = [256]bool{'\n': true, '.': true, 0xa9: true} // the last ends paragraphSeparator

// blankLineEnd reports whether the line that starts at an offset is whole and blank, and where it ends.
func blankLineEnd(text string, start int) (end int, blank bool) {
	for at, r := range text[start:] {
		if r == '\n' || !core.IsSpace(r) {
			return start + at + 1, r == '\n'
		}
	}
	return 0, false
}

// isPlainStop reports whether a full stop, with a space after it, ends a long word in lower case and comes before a capitalised one.
func (m *Model) isPlainStop(before, after string) bool {
	const longWord = 7
	first, size := utf8.DecodeRuneInString(after)
	second, _ := utf8.DecodeRuneInString(after[size+marksLength(after[size:]):])
	if !unicode.IsUpper(first) || !unicode.IsLower(second) {
		return false
	}
	rest := strings.TrimRightFunc(before[:len(before)-1], func(r rune) bool { return unicode.IsLower(r) || unicode.IsMark(r) })
	word := norm.NFC.String(before[len(rest):])
	return utf8.RuneCountInString(word) > longWord && (strings.HasSuffix(rest, " ") || strings.HasSuffix(rest, "\n")) && m.listed[word] == notListed
}
