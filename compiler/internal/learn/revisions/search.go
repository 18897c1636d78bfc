package revisions

import (
	"cmp"
	"slices"
)

// A rule's worth is in words. It pays for each part, since each is a chance to fit the treebank by accident.
const (
	brokenPrice    = 1.2
	conditionPrice = 1.5
	valuePrice     = 1.5 // of each further value in a list
	minWorth       = 1.0
	maxConditions  = 5
	maxValues      = 8
)

// cautions say how much a growing rule favours precision over reach. A rule is grown with each.
var cautions = []float64{0.2, 0.5, 1.2}

// A condition asks that a word of the path, or the layout, have one of some facts; or that it have none.
type condition struct {
	place   int // in the path, or layoutPlace
	facts   []fact
	negated bool
}

const layoutPlace = maxPath

// A draft is a rule that the engine has not yet run.
type draft struct {
	goal
	conditions []condition
	worth      float64
	inventory  *inventory
}

func (e Effect) profit() float64 { return float64(e.Mended) - brokenPrice*float64(e.Broken) }

func (e Effect) minus(part Effect) Effect {
	return Effect{e.Mended - part.Mended, e.Broken - part.Broken}
}

func (e *Effect) add(more Effect) { e.Mended, e.Broken = e.Mended+more.Mended, e.Broken+more.Broken }

// A priceScale multiplies the prices of a rule's parts, and the least worth.
type priceScale float64

// retaggedScale is for a treebank with two taggings. Each sentence then counts twice, and a tagger's mistakes
// are more chance patterns to fit. It was chosen on Italian and Russian.
const retaggedScale = 2.5

func (s priceScale) of(price float64) float64 { return float64(s) * price }

func (s priceScale) price(conditions []condition) (sum float64) {
	for _, c := range conditions {
		sum += conditionPrice + valuePrice*float64(len(c.facts)-1)
	}
	return s.of(sum)
}

func (s priceScale) worth(e Effect, conditions []condition) float64 {
	return e.profit() - s.price(conditions)
}

// A search finds a goal's best conditions. It keeps its storage from one goal to the next.
type search struct {
	corpus corpus
	sites
	scale  priceScale
	counts factCounts
	found  *draft
}

// best returns the worthiest rule that it finds for a goal, on the sites that no refused rule matches.
func (s *search) best(g goal, refused []*draft) *draft {
	all := s.gather(s.corpus, g, refused)
	s.found = &draft{goal: g, inventory: s.counts.inventory, worth: -1}
	s.consider(nil, all)
	s.grow(nil, all, cautions)
	for improved := true; improved && s.found.worth >= s.scale.of(minWorth)/2; {
		improved = s.polish(all)
	}
	return s.found
}

func (s *search) consider(conditions []condition, matches []match) bool {
	w := s.scale.worth(effectOf(matches), conditions)
	if w <= s.found.worth {
		return false
	}
	s.found.conditions, s.found.worth = conditions, w
	return true
}

// finish considers the conditions with the one more that leaves them worth most.
func (s *search) finish(conditions []condition, matches []match) bool {
	s.counts.count(matches)
	last, promised := s.counts.mostProfitable(s.scale)
	if promised-s.scale.price(conditions) <= s.found.worth {
		return false
	}
	return s.consider(with(conditions, last), last.filter(matches))
}

// grow adds one condition after another. The cautions go together for as long as they choose alike.
func (s *search) grow(conditions []condition, matches []match, cautions []float64) {
	atBest := float64(effectOf(matches).Mended) - s.scale.price(conditions) - s.scale.of(conditionPrice)
	if len(conditions) == maxConditions || atBest <= s.found.worth {
		return
	}
	s.finish(conditions, matches)
	var choices []condition
	for _, caution := range cautions {
		choices = append(choices, s.counts.mostPromising(caution))
	}
	for first, end := 0, 0; first < len(choices); first = end {
		c := choices[first]
		for end < len(choices) && c.equal(choices[end]) {
			end++
		}
		if c.facts != nil {
			s.grow(with(conditions, c), c.filter(matches), cautions[first:end])
		}
	}
}

// polish tries to drop each condition of the best rule, or to put a better one in its place.
func (s *search) polish(all []match) bool {
	conditions := s.found.conditions
	for i := range conditions {
		others, matches := slices.Delete(slices.Clone(conditions), i, i+1), all
		for _, c := range others {
			matches = c.filter(matches)
		}
		if dropped := s.consider(others, matches); s.finish(others, matches) || dropped {
			return true
		}
	}
	return false
}

func with(conditions []condition, c condition) []condition { return append(slices.Clip(conditions), c) }

func (c condition) equal(other condition) bool {
	return c.place == other.place && c.negated == other.negated && slices.Equal(c.facts, other.facts)
}

// A site is a path on which a goal's move would mend or break a word.
type site struct {
	facts  [layoutPlace + 1][]finding // by place
	effect Effect
	words  wordSet
}

// A match is a site that passes some conditions.
type match struct {
	*site
	taken wordSet // by the path, and by the conditions' own nodes
}

// sites is the storage of one goal's sites.
type sites struct {
	list    []site
	layouts []finding
	matches []match
	stretch stretch
}

// gather returns a goal's sites, less those of the refused rules. They are valid until the next call.
func (s *sites) gather(c corpus, g goal, refused []*draft) []match {
	s.list, s.layouts, s.matches = s.list[:0], s.layouts[:0], s.matches[:0]
	for _, in := range c {
		for word, n := range in.tree {
			if n.Label == g.from && n.Head != noHead {
				g.follow(in, word, func(p path) { s.add(g, in, p) })
			}
		}
	}
	for i := range s.list {
		m := match{&s.list[i], s.list[i].words}
		if !slices.ContainsFunc(refused, m.passesAll) {
			s.matches = append(s.matches, m)
		}
	}
	return s.matches
}

func (s *sites) add(g goal, in *sentence, p path) {
	if cmp.Compare(p[0], p.partner()) != g.side {
		return
	}
	gain := g.gain(in, p)
	if gain == 0 {
		return
	}
	added := site{effect: Effect{max(0, gain), max(0, -gain)}}
	for place, word := range p {
		added.words |= only(word)
		added.facts[place] = in.facts[word].all
		if place > 1 && place < len(p)-1 {
			added.facts[place] = added.facts[place][:min(basicFacts, len(added.facts[place]))]
		}
	}
	start := len(s.layouts)
	s.layouts = s.stretch.appendLayout(s.layouts, in, p)
	added.facts[layoutPlace] = s.layouts[start:]
	s.list = append(s.list, added)
}

func (m match) passesAll(d *draft) bool {
	return !slices.ContainsFunc(d.conditions, func(c condition) bool { return !m.take(c) })
}

// take reports whether the match passes a condition, and notes the word that this uses up if there is no choice of one.
func (m *match) take(c condition) bool {
	var witnesses wordSet
	for _, f := range m.facts[c.place] {
		if slices.Contains(c.facts, f.fact) {
			witnesses |= f.witnesses
		}
	}
	if c.negated {
		return witnesses == 0
	}
	free := witnesses &^ m.taken
	if free&(free-1) == 0 {
		m.taken |= free
	}
	return free != 0
}

func (c condition) filter(matches []match) (passed []match) {
	for _, m := range matches {
		if m.take(c) {
			passed = append(passed, m)
		}
	}
	return passed
}

func effectOf(matches []match) (sum Effect) {
	for _, m := range matches {
		sum.add(m.effect)
	}
	return sum
}
