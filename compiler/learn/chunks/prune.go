package chunks

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
)

// candidate is a rule under trial.
type candidate struct {
	rule
	seen       int   // how many training chunks it came from
	seenInFold []int // the same for each fold, when there are folds
	used       bool  // it has matched in some iteration
	firing     bool  // it matched in the last one
	pruned     bool
}

func (c *candidate) benefit() int { return c.right - c.wrong }

// trial is a sentence of the pruning corpus.
type trial struct {
	codes []int32
	gold  []iob.Chunk
	fold  int
}

// pruner holds a grammar while it is scored and cut down.
type pruner struct {
	lexicon    lexicon
	candidates []*candidate
	index      *trie
	trials     []trial
}

// newPruner extracts a rule from every chunk of train. With folds, train is the pruning corpus too,
// and each fold is parsed with the rules that the other folds yield.
func newPruner(words lexicon, train, pruning []sentence, folds int) *pruner {
	p := &pruner{lexicon: words, index: newTrie()}
	for i, s := range train {
		symbols := words.symbols(s.words)
		for _, chunk := range s.chunks {
			c := p.candidate(chunk.Type, symbols[chunk.Start:chunk.End], folds)
			c.seen++
			if folds > 0 {
				c.seenInFold[i*folds/len(train)]++
			}
		}
	}
	for i, s := range pruning {
		p.trials = append(p.trials, trial{p.index.encode(words.symbols(s.words)), s.chunks, i * folds / len(pruning)})
	}
	return p
}

func (p *pruner) candidate(chunkType string, symbols []symbol, folds int) *candidate {
	at := p.index.add(symbols)
	for _, i := range at.rules {
		if p.candidates[i].chunkType == chunkType {
			return p.candidates[i]
		}
	}
	c := &candidate{rule: rule{chunkType: chunkType, symbols: slices.Clone(symbols)}, seenInFold: make([]int, folds)}
	at.rules = append(at.rules, len(p.candidates))
	p.candidates = append(p.candidates, c)
	return c
}

// mostFrequent chooses, among rules with the same symbols, the type seen most outside the fold.
func (p *pruner) mostFrequent(rules []int, fold int) int {
	best, most := noRule, 0
	for _, i := range rules {
		c := p.candidates[i]
		seen := c.seen
		if len(c.seenInFold) > 0 {
			seen -= c.seenInFold[fold]
		}
		if !c.pruned && seen > most {
			best, most = i, seen
		}
	}
	return best
}

// score parses the pruning corpus and sets each rule's benefit. A wrong chunk is not blamed on its
// rule if it starts inside a gold chunk that an earlier match had already broken.
func (p *pruner) score() tally.Counts {
	for _, c := range p.candidates {
		c.right, c.wrong, c.firing = 0, 0, false
	}
	var counts tally.Counts
	for _, t := range p.trials {
		counts.Gold += len(t.gold)
		gold, previousEnd := t.gold, 0
		for m := range p.index.matches(t.codes, func(rules []int) int { return p.mostFrequent(rules, t.fold) }) {
			for len(gold) > 0 && gold[0].End <= m.start {
				gold = gold[1:]
			}
			c := p.candidates[m.rule]
			c.used, c.firing = true, true
			counts.Predicted++
			switch {
			case len(gold) > 0 && gold[0] == iob.Chunk{Type: c.chunkType, Start: m.start, End: m.end}:
				c.right++
				counts.Correct++
			case len(gold) == 0 || previousEnd <= gold[0].Start:
				c.wrong++
			}
			previousEnd = m.end
		}
	}
	return counts
}

// worstFirst lists the rules that matched in the last iteration, by rising benefit.
func (p *pruner) worstFirst() []*candidate {
	firing := slices.DeleteFunc(slices.Clone(p.candidates), func(c *candidate) bool { return !c.firing })
	slices.SortStableFunc(firing, func(a, b *candidate) int { return cmp.Compare(a.benefit(), b.benefit()) })
	return firing
}

func setPruned(candidates []*candidate, pruned bool) {
	for _, c := range candidates {
		c.pruned = pruned
	}
}

// pruneByThreshold removes the rules whose benefit does not exceed threshold, until an iteration
// removes no more than stop of them. It calls report on each grammar.
func (p *pruner) pruneByThreshold(threshold, stop int, report func(tally.Counts)) {
	report(p.score())
	for {
		doomed := slices.DeleteFunc(p.worstFirst(), func(c *candidate) bool { return c.benefit() > threshold })
		if len(doomed) == 0 {
			return
		}
		setPruned(doomed, true)
		report(p.score())
		if len(doomed) <= stop {
			return
		}
	}
}

// pruneWorst removes the n worst rules again and again, and takes back the step that lowers
// precision, or that loses correct chunks without raising it.
func (p *pruner) pruneWorst(n int, report func(tally.Counts)) {
	counts := p.score()
	for {
		report(counts)
		doomed := p.worstFirst()
		doomed = doomed[:min(n, len(doomed))]
		setPruned(doomed, true)
		next := p.score()
		forNothing := next.Precision() == counts.Precision() && next.Correct < counts.Correct
		if len(doomed) == 0 || next.Precision() < counts.Precision() || forNothing {
			setPruned(doomed, false)
			p.score()
			return
		}
		counts = next
	}
}

func (p *pruner) dropUnused() {
	for _, c := range p.candidates {
		c.pruned = c.pruned || !c.used
	}
}

// rules returns the present grammar, most frequent rule first.
func (p *pruner) rules() *Rules {
	kept := slices.DeleteFunc(slices.Clone(p.candidates), func(c *candidate) bool { return c.pruned })
	slices.SortStableFunc(kept, func(a, b *candidate) int { return cmp.Compare(b.seen, a.seen) })
	rules := make([]*rule, len(kept))
	for i, c := range kept {
		copied := c.rule
		rules[i] = &copied
	}
	return newRules(p.lexicon, rules, nil)
}
