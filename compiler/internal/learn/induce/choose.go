package induce

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// A chooser finds the condition that gives a set of examples the most evidence for its price.
type chooser struct {
	vocabulary *cascade.Vocabulary
	prices     *prices
	threshold  threshold
	best       condition
	score      float64 // evidence less the price of best
	found      bool
	options    [2][]option
}

// An option is a value that a test could ask for, or rule out.
type option struct {
	value        int32
	tally        tally
	price, score float64
}

// choose returns the best condition and its score, if it scores above floor.
func (ch *chooser) choose(c *counts, shape cascade.Shape, b threshold, floor float64) (condition, float64, bool) {
	ch.threshold, ch.score, ch.found = b, floor, false
	for i, a := range c.agreeing {
		ch.offer(condition{agreement: a}, b.evidence(c.agrees[i])-ch.prices.agreement)
	}
	for _, slot := range [...]cascade.Slot{cascade.First, cascade.Second, cascade.Middle, cascade.After1, cascade.Before1, cascade.After2, cascade.Before2} {
		if slot == cascade.Middle && shape == cascade.Adjacent {
			continue
		}
		total := c.total - c.outside[slot]
		if float64(total.right())*b.perRight/unit-ch.prices.slot[slot] <= ch.score {
			continue
		}
		for _, a := range ch.vocabulary.Attributes {
			if a.Kind == cascade.KindClass && isOuter(slot) {
				break // classes come last
			}
			if a.Kind != cascade.KindTag || slot != cascade.First && slot != cascade.Second {
				ch.tryAttribute(slot, a, &c.atoms[slot], total)
			}
		}
		ch.tryLexemes(slot, c, total)
	}
	return ch.best, ch.score, ch.found
}

func (ch *chooser) offer(c condition, score float64) {
	if score > ch.score+1e-9 {
		ch.best, ch.score, ch.found = c, score, true
	}
}

// isBetter reports whether part is more precise than the whole.
func isBetter(part, whole tally) bool {
	return part.right()*whole.wrong() > whole.right()*part.wrong()
}

// offerMask offers to ask for the values in a mask or to rule them out, whichever raises precision.
func (ch *chooser) offerMask(slot cascade.Slot, a *cascade.Attribute, mask uint64, part, total tally) {
	negated := !isBetter(part, total)
	if negated {
		part = total - part
	}
	if score := ch.threshold.evidence(part) - ch.prices.slot[slot] - ch.prices.value[a.Kind]; score > ch.score {
		ch.offer(condition{Test: cascade.Test{Slot: slot, Negated: negated, Attribute: a, Mask: mask}}, score)
	}
}

func (ch *chooser) tryAttribute(slot cascade.Slot, a *cascade.Attribute, table *[cascade.Atoms]tally, total tally) {
	first := int(a.Lane)*64 + int(a.Shift)
	values := table[first : first+a.Width()]
	var sum tally
	var last, distinct int
	for i, t := range values {
		if t != 0 {
			sum, last, distinct = sum+t, i, distinct+1
		}
	}
	switch {
	case distinct == 0:
		return
	case distinct == 1:
		ch.offerMask(slot, a, a.Bit(last), sum, total)
		return
	case a.Kind != cascade.KindTag:
		ch.offerMask(slot, a, a.Mask, sum, total)
	}
	for i, t := range values {
		if t != 0 {
			ch.addOption(int32(i), t, total, ch.prices.value[a.Kind])
		}
	}
	ch.offerLists(slot, a, total)
}

func (ch *chooser) tryLexemes(slot cascade.Slot, c *counts, total tally) {
	for _, lexeme := range c.seen[slot] {
		if t := c.lexemes[slot][lexeme]; t.right()+t.wrong() > unit {
			ch.addOption(lexeme, t, total, ch.prices.lexeme[lexeme])
		}
	}
	ch.offerLists(slot, ch.vocabulary.Lexeme, total)
}

// offerLists offers the best list of the options to ask for, and of those to rule out, and forgets the options.
func (ch *chooser) offerLists(slot cascade.Slot, a *cascade.Attribute, total tally) {
	for negated, options := range ch.options {
		ch.options[negated] = options[:0]
		chosen, score := ch.combine(options, total, negated == 1)
		if score -= ch.prices.slot[slot]; len(chosen) == 0 || score <= ch.score {
			continue
		}
		test := cascade.Test{Slot: slot, Negated: negated == 1, Attribute: a}
		for _, o := range chosen {
			if a.Kind == cascade.KindLexeme {
				test.Lexemes = append(test.Lexemes, o.value)
			} else {
				test.Mask |= a.Bit(int(o.value))
			}
		}
		ch.offer(condition{Test: test}, score)
	}
}

// addOption notes a value if it could pay its price in a list.
func (ch *chooser) addOption(value int32, t, total tally, price float64) {
	if isBetter(t, total) {
		if score := ch.threshold.evidence(t) - price; score > 0 {
			ch.options[0] = append(ch.options[0], option{value, t, price, score})
		}
	} else if score := ch.threshold.evidence(total-t) - price; score > ch.threshold.evidence(total) {
		ch.options[1] = append(ch.options[1], option{value, t, price, score})
	}
}

// combine takes options, best first, while each adds more evidence than it costs.
func (ch *chooser) combine(options []option, total tally, negated bool) (chosen []option, score float64) {
	slices.SortFunc(options, func(a, b option) int { return cmp.Or(cmp.Compare(b.score, a.score), int(a.value-b.value)) })
	var kept tally
	if negated {
		kept = total
	}
	price := 0.0
	chosen = options[:0]
	for _, o := range options {
		next := kept + o.tally
		if negated {
			next = kept - o.tally
		}
		if s := ch.threshold.evidence(next) - price - o.price; s > score {
			kept, price, score, chosen = next, price+o.price, s, append(chosen, o)
		}
	}
	return chosen, score
}
