package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/parallel"
)

// These turn prices into words: adding a part must gain, and removing one may lose, so many words for each unit of its price.
const dropPrice, narrowPrice, broadenPrice = 0.15, 0.3, 0.5

// A reviser goes through a grammar once. It holds the sentences at the rule that it has
// come to, and tries each change by parsing those that it touches to their end.
type reviser struct {
	chooser
	sentences []*sentence
	rules     []*cascade.Rule // those that it has kept
	old       *cascade.Cascade
	firesIn   [][]*sentence   // by old rule; it may also list sentences in which it fires no more
	forks     []cascade.State // one for each worker
	counts    *counts
	table     table
}

func newReviser(v *cascade.Vocabulary, p *prices, trees []*cascade.Tree, rules []*cascade.Rule) *reviser {
	r := &reviser{
		chooser: chooser{vocabulary: v, prices: p}, counts: newCounts(v), table: table{snapshot: new(snapshot)}, sentences: newSentences(trees),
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
		if !r.drop(i, dropPrice*r.prices.ofRule(r.old.Rules[i].Rule)) {
			r.narrow(i)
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
		if !r.drop(i, words) {
			r.keep(i)
		} else if all := slices.Concat(r.rules, waiting[i+1:]); fit(all) {
			return all
		}
	}
	return r.rules
}

// finish parses a copy of s to its end, from the old rule next on, and returns how many words come out right.
func (r *reviser) finish(worker int, s *sentence, next int, observe func(int, []cascade.Match)) int {
	fork := &r.forks[worker]
	fork.Fork(&s.State)
	r.old.Finish(fork, next, observe)
	return fork.Score()
}

func ignore(int, []cascade.Match) {}

// gains returns how many more words of each sentence come out right with the old rules as they are now.
func (r *reviser) gains(sentences []*sentence, next int) (gains []int, sum int) {
	gains = make([]int, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		gains[i] = r.finish(worker, sentences[i], next, ignore) - sentences[i].score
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
		s.score = r.finish(worker, s, next, func(rule int, _ []cascade.Match) {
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
		s.Apply(r.vocabulary, m, func([]cascade.Match) {})
	}
	r.firesIn[i] = nil
}

// replace puts a rule in the place of the old rule i if that gains more than so many words.
func (r *reviser) replace(i int, rule *cascade.Rule, among []*sentence, words float64) {
	const batch, trial = 4096, 64
	old, m := r.old.Rules[i], cascade.NewMatcher(rule)
	r.old.Rules[i] = m
	var changed []*sentence
	total := 0
	for some := range slices.Chunk(among, batch) {
		differing := parallel.Gather(some, func(s *sentence) (*sentence, bool) {
			var now, before [4]cascade.Match
			return s, !slices.Equal(m.Find(&s.State, now[:0]), old.Find(&s.State, before[:0]))
		})
		for few := range slices.Chunk(differing, trial) {
			_, gain := r.gains(few, i)
			total += gain
			if float64(total) < min(0, words)-plainLoss {
				r.old.Rules[i] = old
				return
			}
		}
		changed = append(changed, differing...)
	}
	if float64(total) <= words {
		r.old.Rules[i] = old
		return
	}
	r.firesIn[i] = append(r.firesIn[i], changed...)
	if rule.Repeats > 0 {
		changed = r.touchedBy(i) // where the first matches are the same, later ones may differ
	}
	r.rescore(changed, i)
}

// broaden takes from the old rule i each test that does not pay.
func (r *reviser) broaden(i int) {
	for at := len(r.old.Rules[i].Tests) - 1; at >= 0; at-- {
		rule := r.old.Rules[i].Clone()
		price := r.prices.ofTest(&rule.Tests[at])
		rule.Tests = slices.Delete(rule.Tests, at, at+1)
		r.replace(i, rule, r.sentences, -broadenPrice*price)
	}
}

// narrow gives the old rule i one more test, if it can tell where the rule does harm.
func (r *reviser) narrow(i int) {
	const mostSites, maxSwing = 3000, 3
	m := &r.old.Rules[i]
	if len(m.Tests) >= maxConditions {
		return
	}
	touched := r.touchedBy(i)
	// A sentence's gain or loss can be put down to a match only if the rule has no other match there.
	sites := slices.DeleteFunc(findSites(m, touched[:min(len(touched), mostSites)]), func(s site) bool { return len(s.matches) > 1 })
	r.old.Enable(i, false)
	gains, _ := r.gains(sentencesOf(sites), i)
	r.old.Enable(i, true)

	r.table.snapshot.reset()
	r.table.load(m.Shape, nil)
	r.counts.clear()
	for j, site := range sites {
		if harm := weight(max(-maxSwing, min(gains[j], maxSwing))) * unit; harm != 0 {
			site.ListAtoms(r.vocabulary)
			e := example{start: r.table.snapshot.addWords(site.sentence) + min(site.matches[0].Head, site.matches[0].Dep)}
			r.counts.add(&r.table, &e, harm.tally())
		}
	}
	harmful, _, ok := r.choose(r.counts, m.Shape, newThreshold(0.5), 0)
	if !ok || harmful.agreement != nil {
		return
	}
	rule := m.Clone()
	harmful.Negated = !harmful.Negated
	rule.Tests = append(rule.Tests, harmful.Test)
	r.replace(i, rule, touched, narrowPrice*r.prices.ofTest(&harmful.Test))
}
