package induce

import "github.com/deppc/deppc/compiler/internal/learn/cascade"

// An example is a pair of words that a rule could attach.
type example struct {
	start       int32 // the place of its Before2 in the snapshot
	label       cascade.Label
	same, other weight // if the rule has that label, and if not
}

func (e *example) weight(label cascade.Label) weight {
	if e.label == label {
		return e.same
	}
	return e.other
}

// A cellKey names the examples of one shape between two tags.
type cellKey struct {
	shape     cascade.Shape
	side      cascade.Side
	head, dep cascade.Tag
}

type cell struct {
	cellKey
	examples      []example
	labelSearches []labelSearch // by label
}

// A labelSearch is the search for rules of one label in one cell.
type labelSearch struct {
	rights   int // the examples that such a rule would get right
	searches int
	skips    int // how many rounds to skip, after searches that were far from finding a rule
	failures int
	searched int // the rights at the last search
}

// A snapshot lays out the words still present, and all the pairs among them, for counting.
type snapshot struct {
	words []*cascade.Word
	cells [cascade.Shapes][2][cascade.Edge][cascade.Edge]cell
	all   []*cell
}

// outsideWord lies beyond the edge, where no test passes.
var outsideWord = cascade.Word{}

func newSnapshot(labels int) *snapshot {
	s := new(snapshot)
	for shape := range cascade.Shapes {
		for side := range cascade.Side(2) {
			for head := range cascade.Edge {
				for dep := range cascade.Edge {
					c := &s.cells[shape][side][head][dep]
					c.cellKey, c.labelSearches = cellKey{shape, side, head, dep}, make([]labelSearch, labels)
					s.all = append(s.all, c)
				}
			}
		}
	}
	return s
}

func (s *snapshot) reset() {
	for _, c := range s.all {
		c.examples = c.examples[:0]
		for i := range c.labelSearches {
			c.labelSearches[i].rights = 0
		}
	}
	s.words = s.words[:0]
}

// add lays out a sentence, and the pairs whose dependent has one of some tags.
func (s *snapshot) add(state *sentence, dependents uint64) {
	base := s.addWords(state)
	for dep, word := range state.Live {
		gold := state.Tree.Gold[word]
		st := state.outcomeWeights(word)
		if st == (outcomeWeights{}) || dependents>>state.Tags[dep]&1 == 0 {
			continue
		}
		for side, step := range [...]int{cascade.Left: 1, cascade.Right: -1} {
			for shape := range cascade.Shapes {
				head := dep + step*(1+int(shape))
				if head < 0 || head >= len(state.Live) {
					break
				}
				e := example{start: base + int32(min(head, dep)), label: cascade.NoLabel, other: st.wrong}
				if state.Live[head] == gold.Head {
					e.label, e.same, e.other = gold.Label, st.right, st.mislabelled
				}
				s.cells[shape][side][state.Tags[head]][state.Tags[dep]].add(e)
			}
		}
	}
}

// addWords lays out the present words of a sentence, and returns the start of an example whose First is the first of them.
func (s *snapshot) addWords(state *sentence) int32 {
	start := len(s.words)
	s.words = append(s.words, state.Window...)
	s.words[start], s.words[len(s.words)-1] = &outsideWord, &outsideWord
	return int32(start)
}

func (c *cell) add(e example) {
	if e.same == 0 && e.other == 0 {
		return
	}
	c.examples = append(c.examples, e)
	if e.same > 0 && e.label != cascade.NoLabel {
		c.labelSearches[e.label].rights++
	}
}
