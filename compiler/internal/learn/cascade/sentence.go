package cascade

import "slices"

// Heads that are not words.
const (
	Root   = -1
	NoHead = -2 // of a word that is not to be scored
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

// A Node is a word's place in its tree, and the arc that it has there.
type Node struct {
	Index int32
	Gold  Arc
}

// A State is a sentence in the course of parsing.
type State struct {
	Tree    *Tree
	Live    []Node  // the words still present
	Tags    []Tag   // their tags
	Window  []*Word // and the words themselves, with the marks gained so far, between margins of an edge and a place outside it
	Matches []Match // those that Find last found
	Score   int     // the words that have the right head and label. The root is right while it has no head.
	tagMask uint64  // has a bit for each of Tags

	// Words are shared with the tree, and a fork's with its original, so one is copied before it gains a mark.
	level  level
	copies []Word // a fork reuses this room
}

// A level says what may change a word.
type level uint8

const (
	ofTree level = iota
	ofState
	ofFork
)

// NewState returns the start of parsing t.
func NewState(t *Tree) State {
	s := State{
		Tree: t, Live: make([]Node, len(t.Words)), Tags: make([]Tag, len(t.Words)), level: ofState,
		Window: slices.Concat([]*Word{&outside, &edgeWord}, t.Words, []*Word{&edgeWord, &outside}),
	}
	for i, w := range t.Words {
		s.Live[i], s.Tags[i] = Node{int32(i), t.Gold[i]}, w.Tag()
		s.tagMask |= 1 << w.Tag()
		if t.Gold[i].Head == Root {
			s.Score++
		}
	}
	return s
}

// Fork makes s a copy of another state, which is no fork, and must not change while s is in use.
func (s *State) Fork(from *State) {
	s.Tree, s.Score, s.tagMask, s.level = from.Tree, from.Score, from.tagMask, ofFork
	s.Live = append(s.Live[:0], from.Live...)
	s.Window = append(s.Window[:0], from.Window...)
	s.copies, s.Tags = slices.Grow(s.copies[:0], len(s.Live)), s.Tags[:0]
	for i := range s.Live { // unlike a copy of the tags, this brings all the words into the processor's cache at once
		s.Tags = append(s.Tags, s.At(i).Tag())
	}
}

// change returns the i-th word still present, which s then holds alone.
func (s *State) change(i int) *Word {
	switch w := s.At(i); {
	case w.level == s.level:
	case s.level == ofFork:
		s.copies = append(s.copies, *w)
		s.Window[Margin+i] = &s.copies[len(s.copies)-1]
	default:
		s.Window[Margin+i] = new(*w)
	}
	s.At(i).level = s.level
	return s.At(i)
}

// At returns the i-th word still present, or the edge if that is within Margin.
func (s *State) At(i int) *Word { return s.Window[Margin+i] }

// A Match is the places among the present words of a rule's head and dependent.
type Match struct{ Head, Dep int32 }

// GoldLabel returns the annotated label if the match has the annotated head, and else NoLabel.
func (s *State) GoldLabel(m Match) Label {
	if gold := s.Live[m.Dep].Gold; gold.Head == s.Live[m.Head].Index {
		return gold.Label
	}
	return NoLabel
}

// Apply runs one rule with its repetitions. First is as for Find. Observe is called before each set of Matches takes effect.
func (s *State) Apply(v *Vocabulary, m *Matcher, first int, observe func()) {
	for i := 0; i <= m.Repeats && s.Find(m, first); i, first = i+1, 0 {
		observe()
		s.Attach(v, m.Rule)
	}
}

// Attach scores the Matches of a rule, marks their heads and removes their dependents.
func (s *State) Attach(v *Vocabulary, r *Rule) {
	inherited := r.Inherits(v)
	for _, m := range slices.Backward(s.Matches) {
		if s.GoldLabel(m) == r.Label {
			s.Score++
		} else if s.Live[m.Dep].Gold.Head == Root {
			s.Score--
		}
		w, dep := s.change(int(m.Head)), int(m.Dep)
		if inherited != nil {
			w.set(inherited, s.At(dep).Bits[inherited.Lane])
		}
		for _, mark := range v.Marks[r.Side][r.Label] {
			w.set(mark.Attribute, mark.Attribute.Bit(mark.Value))
		}
		s.Live, s.Tags, s.Window = without(s.Live, dep), without(s.Tags, dep), without(s.Window, Margin+dep)
	}
	s.tagMask = 0
	for _, tag := range s.Tags {
		s.tagMask |= 1 << tag
	}
}

// without is slices.Delete, but does not take the time to clear the end.
func without[T any](list []T, i int) []T { return append(list[:i], list[i+1:]...) }
