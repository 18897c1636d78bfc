package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

const (
	maxConditions = 8
	rulesPerLabel = 6 // in one round
	polishMargin  = 2 // a candidate is still polished if its score is below 0 by less than so many times a rule's price
	maxSkips      = 3
)

// strictnesses are used in turn, since each finds rules that the other misses. grow says what they mean.
var strictnesses = [...]float64{0, 0.3}

// A candidate is a rule in the making.
type candidate struct {
	conditions []condition
	tally      tally
	score      float64 // evidence less price
}

func (d candidate) addTo(r *cascade.Rule) {
	for _, c := range d.conditions {
		if c.agreement == nil {
			r.Tests = append(r.Tests, c.Test)
		} else {
			r.Agreement = append(r.Agreement, c.agreement)
		}
	}
}

// A proposal is a rule that pays on the sentences of a snapshot.
type proposal struct {
	rule  *cascade.Rule
	score float64
}

// A searcher looks for rules in one cell at a time. Each worker has its own.
type searcher struct {
	chooser
	snapshot        *snapshot
	key             cellKey
	label           cascade.Label
	goal            threshold
	cell, pool      table
	counts, relaxed *counts
	pooled          []example
	kept, near      set
	passing         []set // by condition, while polishing
}

func newSearcher(v *cascade.Vocabulary, p *prices, s *snapshot) *searcher {
	return &searcher{
		chooser: chooser{vocabulary: v, prices: p}, snapshot: s,
		cell: table{snapshot: s}, pool: table{snapshot: s},
		counts: newCounts(v), relaxed: newCounts(v), passing: make([]set, maxConditions),
	}
}

// searchCell proposes rules for every label of a cell.
func (s *searcher) searchCell(c *cell, goal threshold) (proposals []proposal) {
	s.key, s.goal = c.cellKey, goal
	s.cell.load(c.shape, c.examples)
	for label := range c.labelSearches {
		search := &c.labelSearches[label]
		search.skips--
		skipped := search.skips >= 0 && 4*search.rights <= 5*search.searched // unless its right examples have grown by a quarter
		if skipped || cascade.Label(label) == cascade.RootLabel || !s.couldPay(search.rights) {
			continue
		}
		s.label = cascade.Label(label)
		s.cell.weighFor(s.label)
		found, near := s.cover(strictnesses[search.searches%len(strictnesses)])
		search.searches++
		if near {
			search.failures = 0
		} else {
			search.failures++
		}
		search.skips, search.searched = min(search.failures, maxSkips), search.rights
		proposals = append(proposals, found...)
	}
	return proposals
}

// couldPay reports whether a rule with so many right examples, and no wrong one, would be worth its price.
func (s *searcher) couldPay(rights int) bool { return float64(rights)*s.goal.perRight > s.basePrice() }

// cover proposes rules for one label, each for examples that the ones before it left.
// It also reports whether it came near to finding any.
func (s *searcher) cover(strictness float64) (proposals []proposal, near bool) {
	t := &s.cell
	for range rulesPerLabel {
		d := s.grow(strictness)
		if !s.promising(d, s.basePrice()) {
			break
		}
		d = s.polish(t, d)
		if !s.promising(d, 0) {
			break
		}
		near = true
		p := s.widen(d)
		if p.score <= 0 {
			break
		}
		proposals = append(proposals, p)
		s.kept = t.covered(s.kept, d.conditions)
		for n := range t.open {
			t.open[n] &^= s.kept[n]
		}
		if !s.couldPay(t.tally(t.open).right() / unit) {
			break
		}
	}
	return proposals, near
}

// promising reports whether a candidate might come to pay once it is polished or widened.
func (s *searcher) promising(d candidate, leeway float64) bool {
	return d.score > -polishMargin*s.prices.rule-leeway && d.tally.precision() > s.goal.precision
}

func (s *searcher) basePrice() float64 { return s.prices.ofShape(s.key.shape) }

func (s *searcher) rate(conditions []condition, t tally) candidate {
	d := candidate{slices.Clone(conditions), t, s.goal.evidence(t) - s.basePrice()}
	for i := range conditions {
		d.score -= s.prices.ofCondition(&conditions[i])
	}
	return d
}

// grow adds conditions one by one and returns the best rule met on the way.
//
// While the rule's precision is below the goal, no one condition could lift it there, except by covering very little.
// So a condition must only beat the present precision, plus this share (the strictness) of the way to the goal.
func (s *searcher) grow(strictness float64) candidate {
	t := &s.cell
	s.kept = t.covered(s.kept, nil)
	d := s.rate(nil, t.tally(s.kept))
	best := d
	for len(d.conditions) < maxConditions && d.tally.wrong() > 0 && d.tally.right() > 0 {
		b := s.goal
		if precision := d.tally.precision(); precision < b.precision {
			b = newThreshold(precision + strictness*(b.precision-precision))
		}
		s.counts.clear()
		t.count(s.counts, s.kept)
		next, _, ok := s.choose(s.counts, s.key.shape, b, b.evidence(s.counts.total))
		if !ok {
			break
		}
		t.narrow(s.kept, &next)
		d = s.rate(append(d.conditions, next), t.tally(s.kept))
		if d.score > best.score || best.tally.precision() <= s.goal.precision {
			best = d
		}
		if ceiling := d.score - s.goal.evidence(d.tally) + s.goal.evidence(d.tally.withoutWrong()); ceiling < -polishMargin*s.prices.rule {
			break
		}
	}
	return best
}

// widen extends a candidate to the other tags of head and dependent for which it holds too.
func (s *searcher) widen(d candidate) proposal {
	r := &cascade.Rule{Shape: s.key.shape, Side: s.key.side, Label: s.label, HeadTags: 1 << s.key.head, DepTags: 1 << s.key.dep}
	cells, inherited := &s.snapshot.cells[r.Shape][r.Side], &s.vocabulary.Inherited[r.Side]
	var others []*cell
	total := d.tally
	try := func(heads, deps uint64) bool {
		tried, rights := others, 0
		for head := range cascade.EachBit(heads) {
			for dep := range cascade.EachBit(deps) {
				tried, rights = append(tried, &cells[head][dep]), rights+cells[head][dep].labelSearches[s.label].rights
			}
		}
		if s.goal.evidence(total+tally(rights)*weight(unit).tally())-s.goal.evidence(total) <= s.prices.tag {
			return false
		}
		sum := total
		for _, c := range tried[len(others):] {
			s.pool.load(s.key.shape, c.examples)
			s.pool.weighFor(s.label)
			s.kept = s.pool.covered(s.kept, d.conditions)
			sum += s.pool.tally(s.kept)
		}
		if s.goal.evidence(sum)-s.goal.evidence(total) <= s.prices.tag {
			return false
		}
		total, others = sum, tried
		return true
	}
	for tag := range cascade.Edge {
		if tag != s.key.dep && inherited[tag] == inherited[s.key.dep] && try(r.HeadTags, 1<<tag) {
			r.DepTags |= 1 << tag
		}
	}
	for tag := range cascade.Edge {
		if tag != s.key.head && try(1<<tag, r.DepTags) {
			r.HeadTags |= 1 << tag
		}
	}
	if others != nil {
		s.gather(others)
		d = s.polish(&s.pool, s.rate(d.conditions, total))
	}
	d.addTo(r)
	return proposal{r, s.goal.evidence(d.tally) - s.prices.ofRule(r)}
}

// gather fills the pool with the open examples of the cell in hand, and all those of some others.
func (s *searcher) gather(others []*cell) {
	s.pooled = s.pooled[:0]
	for i, e := range s.cell.examples {
		if s.cell.open[i/64]>>(i%64)&1 != 0 {
			s.pooled = append(s.pooled, e)
		}
	}
	for _, c := range others {
		s.pooled = append(s.pooled, c.examples...)
	}
	s.pool.load(s.key.shape, s.pooled)
	s.pool.weighFor(s.label)
}

// polish drops, replaces and adds conditions while that raises the score.
func (s *searcher) polish(t *table, d candidate) candidate {
	for i := range d.conditions {
		s.passing[i] = t.covered(s.passing[i], d.conditions[i:i+1])
	}
	for range maxConditions {
		at, next, ok := s.improve(t, d)
		if !ok {
			break
		}
		conditions := slices.Clone(d.conditions)
		if next == nil {
			last := len(conditions) - 1
			conditions[at], s.passing[at], s.passing[last] = conditions[last], s.passing[last], s.passing[at]
			conditions = conditions[:last]
		} else {
			conditions = slices.Replace(conditions, at, min(at+1, len(conditions)), *next)
			s.passing[at] = t.covered(s.passing[at], conditions[at:at+1])
		}
		s.kept = s.passingAll(t, s.kept, len(conditions), -1)
		changed := s.rate(conditions, t.tally(s.kept))
		if changed.score <= d.score { // the change looked good on the sample, and is not on all the examples
			break
		}
		d = changed
	}
	return d
}

// passingAll puts in result the open examples that meet the first n conditions, one of them aside.
func (s *searcher) passingAll(t *table, result set, n, aside int) set {
	result = append(result[:0], t.open...)
	for i, passing := range s.passing[:n] {
		for j := 0; i != aside && j < len(result); j++ {
			result[j] &= passing[j]
		}
	}
	return result
}

// improve returns the best one change: a condition to put at some place, or nil to drop the one that is there.
func (s *searcher) improve(t *table, d candidate) (at int, next *condition, ok bool) {
	n := len(d.conditions)
	s.kept = s.passingAll(t, s.kept, n, -1)
	s.counts.clear()
	t.count(s.counts, s.kept)
	evidence, gain := s.goal.evidence(s.counts.total), 1e-6
	for i := range d.conditions {
		s.near = s.passingAll(t, s.near, n, i)
		for j := range s.near {
			s.near[j] &^= s.kept[j]
		}
		s.relaxed.copyFrom(s.counts)
		t.count(s.relaxed, s.near)
		now := evidence - s.prices.ofCondition(&d.conditions[i])
		if without := s.goal.evidence(s.relaxed.total); without-now > gain && without > 0 {
			gain, at, next, ok = without-now, i, nil, true
		}
		if c, score, found := s.choose(s.relaxed, s.key.shape, s.goal, now+gain); found {
			gain, at, next, ok = score-now, i, &c, true
		}
	}
	if n < maxConditions && s.counts.total.wrong() > 0 {
		if c, _, found := s.choose(s.counts, s.key.shape, s.goal, evidence+gain); found {
			return n, &c, true
		}
	}
	return at, next, ok
}
