package cascade

import "math/bits"

// Most rules cannot match anywhere in a sentence. So an index has, for each pair of tags, a bit for each rule
// that joins them, and a pass goes straight to the next rule whose tests some pair of words passes.

// blockSize is the number of rules that one word of the index covers.
const blockSize = 64

// A block tells which of some neighbouring rules can join two tags.
type block [Shapes][Edge][Edge]uint64

// A Cascade is a list of rules made ready to run.
type Cascade struct {
	Vocabulary *Vocabulary
	Rules      []Matcher
	blocks     []block
}

// New prepares rules to run in their order.
func New(v *Vocabulary, rules []*Rule) *Cascade {
	c := &Cascade{Vocabulary: v, blocks: make([]block, (len(rules)+blockSize-1)/blockSize)}
	for i, r := range rules {
		m := NewMatcher(r)
		c.Rules = append(c.Rules, m)
		for first := range EachBit(m.first) {
			for second := range EachBit(m.second) {
				c.blocks[i/blockSize][r.Shape][first][second] |= 1 << (i % blockSize)
			}
		}
	}
	return c
}

// Finish runs passes until one removes nothing. The first starts at the given rule.
// Observe is as for Apply, with the number of the rule.
func (c *Cascade) Finish(s *State, from int, observe func(rule int)) {
	before := len(s.Tree.Words)
	for {
		for i, at := c.next(s, from); i < len(c.Rules); i, at = c.next(s, i+1) {
			s.Apply(c.Vocabulary, &c.Rules[i], at, func() { observe(i) })
		}
		if len(s.Live) == before || len(s.Live) < 2 {
			return
		}
		before, from = len(s.Live), 0
		c.restoreOwnMarks(s)
	}
}

// next skips the rules that cannot match, and returns the first other one with its leftmost pair, or len(c.Rules).
func (c *Cascade) next(s *State, from int) (rule, at int) {
	tags := s.Tags
	wanted := ^uint64(0) << (from % blockSize)
	for n := from / blockSize; n < len(c.blocks) && len(tags) > 1; n++ {
		index, rules, found := &c.blocks[n], c.Rules[n*blockSize:], blockSize
		for a := range len(tags) - 1 {
			candidates := index[Adjacent][tags[a]][tags[a+1]]
			if a+2 < len(tags) {
				candidates |= index[OneApart][tags[a]][tags[a+2]]
			}
			for candidates &= wanted; candidates != 0; candidates &= candidates - 1 {
				if i := bits.TrailingZeros64(candidates); rules[i].passes(s.Window[a:]) {
					found, at, wanted = i, a, wanted&(1<<i-1)
					break
				}
			}
		}
		if found < blockSize {
			return n*blockSize + found, at
		}
		wanted = ^uint64(0)
	}
	return len(c.Rules), 0
}

// restoreOwnMarks does what the rules that open the grammar do in every pass:
// it gives each function word its own lemma as the mark to pass on.
func (c *Cascade) restoreOwnMarks(s *State) {
	for i, word := range s.Live {
		for side := range c.Vocabulary.Inherited {
			if a := c.Vocabulary.Inherited[side][s.Tags[i]]; a != nil {
				s.change(i).set(a, s.Tree.Words[word.Index].Bits[a.Lane])
			}
		}
	}
}
