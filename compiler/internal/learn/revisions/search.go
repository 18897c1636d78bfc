package revisions

import "slices"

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
	corpus *corpus
	sites
	scale priceScale
	tally tally
	found *draft
}

func newSearch(c *corpus, scale priceScale) *search {
	s := &search{corpus: c, scale: scale, tally: tally{inventory: newInventory(c)}}
	for _, sentence := range c.sentences {
		s.tally.describe(sentence)
	}
	return s
}

// twin returns a search that can run beside this one. An update of either serves both.
func (s *search) twin() *search {
	return &search{corpus: s.corpus, scale: s.scale, tally: tally{inventory: s.tally.inventory}}
}

// update takes in the trees of a trial that was kept.
func (s *search) update(t *trial) {
	for _, sentence := range s.corpus.sentences { // in order, so that facts get the same numbers in every run
		if t.revised[sentence] != nil {
			s.tally.describe(sentence)
		}
	}
}

// best returns the worthiest rule that it finds for a goal, on the sites that no refused rule matches.
func (s *search) best(g goal, refused []*draft) *draft {
	all := s.gather(s.corpus, g, refused)
	s.found = &draft{goal: g, inventory: s.tally.inventory, worth: -1}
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
	s.tally.count(matches)
	last, promised := s.tally.mostProfitable(s.scale)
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
		choices = append(choices, s.tally.mostPromising(caution))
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
