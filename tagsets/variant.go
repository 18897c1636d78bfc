package tagsets

import (
	"unicode"
	"unicode/utf8"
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

// A wordIndex answers all the word tests of a plan at once. Each fact that can hold of a word has a number from 1.
type wordIndex struct {
	tokens, lemmas, nextTags lexicon
	readsNext                bool
	wild                     []wordTest // the tests with wildcards; test i is fact i+1
	guesses                  bool       // a word may pass no rule that gives a tag
	facts                    int32
}

// A lexicon gives the words that are listed in the same tests the same fact.
type lexicon struct {
	facts    map[string]int32
	initials uint64 // a bit for each first byte, modulo 64
	longest  int    // in bytes
}

func newWordIndex(rules []*rule, guesses bool) *wordIndex {
	x := &wordIndex{guesses: guesses}
	var tests []wordTest
	for _, r := range rules {
		tests = append(tests, r.words...)
	}
	if len(tests) == 0 && !guesses {
		return nil
	}
	for _, test := range tests {
		if len(test.pattern.globs) > 0 {
			x.wild = append(x.wild, test)
		}
	}
	x.facts = int32(len(x.wild))
	for _, test := range tests {
		if test.token {
			x.list(&x.tokens, test.pattern.literals)
		}
		if test.lemma {
			x.list(&x.lemmas, test.pattern.literals)
		}
		if test.next {
			x.list(&x.nextTags, test.pattern.literals)
			x.readsNext = true
		}
	}
	return x
}

// list sets the words of one test apart from those that have shared their facts so far.
func (x *wordIndex) list(l *lexicon, words map[string]bool) {
	if l.facts == nil {
		l.facts = map[string]int32{}
	}
	renamed := map[int32]int32{}
	for word := range words {
		old := l.facts[word]
		if renamed[old] == 0 {
			x.facts++
			renamed[old] = x.facts
		}
		l.facts[word] = renamed[old]
		l.initials |= 1 << (word[0] % 64)
		l.longest = max(l.longest, len(word))
	}
}

// fact returns the fact of a listed word, in any letter case, or 0.
func (l *lexicon) fact(word string) int32 {
	if l.facts == nil || word == "" {
		return 0
	}
	// Most words are plain small letters, and are ruled out by their first.
	if first := word[0]; first < utf8.RuneSelf && l.initials&(1<<(lowerASCII(first)%64)) == 0 {
		return 0
	}
	for i := range len(word) {
		if c := word[i]; c >= utf8.RuneSelf || c != lowerASCII(c) {
			return l.factOfMixedCase(word)
		}
		if i == l.longest {
			return 0
		}
	}
	return l.facts[word]
}

func lowerASCII(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

func (l *lexicon) factOfMixedCase(word string) int32 {
	var storage [64]byte
	lower := storage[:0]
	for _, c := range word {
		lower = utf8.AppendRune(lower, unicode.ToLower(c))
		if len(lower) > l.longest || l.initials&(1<<(lower[0]%64)) == 0 {
			return 0
		}
	}
	return l.facts[string(lower)]
}

// A sorter numbers the lists of facts that it meets. They form a tree, in which variant 0 is the empty list.
type sorter struct {
	set   *Tagset
	index *wordIndex
	next  map[step]int
	signs [utf8.RuneSelf]int32 // 1 more than the variant of a word of one byte that is its own lemma, once that is known
}

type step struct{ from, fact int32 }

// variant remembers the answers for punctuation, which is common and has the most tests.
func (s *sorter) variant(w Word) int {
	if len(w.Token) != 1 || w.Token[0] >= utf8.RuneSelf || w.Lemma != w.Token || s.index.readsNext {
		return s.sort(w)
	}
	known := &s.signs[w.Token[0]]
	if *known == 0 {
		*known = int32(s.sort(w)) + 1
	}
	return int(*known) - 1
}

func (s *sorter) sort(w Word) int {
	x := s.index
	v := s.follow(s.follow(0, x.tokens.fact(w.Token)), x.lemmas.fact(w.Lemma))
	if x.readsNext {
		w.NextTag = s.set.category(w.NextTag)
		v = s.follow(v, x.nextTags.fact(w.NextTag))
	}
	for i, test := range x.wild {
		if p := test.pattern; test.token && p.matchesGlob(w.Token, true) || test.lemma && p.matchesGlob(w.Lemma, true) ||
			test.next && p.matchesGlob(w.NextTag, true) {
			v = s.follow(v, int32(i+1))
		}
	}
	if x.guesses {
		v = s.follow(v, x.facts+1+int32(shapeOf(w.Token)))
	}
	return v
}

func (s *sorter) follow(from int, fact int32) int {
	if fact == 0 {
		return from
	}
	to, ok := s.next[step{int32(from), fact}]
	if !ok {
		to = len(s.next) + 1
		s.next[step{int32(from), fact}] = to
	}
	return to
}
