package induce

import (
	"math/bits"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// A condition is a test, or else agreement on an attribute.
type condition struct {
	cascade.Test
	agreement *cascade.Attribute
}

// A set holds one bit for each example of a table.
type set []uint64

// A table holds examples with their weights, so that a condition can be tried on many at once.
type table struct {
	snapshot *snapshot
	shape    cascade.Shape
	examples []example
	weights  []weight // for the label in hand
	right    set      // the examples of positive weight
	open     set      // those with a weight that no rule found so far covers
}

func (t *table) load(shape cascade.Shape, examples []example) {
	t.shape, t.examples = shape, examples
}

// weighFor weighs the examples for rules with a label.
func (t *table) weighFor(label cascade.Label) {
	t.weights, t.right, t.open = resized(t.weights, len(t.examples)), t.emptied(t.right), t.emptied(t.open)
	for i := range t.examples {
		w := t.examples[i].weight(label)
		t.weights[i] = w
		t.right[i/64] |= bit(w > 0) << (i % 64)
		t.open[i/64] |= bit(w != 0) << (i % 64)
	}
}

func resized[S ~[]E, E comparable](s S, n int) S { return slices.Grow(s[:0], n)[:n] }

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func (t *table) emptied(s set) set {
	s = resized(s, (len(t.examples)+63)/64)
	clear(s)
	return s
}

// word returns the one in a slot of an example.
func (t *table) word(e *example, slot cascade.Slot) *cascade.Word {
	return t.snapshot.words[int(e.start)+slot.Place(t.shape)]
}

// narrow takes the examples that fail a condition out of s. It does not branch on the results, so that their cache misses overlap.
func (t *table) narrow(s set, c *condition) {
	words := t.snapshot.words[c.Slot.Place(t.shape):]
	for n, members := range s {
		var kept uint64
		for ; members != 0; members &= members - 1 {
			i := bits.TrailingZeros64(members)
			if e := &t.examples[n*64+i]; c.agreement != nil {
				kept |= bit(cascade.Agree(c.agreement, t.word(e, cascade.First), t.word(e, cascade.Second))) << i
			} else {
				kept |= bit(c.Passes(words[e.start])) & bit(words[e.start] != &outsideWord) << i
			}
		}
		s[n] = kept
	}
}

// covered puts in s the open examples that meet all the conditions.
func (t *table) covered(s set, conditions []condition) set {
	s = append(s[:0], t.open...)
	for i := range conditions {
		t.narrow(s, &conditions[i])
	}
	return s
}

func (t *table) tally(s set) tally {
	right, wrong := 0, 0
	for n, members := range s {
		right += bits.OnesCount64(members & t.right[n])
		for m := members &^ t.right[n]; m != 0; m &= m - 1 {
			wrong -= int(t.weights[n*64+bits.TrailingZeros64(m)])
		}
	}
	return tally(right*unit)<<32 | tally(wrong)
}

// sampleSize is about how many right examples, and how many wrong ones, are counted to
// choose a condition. The choice is then judged on all.
const sampleSize = 400

// count adds the examples of s to c, or an even sample of them with weights to match.
func (t *table) count(c *counts, s set) {
	for _, flip := range [...]uint64{0, ^uint64(0)} {
		size := 0
		for n, members := range s {
			size += bits.OnesCount64(members & (t.right[n] ^ flip))
		}
		stride := size/sampleSize + 1
		skip := stride / 2
		for n, members := range s {
			for m := members & (t.right[n] ^ flip); m != 0; m &= m - 1 {
				skip--
				if skip < 0 {
					i := n*64 + bits.TrailingZeros64(m)
					c.add(t, &t.examples[i], t.weights[i].tally()*tally(stride))
					skip = stride - 1
				}
			}
		}
	}
}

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
		words[slot] = t.word(e, slot)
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
