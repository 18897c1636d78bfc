package revisions

import (
	"cmp"
	"math"
	"slices"
)

// A factCounts counts, for every fact at every place, the effect of the matches that have it.
type factCounts struct {
	*inventory
	total   Effect
	cells   [layoutPlace + 1][]cell // by place, then by fact
	touched []cellIndex
}

type cell struct {
	present Effect
	usable  Effect // of those with a free witness
}

type cellIndex struct {
	place int
	fact  fact
}

func (t *factCounts) count(matches []match) {
	for _, at := range t.touched {
		t.cells[at.place][at.fact] = cell{}
	}
	t.total, t.touched = effectOf(matches), t.touched[:0]
	for place := range t.cells {
		cells := append(t.cells[place], make([]cell, len(t.statements)-len(t.cells[place]))...)
		t.cells[place] = cells
		for _, m := range matches {
			for _, f := range m.facts[place] {
				c := &cells[f.fact]
				if c.present == (Effect{}) {
					t.touched = append(t.touched, cellIndex{place, f.fact})
				}
				c.present.add(m.effect)
				if f.witnesses&^m.taken != 0 {
					c.usable.add(m.effect)
				}
			}
		}
	}
}

// mostPromising returns the condition of one fact from which a rule may best grow. It has no fact if none helps.
func (t *factCounts) mostPromising(caution float64) (best condition) {
	promise := func(e Effect) float64 {
		return float64(e.Mended) * math.Pow(float64(e.Mended)/float64(e.Mended+e.Broken+2), caution)
	}
	most := 0.0
	for _, at := range t.touched {
		c := t.cells[at.place][at.fact]
		for i, e := range [...]Effect{c.usable, t.total.minus(c.present)} {
			if float64(e.Mended) <= most || i == 1 && !t.statements[at.fact].isNegatable() || !narrows(e, t.total) {
				continue
			}
			if p := promise(e); p > most {
				best, most = condition{at.place, []fact{at.fact}, i == 1}, p
			}
		}
	}
	return best
}

// narrows reports whether a part of some matches is rid of enough of their harm to be worth a condition.
func narrows(part, whole Effect) bool {
	const mostHarmLeft = 0.8
	return float64(part.Broken*whole.Mended) < mostHarmLeft*float64(whole.Broken*part.Mended)
}

// mostProfitable returns the condition after which the matches are worth most, and that worth.
// It may list several values of one property. Their effects are summed, though a word may have two of them.
func (t *factCounts) mostProfitable(scale priceScale) (best condition, most float64) {
	type list struct {
		place int
		property
		negated bool
	}
	type item struct {
		fact   fact
		profit float64
	}
	var lists []list
	items := map[list][]item{}
	for _, at := range t.touched {
		c := t.cells[at.place][at.fact]
		for i, profit := range [...]float64{c.usable.profit(), -c.present.profit()} {
			if profit <= scale.of(valuePrice) || i == 1 && !t.statements[at.fact].isNegatable() {
				continue
			}
			l := list{at.place, t.statements[at.fact].property, i == 1}
			if items[l] == nil {
				lists = append(lists, l)
			}
			items[l] = append(items[l], item{at.fact, profit})
		}
	}
	most = math.Inf(-1)
	for _, l := range lists {
		slices.SortStableFunc(items[l], func(a, b item) int { return cmp.Compare(b.profit, a.profit) })
		c, sum := condition{place: l.place, negated: l.negated}, 0.0
		if l.negated {
			sum = t.total.profit()
		}
		for _, it := range items[l][:min(len(items[l]), l.maxValues(l.negated))] {
			c.facts, sum = append(c.facts, it.fact), sum+it.profit
		}
		if sum -= scale.price([]condition{c}); sum > most {
			best, most = c, sum
		}
	}
	return best, most
}

func (p property) maxValues(negated bool) int {
	if negated && p.aspect >= dependentLabel && p.aspect <= dependentFeature {
		return 1
	}
	return maxValues
}
