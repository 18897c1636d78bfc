package tagsets

import (
	"math"
	"unicode"
	"unicode/utf8"
	"unsafe"
)

// Variants returns a function that sorts the words of one tag into variants, numbered from 0 with few gaps.
// Words of one variant get the same result from [Tagset.Convert], so a reader need convert only the first of each.
//
// The function allocates only for a variant that it has not met, and is not safe for concurrent use.
// It is nil if the tag alone decides the reading.
func (t *Tagset) Variants(tag string) func(Word) int {
	index := t.plan(tag).words
	if index == nil {
		return nil
	}
	return (&sorter{set: t, index: index, next: map[step]int{}}).variant
}

// A wordIndex finds at once the word tests of a plan that a word passes. Tests have numbers from 1.
type wordIndex struct {
	fields  [wordFields]fieldIndex
	guesses bool // a word may pass no rule that gives a tag
}

// A fieldIndex has the tests of one field.
type fieldIndex struct {
	listing  map[string][]int32 // by word, those that list it; nil if none reads the field
	initials uint64             // has the initialBit of each of those words
	wild     []wildTest
}

type wildTest struct {
	*pattern
	number int32
}

// initialBit is the same for an ASCII letter in either case, and is every bit for a word that starts with no ASCII.
func initialBit(word string) uint64 {
	if word == "" || word[0] >= utf8.RuneSelf {
		return math.MaxUint64
	}
	return 1 << (word[0] % 32)
}

func newWordIndex(rules []*rule, guesses bool) *wordIndex {
	x, number := &wordIndex{guesses: guesses}, int32(0)
	for _, r := range rules {
		for _, test := range r.words {
			number++
			for _, field := range test.fields {
				x.fields[field].add(test.pattern, number)
			}
		}
	}
	if number == 0 && !guesses {
		return nil
	}
	return x
}

func (f *fieldIndex) add(p *pattern, number int32) {
	if f.listing == nil {
		f.listing = map[string][]int32{}
	}
	for word := range p.literals {
		f.listing[word] = append(f.listing[word], number)
		f.initials |= 1 << (word[0] % 32)
	}
	if len(p.globs) > 0 {
		f.wild = append(f.wild, wildTest{p, number})
	}
}

// A sorter numbers the lists of passed tests that it meets. They form a tree, in which variant 0 is the empty list.
type sorter struct {
	set   *Tagset
	index *wordIndex
	next  map[step]int
	lower []byte
	signs [utf8.RuneSelf]int32 // 1 more than the variant of a word of one byte that is its own lemma, once that is known
}

type step struct{ from, test int32 }

// variant remembers the answers for punctuation, which is common and has the most tests.
func (s *sorter) variant(w Word) int {
	if len(w.Token) != 1 || w.Token[0] >= utf8.RuneSelf || w.Lemma != w.Token || s.index.fields[nextField].listing != nil {
		return s.sort(w)
	}
	known := &s.signs[w.Token[0]]
	if *known == 0 {
		*known = int32(s.sort(w)) + 1
	}
	return int(*known) - 1
}

func (s *sorter) sort(w Word) int {
	x := &s.index.fields
	v := s.test(s.test(0, &x[tokenField], w.Token), &x[lemmaField], w.Lemma)
	if x[nextField].listing != nil {
		v = s.test(v, &x[nextField], s.set.category(w.NextTag))
	}
	if s.index.guesses {
		v = s.follow(v, -int32(shapeOf(w.Token)))
	}
	return v
}

// test follows from a variant the tests that one field passes.
func (s *sorter) test(v int, f *fieldIndex, text string) int {
	mayBeListed := f.initials&initialBit(text) != 0 // most words are ruled out so
	if mayBeListed || f.wild != nil {
		text = s.lowered(text)
	}
	if mayBeListed {
		for _, number := range f.listing[text] {
			v = s.follow(v, number)
		}
	}
	for _, test := range f.wild {
		if test.matchesGlob(text) {
			v = s.follow(v, test.number)
		}
	}
	return v
}

// lowered is strings.ToLower with no allocation. The result is valid until the next call.
func (s *sorter) lowered(text string) string {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' {
			s.lower = s.lower[:0]
			for _, c := range text {
				s.lower = utf8.AppendRune(s.lower, unicode.ToLower(c))
			}
			return unsafe.String(unsafe.SliceData(s.lower), len(s.lower))
		}
	}
	return text
}

func (s *sorter) follow(from int, test int32) int {
	to, ok := s.next[step{int32(from), test}]
	if !ok {
		to = len(s.next) + 1
		s.next[step{int32(from), test}] = to
	}
	return to
}
