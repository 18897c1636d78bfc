package revisions

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// A stretch is a path as it lies in the sentence.
type stretch struct {
	*sentence
	word, head, partner int
	first, last         int  // the word and its partner, in their order
	taken               path // the words that no further node can stand for
}

func (s stretch) isFree(word int) bool { return !slices.Contains(s.taken, word) }

// A layout is a way in which the words of a path may lie.
type layout struct {
	clause string // with the names of a stretch's words in braces
	holds  func(stretch) bool
}

var layouts = []layout{
	{"{first} next {last}", func(s stretch) bool { return s.first+1 == s.last }},
	{"{word} before {head}", func(s stretch) bool { return s.word < s.head }},
	{"{head} before {word}", func(s stretch) bool { return s.head < s.word }},
	{"{head} before {partner}", func(s stretch) bool { return s.head < s.partner }},
	{"{partner} before {head}", func(s stretch) bool { return s.partner < s.head }},
	{"{word} next {head}", func(s stretch) bool { return s.word+1 == s.head }},
	{"{head} next {word}", func(s stretch) bool { return s.head+1 == s.word }},
	{"{first} next _ next {last}", func(s stretch) bool { return s.first+2 == s.last && s.isFree(s.first+1) }},
	{"{first} -->> _ next {last}", func(s stretch) bool { return s.isUnder(s.last-1, s.first) && s.isFree(s.last-1) }},
	// A "not" covers one clause, so this one is only asked for.
	{"{last} -->> x; {first} next x", func(s stretch) bool { return s.taken != nil && s.isUnder(s.first+1, s.last) && s.isFree(s.first+1) }},
	between("VERB"), between("NOUN"), between("PRP"), between("CONJ"),
	between("Fc"), between("Fe", "Fra", "Frc"), between("Fpa", "Fpt"), between("Fd", "Fx", "Fg"),
}

// between is the layout in which a word with one of the tags stands between a word and its partner.
func between(tags ...string) layout {
	return layout{"{first} before " + strings.Join(tags, "|") + " before {last}", func(s stretch) bool {
		for word := s.first + 1; word < s.last; word++ {
			if s.isFree(word) && slices.Contains(tags, s.words.Word(word).Tag()) {
				return true
			}
		}
		return false
	}}
}

func (s *sentence) isUnder(word, ancestor int) bool {
	for head := s.tree[word].Head; head != noHead; head = s.tree[head].Head {
		if head == ancestor {
			return true
		}
	}
	return false
}

// layoutOf returns the layouts of a path as if they were the facts of one more word.
func (s *sentence) layoutOf(p, taken path) *cascade.Word {
	lying, w := stretch{s, p[0], p[1], p.partner(), min(p[0], p.partner()), max(p[0], p.partner()), taken}, new(cascade.Word)
	for i, l := range layouts {
		if l.holds(lying) {
			w.Bits[0] |= 1 << i
		}
	}
	return w
}
