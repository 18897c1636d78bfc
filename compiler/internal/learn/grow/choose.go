package grow

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// negligible is a difference between scores that rounding may have made.
const negligible = 1e-9

// sampleSize is about how many right examples, and how many wrong ones, are counted to choose a test.
const sampleSize = 400

// sample returns evenly spaced examples, each weighted to stand for those left out. They are valid until the next call.
func (s *Search) sample(examples []Example) []Example {
	s.sampled = s.sampled[:0]
	var sizes, seen [2]int // of the right and the wrong
	side := func(e Example) int { return max(0, cmp.Compare(e.Wrong, e.Right)) }
	for _, e := range examples {
		sizes[side(e)]++
	}
	for _, e := range examples {
		stride := sizes[side(e)]/sampleSize + 1
		if seen[side(e)]++; seen[side(e)]%stride == stride/2 {
			s.sampled = append(s.sampled, Example{e.Words, Tally{e.Right * float32(stride), e.Wrong * float32(stride)}})
		}
	}
	return s.sampled
}

// count returns the tallies of the values at a place: one for each bit of a word, and then one for each lexeme.
func (s *Search) count(examples []Example, place int) []Tally {
	if s.counts == nil {
		s.counts = make([]Tally, cascade.Atoms+len(s.Vocabulary.Lexeme.Values))
	}
	counts := s.counts
	clear(counts)
	for _, e := range examples { // in a loop with no branch, the processor fetches many words at once
		atom := cascade.Atoms + e.Words[place].Lexeme
		counts[atom] = counts[atom].Plus(e.Tally)
	}
	counts[cascade.Atoms] = Tally{} // no rule names a rare word
	for _, e := range examples {
		for lane, set := range &e.Words[place].Bits {
			for ; set != 0; set &= set - 1 {
				atom := 64*lane + bits.TrailingZeros64(set)
				counts[atom] = counts[atom].Plus(e.Tally)
			}
		}
	}
	return counts
}

// A choice keeps the test that gives some examples the most evidence for its price.
type choice struct {
	*Prices
	goal     Threshold
	total    Tally
	evidence float64 // of the total
	best     cascade.Test
	score    float64
	options  [2][]option // to ask for, and to rule out
}

// An option is one value of an attribute.
type option struct {
	value int
	Tally
	price, score float64
}

// BestTest returns the one after which the examples have most evidence for a goal, less its price, if that is above floor.
func (s *Search) BestTest(examples []Example, goal Threshold, floor float64) (_ cascade.Test, found bool) {
	c := &choice{Prices: s.Prices, goal: goal, total: Sum(examples), score: floor}
	c.evidence = goal.Evidence(c.total)
	for _, a := range s.Vocabulary.Attributes {
		if a.Agreeing != 0 {
			agreement := cascade.Test{Place: s.Pair[0], AgreeWith: s.Pair[1], Attribute: a}
			c.offer(agreement, Sum(examples, agreement))
		}
	}
	for place := range s.Asking {
		if goal.Evidence(Tally{Right: c.total.Right})-s.Scale*min(s.Asking[place], s.RulingOut[place]) <= c.score {
			continue
		}
		counts := s.count(examples, place)
		for _, a := range s.Vocabulary.Attributes {
			c.try(place, a, counts[64*int(a.Lane)+int(a.Shift):][:a.Width()])
		}
		c.try(place, s.Vocabulary.Lexeme, counts[cascade.Atoms:])
	}
	return c.best, c.best.Attribute != nil
}

func (c *choice) offer(t cascade.Test, passing Tally) {
	if score := c.goal.Evidence(passing) - c.Of(t); score > c.score+negligible {
		c.best, c.score = t, score
	}
}

// try offers to ask for some values of an attribute, or to rule some out. Their tallies are summed, though a word may have two of them.
func (c *choice) try(place int, a *cascade.Attribute, values []Tally) {
	var all Tally
	for value, t := range values {
		if t != (Tally{}) {
			all = all.Plus(t)
			c.addOption(value, t, c.ofValue(a, value))
		}
	}
	if all == (Tally{}) {
		return
	}
	if hasAny(a) {
		c.offer(cascade.Test{Place: place, Attribute: a, Mask: a.Mask}, all)
		c.offer(cascade.Test{Place: place, Attribute: a, Mask: a.Mask, Negated: true}, c.total.minus(all))
	}
	for negated, options := range c.options {
		if c.options[negated] = options[:0]; len(options) > 0 {
			c.offer(c.combine(cascade.Test{Place: place, Attribute: a, Negated: negated == 1}, options))
		}
	}
}

// addOption notes a value if it could pay its price in a list.
func (c *choice) addOption(value int, t Tally, price float64) {
	if t.precision() > c.total.precision() {
		if score := c.goal.Evidence(t) - price; score > 0 {
			c.options[0] = append(c.options[0], option{value, t, price, score})
		}
	} else if score := c.goal.Evidence(c.total.minus(t)) - price; score > c.evidence {
		c.options[1] = append(c.options[1], option{value, t, price, score})
	}
}

// combine adds options to a test, best first, while each brings more evidence than it costs.
func (c *choice) combine(t cascade.Test, options []option) (_ cascade.Test, passing Tally) {
	slices.SortFunc(options, func(a, b option) int { return cmp.Or(cmp.Compare(b.score, a.score), a.value-b.value) })
	var listed Tally
	for _, o := range options {
		next := listed.Plus(o.Tally)
		if t.Negated {
			next = c.total.minus(next)
		}
		if c.goal.Evidence(next)-o.price <= c.goal.Evidence(passing) {
			continue
		}
		if listed, passing = listed.Plus(o.Tally), next; t.Attribute.Kind == cascade.KindLexeme {
			t.Lexemes = append(t.Lexemes, int32(o.value))
		} else {
			t.Mask |= t.Attribute.Bit(o.value)
		}
	}
	return t, passing
}
