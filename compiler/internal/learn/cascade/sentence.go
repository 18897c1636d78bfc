package cascade

import "slices"

// Heads that are not words.
const (
	Root   = -1
	NoHead = -2 // of a word that is not attached yet, or is not to be scored
)

// An Arc is a word's head and label.
type Arc struct {
	Head  int32
	Label Label
}

// A Tree is an annotated sentence before any rule has run.
type Tree struct {
	Words  []*Word
	Gold   []Arc
	Source int // the treebank sentence that it comes from
}

// Margin is how far a pattern can reach beyond its pair.
const Margin = 2

// A State is a sentence in the course of parsing.
type State struct {
	Tree    *Tree
	Words   []*Word // with the marks gained so far
	Arcs    []Arc   // the result so far
	Live    []int32 // the words still present
	Tags    []Tag   // their tags
	Window  []*Word // and the words themselves, between margins of an edge and a place outside it
	tagMask uint64  // has a bit for each of Tags

	// Words are shared with the tree, or with another state, so one that gains a mark is copied here.
	marked  []Word
	matches []Match
}

// Reset puts s at the start of parsing t.
func (s *State) Reset(t *Tree) {
	s.Tree, s.tagMask = t, 0
	s.Words, s.Arcs, s.Live, s.Tags = append(s.Words[:0], t.Words...), s.Arcs[:0], s.Live[:0], s.Tags[:0]
	for i, w := range t.Words {
		s.Arcs = append(s.Arcs, Arc{NoHead, NoLabel})
		s.Live = append(s.Live, int32(i))
		s.Tags = append(s.Tags, w.Tag())
		s.tagMask |= 1 << w.Tag()
	}
	s.Window = append(append(append(s.Window[:0], &outside, &edgeWord), t.Words...), &edgeWord, &outside)
	s.marked = make([]Word, 0, len(t.Words))
}

// Fork makes s a copy of another state, which must not change while s is in use.
func (s *State) Fork(from *State) {
	s.Tree, s.tagMask = from.Tree, from.tagMask
	s.Words = append(s.Words[:0], from.Words...)
	s.Arcs = append(s.Arcs[:0], from.Arcs...)
	s.Live = append(s.Live[:0], from.Live...)
	s.Tags = append(s.Tags[:0], from.Tags...)
	s.Window = append(s.Window[:0], from.Window...)
	s.marked = slices.Grow(s.marked[:0], len(s.Words))
}

// change returns a word that s alone holds.
func (s *State) change(word int32) *Word {
	s.marked = append(s.marked, *s.Words[word])
	s.Words[word] = &s.marked[len(s.marked)-1]
	return s.Words[word]
}

// At returns the i-th word still present, or the edge if that is within Margin.
func (s *State) At(i int) *Word { return s.Window[Margin+i] }

// A Match is the places among the present words of a rule's head and dependent.
type Match struct{ Head, Dep int32 }

// GoldLabel returns the annotated label if the match has the annotated head, and else NoLabel.
func (s *State) GoldLabel(m Match) Label {
	if gold := s.Tree.Gold[s.Live[m.Dep]]; gold.Head == s.Live[m.Head] {
		return gold.Label
	}
	return NoLabel
}

// Apply runs one rule with its repetitions. Observe is told of the matches before they take effect, and must not keep them.
func (s *State) Apply(v *Vocabulary, m *Matcher, observe func([]Match)) {
	for range m.Repeats + 1 {
		if s.matches = m.Find(s, s.matches[:0]); len(s.matches) == 0 {
			return
		}
		observe(s.matches)
		s.Attach(v, m.Rule, s.matches)
	}
}

// Attach records the matches of a rule, marks their heads and removes their dependents.
func (s *State) Attach(v *Vocabulary, r *Rule, matches []Match) {
	inherited := r.Inherits(v)
	for _, m := range matches {
		head, dep := s.Live[m.Head], s.Live[m.Dep]
		s.Arcs[dep] = Arc{head, r.Label}
		w := s.change(head)
		if inherited != nil {
			w.set(inherited, s.Words[dep].Bits[inherited.Lane])
		}
		for _, mark := range v.Marks[r.Side][r.Label] {
			w.set(mark.Attribute, mark.Attribute.Bit(mark.Value))
		}
	}
	n := 0
	s.tagMask = 0
	for i, word := range s.Live {
		if s.Arcs[word].Head == NoHead {
			s.Live[n], s.Tags[n], s.Window[Margin+n] = word, s.Tags[i], s.Words[word]
			s.tagMask |= 1 << s.Tags[n]
			n++
		}
	}
	s.Live, s.Tags, s.Window = s.Live[:n], s.Tags[:n], append(s.Window[:Margin+n], &edgeWord, &outside)
}

// Score counts the words of a finished parse that have the right head and label. The root is right if it has no head.
func (s *State) Score() (count int) {
	for i, gold := range s.Tree.Gold {
		if gold.Head >= 0 && s.Arcs[i] == gold || gold.Head == Root && s.Arcs[i].Head == NoHead {
			count++
		}
	}
	return count
}
