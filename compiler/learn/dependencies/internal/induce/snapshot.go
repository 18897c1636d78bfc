package induce

import "github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"

// An example is a pair of words that a rule could attach.
type example struct {
	first, second int32 // places in the snapshot
	label         cascade.Label
	same, other   weight // if the rule has that label, and if not
}

func (e *example) weight(label cascade.Label) weight {
	if e.label == label {
		return e.same
	}
	return e.other
}

func (e *example) place(side cascade.Side, slot cascade.Slot) int32 {
	if slot < cascade.Middle || slot == cascade.Middle && side == cascade.Left {
		return e.first + int32(slot) - int32(cascade.First)
	}
	return e.second + int32(slot) - int32(cascade.Second)
}

// A cellKey names the examples of one shape between two tags.
type cellKey struct {
	shape     cascade.Shape
	side      cascade.Side
	head, dep cascade.Tag
}

type cell struct {
	cellKey
	examples []example
	seeds    []seed // by label
}

// A seed is the search for rules of one label in one cell.
type seed struct {
	rights   int // the examples that such a rule would get right
	searches int
	rest     int // the rounds to sit out, after searches that were far from finding anything
	failures int
}

// A snapshot lays out the words still present, and all the pairs among them, for counting.
type snapshot struct {
	words []*cascade.Word
	cells [cascade.Shapes][2][cascade.Edge][cascade.Edge]cell
	all   []*cell
}

// voidWord lies beyond the edge, where no test passes.
var voidWord = cascade.Word{}

// farHeads are the tags that a Nearest rule may look for.
var farHeads = uint64(1<<cascade.Noun | 1<<cascade.Verb)

func newSnapshot(labels int) *snapshot {
	s := new(snapshot)
	for shape := range cascade.Shapes {
		for side := range cascade.Side(2) {
			for head := range cascade.Edge {
				for dep := range cascade.Edge {
					c := &s.cells[shape][side][head][dep]
					c.cellKey, c.seeds = cellKey{shape, side, head, dep}, make([]seed, labels)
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
		for i := range c.seeds {
			c.seeds[i].rights = 0
		}
	}
	s.words = append(s.words[:0], &voidWord)
}

func (s *snapshot) add(state *sentence) {
	s.words = append(s.words, &cascade.EdgeWord)
	base := len(s.words)
	for _, word := range state.Live {
		s.words = append(s.words, state.Words[word])
	}
	s.words = append(s.words, &cascade.EdgeWord, &voidWord)
	for dep, word := range state.Live {
		gold := state.Tree.Gold[word]
		if gold.Head == cascade.NoHead {
			continue
		}
		st := state.stakes(word)
		for side, step := range [...]int{cascade.Left: 1, cascade.Right: -1} {
			wanted := farHeads
			for head, distance := dep+step, 1; head >= 0 && head < len(state.Live) && (distance <= 2 || wanted != 0); head, distance = head+step, distance+1 {
				e := example{first: int32(base + min(head, dep)), second: int32(base + max(head, dep)), label: cascade.NoLabel, other: st.wrong}
				if state.Live[head] == gold.Head {
					e.label, e.same, e.other = gold.Label, st.right, st.mislabelled
				}
				tag := state.Tags[head]
				if distance <= 2 {
					s.cells[distance-1][side][tag][state.Tags[dep]].add(e)
				}
				if distance >= 2 && wanted>>tag&1 != 0 {
					s.cells[cascade.Nearest][side][tag][state.Tags[dep]].add(e)
				}
				wanted &^= 1 << tag
			}
		}
	}
}

func (c *cell) add(e example) {
	if e.same == 0 && e.other == 0 {
		return
	}
	if c.examples = append(c.examples, e); e.same > 0 && e.label != cascade.NoLabel {
		c.seeds[e.label].rights++
	}
}
