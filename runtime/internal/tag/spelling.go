package tag

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// A casing sorts words by what they are made of. Each has its own rules for endings.
type casing uint8

const (
	lowerCase casing = iota
	capitalised
	withDigit
	noLetter
	handle // a hashtag or a user's name
	casings
)

// A spelling is a word's form in the ways that lookups need.
type spelling struct {
	plain  string // without invisible characters, and with straight apostrophes
	lower  string // plain, in lower case
	key    string // lower, with 0 for each digit, so that numbers of one pattern are one word
	casing casing
	shape  linear.Feature // of its runs of capitals, small letters, digits and signs
}

// Plain returns a form as the tagger knows it: without invisible characters, and with straight apostrophes.
func Plain(form string) string {
	return cmp.Or(strings.Map(plainRune, form), form)
}

// plainRune returns -1 for an invisible character.
func plainRune(r rune) rune {
	switch r {
	case '’', 'ʼ', '´':
		return '\''
	case '‐', '‑':
		return '-'
	case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
		return -1
	}
	return r
}

// IsDash reports whether a token is a dash, in any of its spellings.
func IsDash(text string) bool {
	return text != "" && (text[0] == '-' || text[0] == 0xe2) && strings.Trim(text, "-–—―−‒") == ""
}

// maxShapeRuns is past the shape of any ordinary word.
const maxShapeRuns = 5

// plainForm is Plain, with the accents composed that an invisible character kept apart.
func plainForm(form string) string {
	for i := range len(form) {
		if form[i] >= 0xc2 && form[i] != 0xc3 {
			return norm.NFC.String(Plain(form))
		}
	}
	return form
}

// lowerForm returns a plain form in lower case.
func lowerForm(plain string) string { return norm.NFC.String(strings.ToLower(plain)) }

// appendKey appends the key of a form's spelling. Most forms are ASCII, and need no new string.
func appendKey(key []byte, form string) []byte {
	start := len(key)
	for i := range len(form) {
		switch b := form[i]; {
		case b >= utf8.RuneSelf || form == "1":
			return append(key[:start], spell(form).key...)
		case 'A' <= b && b <= 'Z':
			key = append(key, b+'a'-'A')
		default:
			key = append(key, byte(zeroForDigit(rune(b))))
		}
	}
	return key
}

func spell(form string) spelling {
	s := spelling{plain: plainForm(form)}
	var letters, capitals, digits, runs int
	var last rune
	for _, r := range s.plain {
		kind := r
		switch {
		case 'a' <= r && r <= 'z':
			kind = 'a'
			letters++
		case unicode.IsUpper(r):
			kind = 'A'
			capitals++
			if letters == 0 {
				s.casing = capitalised
			}
			letters++
			if last == 'A' || last == 'B' {
				kind = 'B' // a further capital
			}
		case unicode.IsMark(r) && last != 0: // it is a part of the letter or emoji before it
			kind = last
		case unicode.IsLetter(r) || unicode.IsMark(r):
			kind = 'a'
			letters++
		case '0' <= r && r <= '9':
			kind = '0'
			digits++
		case r >= 0x2190:
			kind = '☺'
		}
		if kind != last && runs < maxShapeRuns {
			s.shape = s.shape.And(linear.Feature(kind))
			runs++
		}
		last = kind
	}
	s.lower = s.plain
	if capitals > 0 {
		s.lower = lowerForm(s.plain)
	}
	s.key = s.lower
	switch {
	case digits > 0:
		s.casing = withDigit
		if s.key != "1" { // the one number that takes a singular
			s.key = strings.Map(zeroForDigit, s.lower)
		}
	case letters == 0:
		s.casing = noLetter
	}
	if letters > 0 && (s.key[0] == '#' || s.key[0] == '@') {
		s.casing = handle
	}
	return s
}

func zeroForDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return '0'
	}
	return r
}

// lastRunes returns the last count characters of text, or all of it.
func lastRunes(text string, count int) string {
	start := len(text)
	for ; count > 0 && start > 0; count-- {
		start--
		for start > 0 && !utf8.RuneStart(text[start]) {
			start--
		}
	}
	return text[start:]
}

// firstRunes returns the first count characters of text, or all of it.
func firstRunes(text string, count int) string {
	for at := range text {
		if count == 0 {
			return text[:at]
		}
		count--
	}
	return text
}

// An edit makes a lemma from a form.
type edit struct {
	keepCase bool
	cut      int // characters, from the end
	add      string
}

// editFor returns the shortest edit from a form to its lemma.
func editFor(s spelling, lemma string) edit {
	from := func(form string, keepCase bool) edit {
		shared := 0
		for at, r := range form {
			if !strings.HasPrefix(lemma[at:], string(r)) {
				break
			}
			shared = at + utf8.RuneLen(r)
		}
		shared = min(shared, len(form))
		return edit{keepCase, utf8.RuneCountInString(form[shared:]), lemma[shared:]}
	}
	lowered, kept := from(s.lower, false), from(s.plain, true)
	if kept.cut < lowered.cut {
		return kept
	}
	return lowered
}

// apply returns the lemma that the edit gives a plain form.
func (e *edit) apply(form string) string {
	if !e.keepCase && strings.ContainsFunc(form, unicode.IsUpper) {
		form = lowerForm(form)
	}
	return form[:len(form)-len(lastRunes(form, e.cut))] + e.add
}
