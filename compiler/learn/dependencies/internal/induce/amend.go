package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
)

// An amender changes the tests of the rule that a reviser has come to.
type amender struct {
	*reviser
	prices  *prices
	chooser chooser
	table   table
	counts  *counts
}

func newAmender(r *reviser, p *prices) *amender {
	return &amender{r, p, chooser{vocabulary: r.vocabulary, prices: p}, table{snapshot: new(snapshot)}, newCounts(r.vocabulary)}
}

// replace puts a rule in the place of the old rule i if that gains more than so many words.
func (r *reviser) replace(i int, rule *cascade.Rule, among []*sentence, words float64) {
	const batch, trial = 4096, 64
	old, m := r.old.Rules[i], cascade.NewMatcher(rule)
	r.old.Rules[i] = m
	var changed []*sentence
	total := 0
	for some := range slices.Chunk(among, batch) {
		differing := parallel.Gather(some, func(s *sentence, list []*sentence) []*sentence {
			var now, before [4]cascade.Match
			if !m.LacksTags(&s.State) && !slices.Equal(m.Find(&s.State, now[:0]), old.Find(&s.State, before[:0])) {
				list = append(list, s)
			}
			return list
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
func (a *amender) broaden(i int) {
	for at := len(a.old.Rules[i].Tests) - 1; at >= 0; at-- {
		rule := a.old.Rules[i].Clone()
		price := a.prices.ofTest(&rule.Tests[at])
		rule.Tests = slices.Delete(rule.Tests, at, at+1)
		a.replace(i, rule, a.sentences, -broadenPrice*price)
	}
}

// narrow gives the old rule i one more test, if it can tell where the rule does harm.
func (a *amender) narrow(i int) {
	const mostSites, maxSwing = 3000, 3
	m := &a.old.Rules[i]
	if len(m.Tests) >= maxConditions {
		return
	}
	touched := a.touchedBy(i)
	// A sentence's gain or loss can be put down to a match only if the rule has no other match there.
	sites := slices.DeleteFunc(findSites(m, touched[:min(len(touched), mostSites)]), func(s site) bool { return len(s.matches) > 1 })
	a.old.Enable(i, false)
	gains, _ := a.gains(sentencesOf(sites), i)
	a.old.Enable(i, true)

	a.table.snapshot.reset()
	a.table.load(m.Shape, nil)
	a.counts.clear()
	for j, site := range sites {
		if harm := weight(max(-maxSwing, min(gains[j], maxSwing))) * unit; harm != 0 {
			site.ListAtoms(a.vocabulary)
			e := example{start: a.table.snapshot.addWords(site.sentence) + min(site.matches[0].Head, site.matches[0].Dep)}
			a.counts.add(&a.table, &e, harm.tally())
		}
	}
	harmful, _, ok := a.chooser.choose(a.counts, m.Shape, newThreshold(0.5), 0)
	if !ok || harmful.agreement != nil {
		return
	}
	rule := m.Clone()
	harmful.Negated = !harmful.Negated
	rule.Tests = append(rule.Tests, harmful.Test)
	a.replace(i, rule, touched, narrowPrice*a.prices.ofTest(&harmful.Test))
}
