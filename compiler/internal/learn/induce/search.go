package induce

import (
	"math/bits"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
)

const (
	rulesPerLabel = 6 // in one round

	// The prices of testing the pair, a neighbour, and a word further off; and of a rule, and of each further tag of its pair.
	own, near, far      = 0.7, 1.5, 2.7
	rulePrice, tagPrice = 1, 0.3
)

// prices are those of the tests of each shape of rule.
type prices [cascade.Shapes]grow.Prices

func newPrices(v *cascade.Vocabulary, scale float64) *prices {
	p := new(prices)
	for shape, places := range [...][]float64{cascade.Adjacent: {far, near, own, own, near, far}, cascade.OneApart: {far, near, own, near, own, near, far}} {
		p[shape] = grow.Prices{Vocabulary: v, Scale: scale, Asking: places, RulingOut: places, Pair: [2]int{cascade.First, cascade.Shape(shape).Second()}}
	}
	return p
}

func (p *prices) ofRule(r *cascade.Rule) float64 {
	furtherTags := bits.OnesCount64(r.HeadTags) + bits.OnesCount64(r.DepTags) - 2
	return p[r.Shape].Scale*(rulePrice+near*float64(r.Shape)+tagPrice*float64(furtherTags)) + p[r.Shape].Of(r.Tests...)
}

// A cell is a kind of pair: its shape, the dependent's side, and the two tags.
type cell struct {
	shape     cascade.Shape
	side      cascade.Side
	head, dep cascade.Tag
}

const cellCount = int(cascade.Shapes) * 2 * int(cascade.Edge) * int(cascade.Edge)

func (c cell) number() int {
	return ((int(c.shape)*2+int(c.side))*int(cascade.Edge)+int(c.head))*int(cascade.Edge) + int(c.dep)
}

// A pair is two words that a rule could attach.
type pair struct {
	*sentence
	first       int32 // among the words that are still present
	gold        cascade.Label
	same, other outcome // of a rule with that label, and with another
}

// cells holds all the pairs among the words that are still present.
type cells struct {
	useful []cell // those in which a rule can be right
	pairs  [cellCount][]pair
	rights [cellCount][][]grow.Example // by label: those that a rule would get right
}

// reset keeps the room of the pairs.
func (c *cells) reset() {
	for i := range cellCount {
		c.useful, c.pairs[i], c.rights[i] = nil, c.pairs[i][:0], nil
	}
}

// add notes the pairs whose dependent has one of some tags.
func (c *cells) add(s *sentence, dependents uint64, labels int) {
	for dep := range int32(len(s.Live)) {
		if dependents>>s.Tags[dep]&1 == 0 {
			continue
		}
		for side, step := range [...]int32{cascade.Left: 1, cascade.Right: -1} {
			for shape := range cascade.Shapes {
				m := cascade.Match{Head: dep + step*(1+int32(shape)), Dep: dep}
				if m.Head < 0 || int(m.Head) >= len(s.Live) {
					break
				}
				kind, gold := cell{shape, cascade.Side(side), s.Tags[m.Head], s.Tags[dep]}, s.GoldLabel(m)
				key := kind.number()
				p := pair{s, min(m.Head, m.Dep), gold, s.outcome(m, gold), s.outcome(m, cascade.RootLabel)}
				if c.pairs[key] = append(c.pairs[key], p); p.same == right {
					if c.rights[key] == nil {
						c.rights[key], c.useful = make([][]grow.Example, labels), append(c.useful, kind)
					}
					c.rights[key][gold] = append(c.rights[key][gold], grow.Example{Words: s.Window[p.first:], Tally: tallies[right]})
				}
			}
		}
	}
}

// appendExamples weighs a cell's pairs for rules with a label.
func (c *cells) appendExamples(examples []grow.Example, key cell, label cascade.Label) []grow.Example {
	examples = slices.Grow(examples, len(c.pairs[key.number()]))
	for _, p := range c.pairs[key.number()] {
		result := p.other
		if p.gold == label {
			result = p.same
		}
		if result != harmless {
			examples = append(examples, grow.Example{Words: p.Window[p.first:], Tally: tallies[result]})
		}
	}
	return examples
}

// A proposal is a rule that pays on the sentences as they were at the start of a round.
type proposal struct {
	rule  *cascade.Rule
	score float64
}

// A searcher looks for the rules of one cell.
type searcher struct {
	grow.Search
	*cells
	cell
	prices *prices
	open   []grow.Example // scratch space
}

// propose returns rules for one label, each for examples that the ones before it left.
func (s *searcher) propose(label cascade.Label, strictness float64) (proposals []proposal) {
	plain := cascade.Rule{Shape: s.shape, Side: s.side, Label: label, HeadTags: 1 << s.head, DepTags: 1 << s.dep}
	if label == cascade.RootLabel || s.Goal.Evidence(grow.Sum(s.rights[s.number()][label])) <= s.prices.ofRule(&plain) {
		return nil
	}
	s.open = s.appendExamples(s.open[:0], s.cell, label)
	open := s.open
	for range rulesPerLabel {
		d, isPromising := s.Grow(open, strictness)
		if !isPromising {
			break
		}
		p := s.widen(plain, d, open)
		if p.score <= 0 {
			break
		}
		proposals, open = append(proposals, p), slices.DeleteFunc(open, func(e grow.Example) bool { return e.Passes(d.Tests) })
	}
	return proposals
}

// widen extends a rule to the other tags of head and dependent for which its tests hold too.
func (s *searcher) widen(r cascade.Rule, d grow.Candidate, open []grow.Example) proposal {
	pool := slices.Clip(open)
	pays := func(more grow.Tally) bool {
		return s.Goal.Evidence(d.Plus(more))-s.Goal.Evidence(d.Tally) > s.Scale*tagPrice
	}
	try := func(heads, deps uint64) bool {
		var others []cell
		var atBest grow.Tally
		for head := range cascade.EachBit(heads) {
			for dep := range cascade.EachBit(deps) {
				key := cell{r.Shape, r.Side, cascade.Tag(head), cascade.Tag(dep)}
				if others = append(others, key); s.rights[key.number()] != nil {
					atBest = atBest.Plus(grow.Sum(s.rights[key.number()][r.Label], d.Tests...))
				}
			}
		}
		if !pays(atBest) {
			return false
		}
		var more []grow.Example
		for _, key := range others {
			more = s.appendExamples(more, key, r.Label)
		}
		gain := grow.Sum(more, d.Tests...)
		if !pays(gain) {
			return false
		}
		d.Tally, pool = d.Plus(gain), append(pool, more...)
		return true
	}
	inherited := &s.Vocabulary.Inherited[r.Side]
	for tag := range cascade.Edge {
		if tag != s.dep && inherited[tag] == inherited[s.dep] && try(r.HeadTags, 1<<tag) {
			r.DepTags |= 1 << tag
		}
	}
	for tag := range cascade.Edge {
		if tag != s.head && try(1<<tag, r.DepTags) {
			r.HeadTags |= 1 << tag
		}
	}
	if len(pool) > len(open) {
		d = s.Polish(pool, d.Tests)
	}
	r.Tests = d.Tests
	return proposal{&r, s.Goal.Evidence(d.Tally) - s.prices.ofRule(&r)}
}
