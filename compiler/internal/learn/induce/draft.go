package induce

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
	"github.com/deppc/deppc/compiler/internal/parallel"
)

const (
	// The odds of being right that a rule must beat fall by steps.
	firstOdds, oddsStep, lastOdds = 25, 0.7, 0.05

	maxRounds    = 2     // of search, at one threshold
	minProgress  = 0.005 // the threshold falls early if a round attaches no more than this share of the words left
	folds        = 8     // one sentence in so many is hidden from a round's search
	heldOutSlack = 1     // by how many words a rule may fall short of the threshold on the hidden sentences
	maxRepeats   = 6
)

// A drafter parses a treebank as it learns the rules for it.
type drafter struct {
	vocabulary      *cascade.Vocabulary
	prices          *prices
	rules           []*cascade.Rule
	sentences       []*sentence // those with two words or more still present
	cells           cells
	round           int
	words, attached int
	progress        progress
}

// draft returns rules in the order in which they apply.
func draft(v *cascade.Vocabulary, trees []*cascade.Tree, p *prices, progress progress) []*cascade.Rule {
	d := &drafter{vocabulary: v, prices: p, sentences: newSentences(trees), progress: progress}
	for _, tree := range trees {
		d.words += max(0, len(tree.Words)-1)
	}
	// The mark that ends a sentence is attached last: it stands between no two words, and its head is clear once they are parsed.
	for odds := float64(firstOdds); odds > lastOdds; odds *= oddsStep {
		d.adoptAbove(odds, cascade.WordTags&^(1<<cascade.Sent))
	}
	d.adoptAbove(1, cascade.WordTags)
	d.adoptAbove(lastOdds, cascade.WordTags)
	return d.rules
}

// adoptAbove adopts rules, for dependents with some tags, whose odds of being right are above the given ones.
func (d *drafter) adoptAbove(odds float64, dependents uint64) {
	goal := grow.NewThreshold(odds / (1 + odds))
	for range maxRounds {
		before := d.attached
		for _, p := range d.search(goal, dependents) {
			d.adopt(p.rule, goal)
		}
		d.progress(float64(d.attached)/float64(max(1, d.words)), len(d.rules))
		if float64(d.attached-before) <= minProgress*float64(d.words-d.attached) {
			return
		}
	}
}

func (d *drafter) heldOut(s *sentence) bool { return s.Tree.Source%folds == d.round%folds }

// search starts a round and returns its proposals, the surest first.
func (d *drafter) search(goal grow.Threshold, dependents uint64) []proposal {
	d.round++
	d.sentences = slices.DeleteFunc(d.sentences, func(s *sentence) bool { return len(s.Live) < 2 })
	for i, c := range &d.cells {
		d.cells[i] = cell{pairs: c.pairs[:0]}
	}
	for _, s := range d.sentences {
		if !d.heldOut(s) {
			d.cells.add(s, dependents, len(d.vocabulary.Labels))
		}
	}
	jobs := slices.DeleteFunc(slices.Clone(d.cells[:]), func(c cell) bool { return c.rights == nil })
	slices.SortStableFunc(jobs, func(a, b cell) int { return len(b.pairs) - len(a.pairs) }) // the longest first
	strictness := [...]float64{0.3, 0}[d.round%2]
	found := make([][]proposal, len(jobs))
	searchers := slices.Repeat([]searcher{{Search: grow.Search{Goal: goal}, cells: &d.cells, prices: d.prices}}, parallel.Workers())
	parallel.For(len(jobs), func(worker, i int) {
		s := &searchers[worker]
		s.cell, s.Prices = &jobs[i], &d.prices[jobs[i].shape]
		for label := range cascade.Label(len(d.vocabulary.Labels)) {
			found[i] = append(found[i], s.propose(label, strictness)...)
		}
	})
	proposals := slices.Concat(found...)
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.score, a.score) })
	return proposals
}

// adopt applies a proposal if it still pays after those before it, and holds on the unseen
// sentences. The rule is repeated for as long as its further matches pay.
func (d *drafter) adopt(r *cascade.Rule, goal grow.Threshold) {
	m := cascade.NewMatcher(r)
	sites := matching(&m, d.sentences)
	all, unseen := d.tally(r, sites)
	if goal.Evidence(all) <= d.prices.ofRule(r) || goal.Profit(unseen) < -heldOutSlack {
		return
	}
	d.rules = append(d.rules, r)
	for {
		for _, s := range sites {
			s.attach(d.vocabulary, r)
			d.attached += len(s.Matches)
		}
		sites = matching(&m, sites)
		all, _ = d.tally(r, sites)
		if r.Repeats == maxRepeats || goal.Profit(all) <= 0 {
			return
		}
		r.Repeats++
	}
}

// tally weighs a rule's matches, in all the sentences and in the held-out ones.
func (d *drafter) tally(r *cascade.Rule, sites []*sentence) (all, unseen grow.Tally) {
	for _, s := range sites {
		for _, m := range s.Matches {
			t := tallies[s.outcome(m, r.Label)]
			if all = all.Plus(t); d.heldOut(s) {
				unseen = unseen.Plus(t)
			}
		}
	}
	return all, unseen
}
