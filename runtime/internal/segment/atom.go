// Package segment cuts text into sentences and tokens, and learns to do so from treebanks.
//
// Plain rules settle most places, and propose an answer for the doubtful ones. A small linear model, which has
// learned where the language's treebank departs from those rules, then decides.
package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// An atom is a piece of text that no token boundary divides.
type atom struct {
	text string
	kind atomKind
}

type atomKind uint8

const (
	edge    atomKind = iota // there is none: a space, or the end of the text
	letters                 // with their accents and soft hyphens
	digits                  // with the points, commas and colons between them
	sign                    // one punctuation mark or symbol, or a row of the same
	whole                   // an address, an emoji or an emoticon, which is no part of a word
)

func isDigit(b byte) bool { return b-'0' <= 9 }

func isASCIILetter(b byte) bool { return (b|0x20)-'a' < 26 }

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) && r != 'ʼ' || unicode.IsMark(r) || isInvisible(r)
}

// isInvisible knows the soft hyphen, the joiners and the marks of direction.
func isInvisible(r rune) bool { return r >= 0xad && unicode.Is(unicode.Cf, r) }

// lettersLength returns the length of the letters at the start of text.
func lettersLength(text string) int {
	at := 0
	for at < len(text) {
		if b := text[at]; isASCIILetter(b) {
			at++
		} else if b < utf8.RuneSelf {
			break
		} else if r, size := utf8.DecodeRuneInString(text[at:]); isWordRune(r) {
			at += size
		} else {
			break
		}
	}
	return at
}

func numberLength(text string) int {
	at := 0
	for at < len(text) && (isDigit(text[at]) || at > 0 && at+1 < len(text) && strings.IndexByte(".,:", text[at]) >= 0 && isDigit(text[at+1])) {
		at++
	}
	return at
}

// appendAtoms cuts a run of text that has no space.
func appendAtoms(atoms []atom, run string) []atom {
	if isEmoticon(run) {
		return append(atoms, atom{run, whole})
	}
	mayStartAddress := strings.ContainsAny(run[:len(run)-1], ".:")
	for previous := (atom{}); run != ""; run = run[len(previous.text):] {
		length := 0
		if mayStartAddress && (previous.kind == edge || previous.kind == sign && !isAddressByte(previous.text[0])) {
			length = addressLength(run)
		}
		if length > 0 {
			previous = atom{run[:length], whole}
		} else {
			previous = firstAtom(run)
		}
		previous.text = run[:len(previous.text)+marksLength(run[len(previous.text):])]
		atoms = append(atoms, previous)
	}
	return atoms
}

// isEmoticon knows a face on its side: eyes, perhaps a nose or a tear, and a mouth, which may be repeated.
func isEmoticon(run string) bool {
	if run[0] != ':' && run[0] != ';' && run[0] != '=' {
		return false
	}
	mouth := strings.TrimPrefix(strings.TrimPrefix(run[1:], "'"), "-")
	return mouth != "" && strings.IndexByte(")(DPp/", mouth[0]) >= 0 && strings.Trim(mouth, mouth[:1]) == ""
}

// marksLength returns the length of the combining marks at the start of text, which belong to whatever is before them.
func marksLength(text string) int {
	if text == "" || text[0] < utf8.RuneSelf {
		return 0
	}
	return len(text) - len(strings.TrimLeftFunc(text, unicode.IsMark))
}

func firstAtom(text string) atom {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case isDigit(text[0]):
		return atom{text[:numberLength(text)], digits}
	case isWordRune(first):
		return atom{text[:lettersLength(text)], letters}
	case first >= '←' && unicode.Is(unicode.So, first):
		return atom{text[:emojiLength(text)], whole}
	}
	length := size
	for strings.ContainsRune(".-_*=~!?#+`", first) && strings.HasPrefix(text[length:], text[:size]) {
		length += size
	}
	return atom{text[:length], sign}
}

// emojiLength takes in a skin tone, the second half of a flag, and whatever a joiner joins.
func emojiLength(text string) int {
	isFlagHalf := func(r rune) bool { return 0x1f1e6 <= r && r <= 0x1f1ff }
	previous, length := utf8.DecodeRuneInString(text)
	for length < len(text) {
		r, size := utf8.DecodeRuneInString(text[length:])
		isTone := 0x1f3fb <= r && r <= 0x1f3ff
		if !isTone && !unicode.IsMark(r) && !isInvisible(r) && previous != '\u200d' && (length > size || !isFlagHalf(previous) || !isFlagHalf(r)) {
			break
		}
		previous, length = r, length+size
	}
	return length
}

// shape tells atoms apart as far as a model of a few thousand sentences can learn.
func (a atom) shape() linear.Feature {
	first, size := utf8.DecodeRuneInString(a.text)
	switch a.kind {
	case letters:
		second, _ := utf8.DecodeRuneInString(a.text[size:])
		capitals := linear.Flag(unicode.IsUpper(first)) + linear.Flag(unicode.IsUpper(second))
		return 0x200000 + 8*capitals + min(linear.Magnitude(len(a.text)-size), 3)
	case digits:
		return 0x200100 + linear.Feature(min(len(a.text), 5))
	case sign:
		return linear.Feature(plainSign(first)) + 0x300000*linear.Flag(len(a.text) > size)
	}
	return 0x200200 + linear.Feature(a.kind)
}

// identity is the same for an atom in any case, and for all numbers of one length.
func (a atom) identity() linear.Feature {
	const longest = 12
	if a.kind != letters || len(a.text) > longest {
		return a.shape()
	}
	var f linear.Feature
	for _, r := range a.text {
		f = f.And(linear.Feature(unicode.ToLower(r)))
	}
	return f
}

// plainSign gives the typographer's marks the typist's spelling, which treebanks have more of.
func plainSign(r rune) rune {
	switch r {
	case '’', '´', 'ʼ':
		return '\''
	case '‐', '‑':
		return '-'
	}
	return r
}

// is reports whether the atom is one of some signs, by itself.
func (a atom) is(signs string) bool {
	first, size := utf8.DecodeRuneInString(a.text)
	return a.kind == sign && size == len(a.text) && strings.ContainsRune(signs, plainSign(first))
}

func (a atom) isWordy() bool { return a.kind == letters || a.kind == digits }
