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

// A pair is two words that a rule could attach.
type pair struct {
	*sentence
	first       int32 // among the words that are still present
	gold        cascade.Label
	same, other outcome // of a rule with that label, and with another
}

// A kind of pair is its shape, the dependent's side, and the two tags.
type kind struct {
	shape     cascade.Shape
	side      cascade.Side
	head, dep cascade.Tag
}

// A cell holds the pairs of one kind among the words that are still present.
type cell struct {
	kind
	pairs  []pair
	rights [][]grow.Example // by label: those that a rule would get right; nil if there are none
}

const tags = int(cascade.Edge)

type cells [int(cascade.Shapes) * 2 * tags * tags]cell

func (all *cells) of(k kind) *cell {
	return &all[((int(k.shape)*2+int(k.side))*tags+int(k.head))*tags+int(k.dep)]
}

// add notes the pairs whose dependent has one of some tags.
func (all *cells) add(s *sentence, dependents uint64, labels int) {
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
				k, gold := kind{shape, cascade.Side(side), s.Tags[m.Head], s.Tags[dep]}, s.GoldLabel(m)
				c, p := all.of(k), pair{s, min(m.Head, m.Dep), gold, s.outcome(m, gold), s.outcome(m, cascade.RootLabel)}
				if c.pairs = append(c.pairs, p); p.same == right {
					if c.rights == nil {
						c.kind, c.rights = k, make([][]grow.Example, labels)
					}
					c.rights[gold] = append(c.rights[gold], grow.Example{Words: s.Window[p.first:], Tally: tallies[right]})
				}
			}
		}
	}
}

// appendExamples weighs a cell's pairs for rules with a label.
func (c *cell) appendExamples(examples []grow.Example, label cascade.Label) []grow.Example {
	examples = slices.Grow(examples, len(c.pairs))
	for _, p := range c.pairs {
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
	*cell
	cells  *cells
	prices *prices
	open   []grow.Example // scratch space
}

// propose returns rules for one label, each for examples that the ones before it left.
func (s *searcher) propose(label cascade.Label, strictness float64) (proposals []proposal) {
	plain := cascade.Rule{Shape: s.shape, Side: s.side, Label: label, HeadTags: 1 << s.head, DepTags: 1 << s.dep}
	if label == cascade.RootLabel || s.Goal.Evidence(grow.Sum(s.rights[label])) <= s.prices.ofRule(&plain) {
		return nil
	}
	s.open = s.appendExamples(s.open[:0], label)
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
		var others []*cell
		var atBest grow.Tally
		for head := range cascade.EachBit(heads) {
			for dep := range cascade.EachBit(deps) {
				c := s.cells.of(kind{r.Shape, r.Side, cascade.Tag(head), cascade.Tag(dep)})
				if others = append(others, c); c.rights != nil {
					atBest = atBest.Plus(grow.Sum(c.rights[r.Label], d.Tests...))
				}
			}
		}
		if !pays(atBest) {
			return false
		}
		var more []grow.Example
		for _, c := range others {
			more = c.appendExamples(more, r.Label)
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
