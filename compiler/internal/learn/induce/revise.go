package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
	"github.com/deppc/deppc/compiler/internal/parallel"
)

// These turn prices into words: adding a part must gain, and removing one may lose, so many words for each unit of its price.
const dropPrice, narrowPrice, broadenPrice = 0.15, 0.3, 0.5

// A reviser goes through a grammar once. It holds the sentences at the rule that it has
// come to, and tries each change by parsing those that it touches to their end.
type reviser struct {
	prices    *prices
	sentences []*sentence
	rules     []*cascade.Rule // those that it has kept
	old       *cascade.Cascade
	firesIn   [][]*sentence   // by old rule; it may also list sentences in which it fires no more
	forks     []cascade.State // one for each worker
}

func newReviser(v *cascade.Vocabulary, p *prices, trees []*cascade.Tree, rules []*cascade.Rule) *reviser {
	r := &reviser{
		prices: p, sentences: newSentences(trees),
		old: cascade.New(v, rules), firesIn: make([][]*sentence, len(rules)), forks: make([]cascade.State, parallel.Workers()),
	}
	r.rescore(r.sentences, 0)
	return r
}

// revise drops the rules that do not pay, and mends the tests of the others.
func (r *reviser) revise(progress progress) []*cascade.Rule {
	count := len(r.old.Rules)
	for i := range count {
		progress(float64(i)/float64(count), len(r.rules)+count-i)
		if losses, dropped := r.drop(i, dropPrice*r.prices.ofRule(r.old.Rules[i].Rule)); !dropped {
			r.narrow(i, losses)
			r.broaden(i)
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
		if _, dropped := r.drop(i, words); !dropped {
			r.keep(i)
		} else if all := slices.Concat(r.rules, waiting[i+1:]); fit(all) {
			return all
		}
	}
	return r.rules
}

// finish parses a copy of s to its end, from the old rule next on, and returns how many words come out right.
func (r *reviser) finish(worker int, s *sentence, next int, observe func(int)) int {
	fork := &r.forks[worker]
	fork.Fork(&s.State)
	r.old.Finish(fork, next, observe)
	return fork.Score
}

// losses returns how many fewer words of each sentence come out right with the old rules as they are now, and the sum.
// It stops once that is past a limit, and then leaves out the other sentences.
func (r *reviser) losses(sentences []*sentence, next int, limit float64) (losses []int, sum float64) {
	const batch = 64
	for start := 0; start < len(sentences) && sum <= limit; start += batch {
		losses = append(losses, make([]int, min(batch, len(sentences)-start))...)
		some := losses[start:]
		parallel.For(len(some), func(worker, i int) {
			some[i] = sentences[start+i].score - r.finish(worker, sentences[start+i], next, func(int) {})
		})
		for _, loss := range some {
			sum += float64(loss)
		}
	}
	return losses, sum
}

// rescore notes what becomes of some sentences after a change, and which rules fire in them.
func (r *reviser) rescore(sentences []*sentence, next int) {
	fired := make([][]int32, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		s := sentences[i]
		s.score = r.finish(worker, s, next, func(rule int) {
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

// drop removes the old rule i if that loses no more than so many words. The losses are those of the first sentences that it touches.
func (r *reviser) drop(i int, words float64) (losses []int, dropped bool) {
	old := r.old.Rules[i]
	r.old.Rules[i] = old.Disabled()
	losses, loss := r.losses(r.touchedBy(i), i, 2*words+plainLoss)
	if loss > words {
		r.old.Rules[i] = old
		return losses, false
	}
	r.rescore(r.firesIn[i], i+1)
	return losses, true
}

// keep adds the old rule i to the new grammar, and takes the sentences past it.
func (r *reviser) keep(i int) {
	m := &r.old.Rules[i]
	r.rules = append(r.rules, m.Rule)
	for _, s := range r.touchedBy(i) {
		s.Apply(r.old.Vocabulary, m, 0, func() {})
	}
	r.firesIn[i] = nil
}

// retest gives the old rule i other tests if that loses less than so many words, which may be fewer than none.
func (r *reviser) retest(i int, tests []cascade.Test, among []*sentence, words float64) {
	const batch = 4096
	old, rule := r.old.Rules[i], *r.old.Rules[i].Rule
	rule.Tests = tests
	r.old.Rules[i] = cascade.NewMatcher(&rule)
	// The old rule cannot match where a broader one does not, unless a failed agreement makes that one skip some words.
	isBroader := len(tests) < len(old.Tests) && !slices.ContainsFunc(tests, func(t cascade.Test) bool { return t.IsAgreement() })
	var changed []*sentence
	total, limit := 0.0, max(0, words)+plainLoss
	for start := 0; start < len(among) && total <= limit; start += batch {
		differing := parallel.Gather(among[start:min(start+batch, len(among))], func(s *sentence) (*sentence, bool) {
			if !s.Find(&r.old.Rules[i], 0) && isBroader {
				return s, false
			}
			now := append(make([]cascade.Match, 0, 4), s.Matches...)
			s.Find(&old, 0)
			return s, !slices.Equal(now, s.Matches)
		})
		_, loss := r.losses(differing, i, limit-total)
		total, changed = total+loss, append(changed, differing...)
	}
	if total >= words {
		r.old.Rules[i] = old
		return
	}
	if r.firesIn[i] = append(r.firesIn[i], changed...); rule.Repeats > 0 {
		changed = r.touchedBy(i) // where the first matches are the same, later ones may differ
	}
	r.rescore(changed, i)
}

// broaden takes from the old rule i each test that does not pay.
func (r *reviser) broaden(i int) {
	for at := len(r.old.Rules[i].Tests) - 1; at >= 0; at-- {
		old := r.old.Rules[i].Rule
		r.retest(i, slices.Concat(old.Tests[:at], old.Tests[at+1:]), r.sentences, broadenPrice*r.prices[old.Shape].Of(old.Tests[at]))
	}
}

// narrow gives the old rule i one more test, if it can tell where the rule does harm. Drop has found the first losses.
func (r *reviser) narrow(i int, losses []int) {
	const mostSites, maxSwing = 3000, 3
	old, touched := r.old.Rules[i], r.touchedBy(i)
	if len(old.Tests) >= grow.MaxTests {
		return
	}
	// A sentence's gain or loss can be put down to a match only if the rule has no other match there.
	examples := make([]grow.Example, min(len(touched), mostSites)) // the right ones are those where the rule does harm
	r.old.Rules[i] = old.Disabled()
	parallel.For(len(examples), func(worker, j int) {
		s := touched[j]
		if s.Find(&old, 0) && len(s.Matches) == 1 {
			var loss int
			if j < len(losses) {
				loss = losses[j]
			} else {
				loss = s.score - r.finish(worker, s, i, func(int) {})
			}
			examples[j] = grow.NewExample(s.Window[min(s.Matches[0].Head, s.Matches[0].Dep):], -max(-maxSwing, min(loss, maxSwing)))
		}
	})
	r.old.Rules[i] = old
	examples = slices.DeleteFunc(examples, func(e grow.Example) bool { return e.Tally == grow.Tally{} })
	search := grow.Search{Prices: &r.prices[old.Shape]}
	if harmful, found := search.BestTest(examples, grow.NewThreshold(0.5), 0); found && !harmful.IsAgreement() {
		harmful.Negated = !harmful.Negated
		r.retest(i, append(slices.Clip(old.Tests), harmful), touched, -narrowPrice*search.Of(harmful))
	}
}
