package induce

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
)

var (
	firstOdds = 100.0
	lastOdds  = 0.05
	oddsStep  = 0.7
	maxRounds = int(2)
	folds     = int(8)
	stall     = 0.005
	heldSlack = 1.0
	reuse     = 0.0
	byPrec    = 0.0
)

const maxRepeats = 6

// A drafter parses a treebank as it learns the rules for it.
type drafter struct {
	vocabulary *cascade.Vocabulary
	prices     *prices
	sentences  []*sentence // those with two words or more still present
	rules      []*cascade.Rule
	distinct   []*cascade.Rule // the rules as they were first adopted
	round      int
	attached   int
	snapshot   *snapshot
	searchers  []*searcher
}

// draft returns rules in the order in which they apply.
// Caution scales the evidence that each part of a rule must bring.
func (t *Task) draft(caution float64, progress progress) []*cascade.Rule {
	v, trees := t.Vocabulary, t.Search
	d := &drafter{vocabulary: v, prices: newPrices(v, caution), sentences: newSentences(trees), snapshot: newSnapshot(len(v.Labels))}
	for range parallel.Workers() {
		d.searchers = append(d.searchers, newSearcher(v, d.prices, d.snapshot))
	}
	words := 0
	for _, t := range trees {
		words += max(0, len(t.Words)-1)
	}
	for odds := firstOdds; odds > lastOdds; odds *= oddsStep {
		goal := newBar(odds / (1 + odds))
		for range maxRounds {
			before := d.attached
			for _, p := range d.search(goal) {
				if d.adopt(p.rule, goal, d.prices.ofRule(p.rule)) {
					d.distinct = append(d.distinct, p.rule)
				}
			}
			if reuse > 0 {
				d.repeatRules(goal)
			}
			progress(float64(d.attached)/float64(max(1, words)), len(d.rules))
			if float64(d.attached-before) <= stall*float64(words-d.attached) {
				break
			}
		}
	}
	return d.rules
}

// heldOut reports whether a sentence is hidden from this round's search.
func (d *drafter) heldOut(s *sentence) bool { return folds > 1 && s.Tree.Source%folds == d.round%folds }

// search starts a round and returns its proposals, the surest first.
func (d *drafter) search(goal bar) []proposal {
	d.round++
	d.sentences = slices.DeleteFunc(d.sentences, func(s *sentence) bool { return len(s.Live) < 2 })
	parallel.Spans(len(d.sentences), func(_, from, to int) {
		for _, s := range d.sentences[from:to] {
			s.ListAtoms(d.vocabulary)
		}
	})
	d.snapshot.reset()
	for _, s := range d.sentences {
		if !d.heldOut(s) {
			d.snapshot.add(s)
		}
	}
	cells := slices.Clone(d.snapshot.all)
	slices.SortStableFunc(cells, func(a, b *cell) int { return len(b.examples) - len(a.examples) })
	found := make([][]proposal, len(cells))
	parallel.For(len(cells), func(worker, i int) {
		s := d.searchers[worker]
		s.goal = goal
		found[i] = s.searchCell(cells[i])
	})
	proposals := slices.Concat(found...)
	if byPrec > 0 {
		for i := range proposals {
			p := &proposals[i]
			p.score = float64(p.tally.right()) / (float64(p.tally.right()+p.tally.wrong()) + byPrec*unit*d.prices.ofRule(p.rule))
		}
	}
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.score, a.score) })
	return proposals
}

// repeatRules runs earlier rules again where enough new matches have come about.
// They have proved themselves, so they need less evidence than a new rule.
func (d *drafter) repeatRules(goal bar) {
	c := cascade.New(d.vocabulary, d.distinct)
	tallies := make([][]tally, parallel.Workers())
	for worker := range tallies {
		tallies[worker] = make([]tally, len(d.distinct))
	}
	parallel.Spans(len(d.sentences), func(worker, from, to int) {
		for _, s := range d.sentences[from:to] {
			for i, matches := range c.Matching(&s.State) {
				tallies[worker][i] += site{s, matches}.tally(d.distinct[i].Label)
			}
		}
	})
	price := reuse * d.prices.rule
	var proposals []proposal
	for i, r := range d.distinct {
		var sum tally
		for _, own := range tallies {
			sum += own[i]
		}
		if evidence := goal.evidence(sum); evidence > price {
			proposals = append(proposals, proposal{r, sum, evidence})
		}
	}
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.score, a.score) })
	for _, p := range proposals {
		again := *p.rule
		again.Repeats = 0
		d.adopt(&again, goal, price)
	}
}

// adopt applies a rule if it still pays after those before it, and holds on the unseen sentences.
func (d *drafter) adopt(r *cascade.Rule, goal bar, price float64) bool {
	m := cascade.NewMatcher(r)
	sites := findSites(&m, d.sentences)
	all, unseen := d.tally(r, sites)
	if goal.evidence(all) <= price || goal.profit(unseen) < -heldSlack {
		return false
	}
	d.rules = append(d.rules, r)
	for {
		var changed []*sentence
		for _, s := range sites {
			s.attach(d.vocabulary, r)
			changed, d.attached = append(changed, s.sentence), d.attached+len(s.matches)
		}
		sites = findSites(&m, changed)
		if all, _ = d.tally(r, sites); r.Repeats == maxRepeats || goal.profit(all) <= 0 {
			return true
		}
		r.Repeats++
	}
}

// tally weighs a rule's matches, in all the sentences and in the held-out ones.
func (d *drafter) tally(r *cascade.Rule, sites []site) (all, unseen tally) {
	for _, s := range sites {
		t := s.tally(r.Label)
		if all += t; d.heldOut(s.sentence) {
			unseen += t
		}
	}
	return all, unseen
}

func (s site) tally(label cascade.Label) (t tally) {
	for _, m := range s.matches {
		if dep := s.Live[m.Dep]; s.Tree.Gold[dep].Head != cascade.NoHead {
			t += s.stakes(dep).of(s.GoldLabel(m), label).tally()
		}
	}
	return t
}
