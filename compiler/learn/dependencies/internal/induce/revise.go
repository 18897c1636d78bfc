package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
)

// These turn prices into words: adding a part must gain, and removing one may lose, so many words for each unit of its price.
const dropPrice, narrowPrice, broadenPrice = 0.15, 0.3, 0.5

// A reviser goes through a grammar once. It holds the sentences at the rule that it has
// come to, and tries each change by parsing those that it touches to their end.
type reviser struct {
	vocabulary *cascade.Vocabulary
	sentences  []*sentence
	rules      []*cascade.Rule // those that it has kept
	old        *cascade.Cascade
	firesIn    [][]*sentence   // by old rule; it may also list sentences in which it fires no more
	forks      []cascade.State // one for each worker
}

func newReviser(v *cascade.Vocabulary, trees []*cascade.Tree, rules []*cascade.Rule) *reviser {
	r := &reviser{
		vocabulary: v, sentences: newSentences(trees), old: cascade.New(v, rules),
		firesIn: make([][]*sentence, len(rules)), forks: make([]cascade.State, parallel.Workers()),
	}
	r.rescore(r.sentences, 0)
	return r
}

// revise drops the rules that do not pay, and mends the tests of the others.
func (r *reviser) revise(p *prices, progress progress) []*cascade.Rule {
	a, count := newAmender(r, p), len(r.old.Rules)
	for i := range count {
		progress(float64(i)/float64(count), len(r.rules)+count-i)
		if !r.drop(i, dropPrice*p.ofRule(r.old.Rules[i].Rule)) {
			a.narrow(i)
			a.broaden(i)
			r.keep(i)
		}
	}
	return r.rules
}

// shrink drops the rules whose loss costs no more than so many words, until the others fit.
func (r *reviser) shrink(words float64, fit func([]*cascade.Rule) bool) []*cascade.Rule {
	var waiting []*cascade.Rule
	for _, m := range r.old.Rules {
		waiting = append(waiting, m.Rule)
	}
	for i := range waiting {
		if !r.drop(i, words) {
			r.keep(i)
		} else if all := slices.Concat(r.rules, waiting[i+1:]); fit(all) {
			return all
		}
	}
	return r.rules
}

// finish parses a copy of s to its end, from the old rule next on, and returns how many words come out right.
func (r *reviser) finish(worker int, s *sentence, next int, observe cascade.Observer) int {
	fork := &r.forks[worker]
	fork.Fork(&s.State)
	r.old.Finish(fork, next, observe)
	return fork.Score()
}

// gains returns how many more words of each sentence come out right with the old rules as they are now.
func (r *reviser) gains(sentences []*sentence, next int) (gains []int, sum int) {
	gains = make([]int, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		gains[i] = r.finish(worker, sentences[i], next, nil) - sentences[i].score
	})
	for _, gain := range gains {
		sum += gain
	}
	return gains, sum
}

// rescore notes what becomes of some sentences after a change, and which rules fire in them.
func (r *reviser) rescore(sentences []*sentence, next int) {
	fired := make([][]int32, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		s := sentences[i]
		s.score = r.finish(worker, s, next, func(rule int, _ *cascade.State, _ []cascade.Match) {
			if rule >= next {
				fired[i] = append(fired[i], int32(rule))
			}
		})
	})
	for i, rules := range fired {
		for _, rule := range rules {
			r.firesIn[rule] = append(r.firesIn[rule], sentences[i])
		}
	}
}

// touchedBy returns the sentences in which the old rule i may fire, once each.
func (r *reviser) touchedBy(i int) []*sentence {
	slices.SortFunc(r.firesIn[i], func(a, b *sentence) int { return a.number - b.number })
	r.firesIn[i] = slices.Compact(r.firesIn[i])
	return r.firesIn[i]
}

// A trial stops once a change has lost this many words more than it may.
const plainLoss = 12

// drop removes the old rule i if that loses no more than so many words, and reports whether it did.
func (r *reviser) drop(i int, words float64) bool {
	const batch = 64
	r.old.Enable(i, false)
	loss := 0
	for some := range slices.Chunk(r.touchedBy(i), batch) {
		_, gain := r.gains(some, i)
		loss -= gain
		if float64(loss) > 2*words+plainLoss {
			break
		}
	}
	if float64(loss) > words {
		r.old.Enable(i, true)
		return false
	}
	r.rescore(r.firesIn[i], i+1)
	return true
}

// keep adds the old rule i to the new grammar, and takes the sentences past it.
func (r *reviser) keep(i int) {
	m := &r.old.Rules[i]
	r.rules = append(r.rules, m.Rule)
	for _, s := range r.touchedBy(i) {
		s.Apply(r.vocabulary, m)
	}
	r.firesIn[i] = nil
}
