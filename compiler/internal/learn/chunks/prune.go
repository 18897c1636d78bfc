package chunks

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

func (r *rule) benefit() int { return r.right - r.wrong }

// pruner holds all the rules that a corpus yields, while they are scored and cut down.
type pruner struct {
	all     Rules
	pruning Corpus
	symbols [][]symbol // of its sentences
	folds   int
}

// newPruner extracts a rule from every chunk of train. With folds, train is the pruning corpus too,
// and each fold is parsed with the rules that the other folds yield.
func newPruner(words lexicon, tagOf func(dep.Word) string, train, pruning Corpus, folds int) *pruner {
	p := &pruner{all: Rules{lexicon: words}, pruning: pruning, folds: folds}
	for i, s := range train {
		symbols := words.symbols(s.Sentence, tagOf)
		for _, chunk := range s.Phrases {
			node := p.all.index.node(symbols[chunk.Start:chunk.End])
			at := slices.IndexFunc(node.rules, func(r *rule) bool { return r.chunkType == chunk.Label })
			if at < 0 {
				at = len(node.rules)
				p.all.add(&rule{chunkType: chunk.Label, symbols: symbols[chunk.Start:chunk.End], seenInFold: map[int]int{}})
			}
			node.rules[at].seen++
			if folds > 1 {
				node.rules[at].seenInFold[i*folds/len(train)]++
			}
		}
	}
	for _, s := range pruning {
		p.symbols = append(p.symbols, words.symbols(s.Sentence, tagOf))
	}
	return p
}

// mostFrequent chooses, among rules with the same symbols, the type seen most outside the fold.
func mostFrequent(rules []*rule, fold int) (best *rule) {
	most := 0
	for _, r := range rules {
		if seen := r.seen - r.seenInFold[fold]; !r.pruned && seen > most {
			best, most = r, seen
		}
	}
	return best
}

// score parses the pruning corpus and sets each rule's benefit. A wrong chunk is not blamed on its
// rule if it starts inside a gold chunk that an earlier match had already broken.
func (p *pruner) score() (counts tally.Counts) {
	for _, r := range p.all.rules {
		r.right, r.wrong, r.firing = 0, 0, false
	}
	for i, s := range p.pruning {
		counts.Gold += len(s.Phrases)
		gold, previousEnd, fold := s.Phrases, 0, i*p.folds/len(p.pruning)
		for r, chunk := range p.all.index.matches(p.symbols[i], func(rules []*rule) *rule { return mostFrequent(rules, fold) }) {
			for len(gold) > 0 && gold[0].End <= chunk.Start {
				gold = gold[1:]
			}
			r.used, r.firing = true, true
			counts.Predicted++
			switch {
			case len(gold) > 0 && gold[0] == chunk:
				r.right++
				counts.Correct++
			case len(gold) == 0 || previousEnd <= gold[0].Start:
				r.wrong++
			}
			previousEnd = chunk.End
		}
	}
	return counts
}

// worstFirst lists the rules that matched in the last iteration, by rising benefit.
func (p *pruner) worstFirst() []*rule {
	firing := slices.DeleteFunc(slices.Clone(p.all.rules), func(r *rule) bool { return !r.firing })
	slices.SortStableFunc(firing, func(a, b *rule) int { return a.benefit() - b.benefit() })
	return firing
}

func setPruned(rules []*rule, pruned bool) {
	for _, r := range rules {
		r.pruned = pruned
	}
}

// pruneByThreshold removes the rules whose benefit does not exceed threshold, until an iteration
// removes no more than stop of them. It calls report on each grammar.
func (p *pruner) pruneByThreshold(threshold, stop int, report func(tally.Counts)) {
	report(p.score())
	for more := true; more; {
		doomed := slices.DeleteFunc(p.worstFirst(), func(r *rule) bool { return r.benefit() > threshold })
		if more = len(doomed) > stop; len(doomed) > 0 {
			setPruned(doomed, true)
			report(p.score())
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

// rules returns the present grammar, most frequent rule first.
func (p *pruner) rules(keepUnused bool) *Rules {
	kept := &Rules{lexicon: p.all.lexicon}
	for _, r := range slices.SortedStableFunc(slices.Values(p.all.rules), func(a, b *rule) int { return b.seen - a.seen }) {
		if r.pruned = r.pruned || !r.used && !keepUnused; !r.pruned {
			kept.add(r)
		}
	}
	return kept
}
