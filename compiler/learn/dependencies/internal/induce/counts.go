package induce

import "github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"

// counts holds, for a set of examples, the tally of each value in each slot.
type counts struct {
	total    tally
	atoms    [cascade.Slots][cascade.Atoms]tally
	outside  [cascade.Slots]tally // where the slot is beyond the edge
	agreeing []*cascade.Attribute
	agrees   []tally
	lexemes  [cascade.Slots][]tally
	seen     [cascade.Slots][]int32 // the lexemes that have a tally
}

// isOuter reports whether a slot is two words from the pair. Rules do not test lemmas or classes there.
func isOuter(slot cascade.Slot) bool { return slot == cascade.Before2 || slot == cascade.After2 }

func newCounts(v *cascade.Vocabulary) *counts {
	c := &counts{}
	for slot := range cascade.Slots {
		c.lexemes[slot] = make([]tally, len(v.Lexeme.Values))
	}
	for _, a := range v.Attributes {
		if a.Agreeing != 0 {
			c.agreeing, c.agrees = append(c.agreeing, a), append(c.agrees, 0)
		}
	}
	return c
}

func (c *counts) clearLexemes() {
	for slot, seen := range c.seen {
		for _, lexeme := range seen {
			c.lexemes[slot][lexeme] = 0
		}
		c.seen[slot] = seen[:0]
	}
}

func (c *counts) clear() {
	c.total = 0
	clear(c.atoms[:])
	clear(c.outside[:])
	clear(c.agrees)
	c.clearLexemes()
}

func (c *counts) copyFrom(d *counts) {
	c.total, c.atoms, c.outside = d.total, d.atoms, d.outside
	copy(c.agrees, d.agrees)
	c.clearLexemes()
	for slot, seen := range d.seen {
		c.seen[slot] = append(c.seen[slot], seen...)
		for _, lexeme := range seen {
			c.lexemes[slot][lexeme] = d.lexemes[slot][lexeme]
		}
	}
}

// add counts an example with a weight, which must not be 0.
func (c *counts) add(t *table, e *example, weight tally) {
	// Reading all the words first lets their cache misses overlap.
	var words [cascade.Slots]*cascade.Word
	var atoms [cascade.Slots][]uint16
	for slot := range cascade.Slots {
		words[slot] = t.snapshot.words[int(e.start)+slot.Place(t.shape)]
		atoms[slot] = words[slot].Atoms(!isOuter(slot))
	}
	c.total += weight
	for i, a := range c.agreeing {
		c.agrees[i] += weight * tally(bit(cascade.Agree(a, words[cascade.First], words[cascade.Second])))
	}
	for slot := range cascade.Slots {
		if slot == cascade.Middle && t.shape == cascade.Adjacent {
			continue
		}
		tallies := &c.atoms[slot]
		for _, atom := range atoms[slot] {
			tallies[atom%cascade.Atoms] += weight
		}
		if isOuter(slot) {
			c.outside[slot] += weight * tally(bit(words[slot] == &outsideWord))
		} else if lexeme := words[slot].Lexeme; lexeme > 0 {
			if c.lexemes[slot][lexeme] == 0 {
				c.seen[slot] = append(c.seen[slot], lexeme)
			}
			c.lexemes[slot][lexeme] += weight
		}
	}
}
