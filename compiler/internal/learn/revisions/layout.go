package revisions

import (
	"slices"
	"strings"
)

// A landmark is a kind of word that may stand between a word and its partner. Each is one or more common tags.
var landmarks = [...]string{"VERB", "NOUN", "PRP", "CONJ", "Fc", "Fe|Fra|Frc", "Fpa|Fpt", "Fd|Fx|Fg"}

func landmarksOf(tag string) (marks uint8) {
	for i, tags := range landmarks {
		if slices.Contains(strings.Split(tags, "|"), tag) {
			marks |= 1 << i
		}
	}
	return marks
}

// A stretch is a site as it lies in the sentence.
type stretch struct {
	*sentence
	word, head, partner int
	first, last         int                     // the word and its partner, in their order
	between             [len(landmarks)]wordSet // the landmarks between those two
}

// A layoutTest asks how the words of a site lie. It returns the witnesses, or none if it does not hold.
type layoutTest struct {
	clause string // with the names of a stretch's words in braces
	test   func(*stretch) wordSet
}

// layouts are also the first facts of an inventory.
var layouts = append([]layoutTest{
	{"{first} next {last}", func(s *stretch) wordSet { return when(s.first+1 == s.last) }},
	{"{word} before {head}", func(s *stretch) wordSet { return when(s.word < s.head) }},
	{"{head} before {word}", func(s *stretch) wordSet { return when(s.head < s.word) }},
	{"{head} before {partner}", func(s *stretch) wordSet { return when(s.head < s.partner) }},
	{"{partner} before {head}", func(s *stretch) wordSet { return when(s.partner < s.head) }},
	{"{word} next {head}", func(s *stretch) wordSet { return when(s.word+1 == s.head) }},
	{"{head} next {word}", func(s *stretch) wordSet { return when(s.head+1 == s.word) }},
	{"{first} next _ next {last}", func(s *stretch) wordSet { return when(s.first+2 == s.last) & only(s.first+1) }},
	// One of the two touches the other's phrase.
	{"{first} -->> _ next {last}", func(s *stretch) wordSet { return when(s.isUnder(s.last-1, s.first)) & only(s.last-1) }},
	{"{last} -->> x; {first} next x", func(s *stretch) wordSet { return when(s.isUnder(s.first+1, s.last)) & only(s.first+1) }},
	{"{last} --> y; {first} next y", func(s *stretch) wordSet { return when(s.tree[s.first+1].Head == s.last) & only(s.first+1) }},
}, landmarkTests()...)

func landmarkTests() (tests []layoutTest) {
	for i, tags := range landmarks {
		tests = append(tests, layoutTest{"{first} before " + tags + " before {last}", func(s *stretch) wordSet { return s.between[i] }})
	}
	return tests
}

func when(holds bool) wordSet {
	if holds {
		return anyWord
	}
	return 0
}

func (s *sentence) isUnder(word, ancestor int) bool {
	for head := s.tree[word].Head; head != noHead; head = s.tree[head].Head {
		if head == ancestor {
			return true
		}
	}
	return false
}

// appendLayout appends the facts of how a path lies. The stretch is scratch space.
func (s *stretch) appendLayout(found []finding, in *sentence, p path) []finding {
	*s = stretch{sentence: in, word: p[0], head: p[1], partner: p.partner(), first: min(p[0], p.partner()), last: max(p[0], p.partner())}
	for word := s.first + 1; word < s.last; word++ {
		for i := range s.between {
			if s.facts[word].marks>>i&1 != 0 {
				s.between[i] |= only(word)
			}
		}
	}
	for i, l := range layouts {
		if witnesses := l.test(s); witnesses != 0 {
			found = append(found, finding{fact(i), witnesses})
		}
	}
	return found
}
