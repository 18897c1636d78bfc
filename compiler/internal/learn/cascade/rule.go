package cascade

import (
	"math/bits"
	"slices"
)

// First is the place of the earlier word of a rule's pair. Two places of context come before it, and two after the second word.
const First = Margin

// A Shape says what lies between head and dependent.
type Shape uint8

// The shapes.
const (
	Adjacent Shape = iota // nothing
	OneApart              // one word
	Shapes
)

// Second returns the place of the later word of the pair.
func (s Shape) Second() int { return First + 1 + int(s) }

// A Test asks whether the word at a place has one of some values, or agrees with another word.
type Test struct {
	Place     int
	Attribute *Attribute
	Negated   bool
	Mask      uint64
	Lexemes   []int32 // instead of Mask, for the lexeme
	AgreeWith int     // instead of either: a later place
}

// Values returns those that the test lists, sorted.
func (t *Test) Values() (values []string) {
	for bit := range EachBit(t.Mask & t.Attribute.Mask) {
		values = append(values, t.Attribute.Values[bit-int(t.Attribute.Shift)])
	}
	for _, lexeme := range t.Lexemes {
		values = append(values, t.Attribute.Values[lexeme])
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// IsAgreement reports whether the test compares two words.
func (t *Test) IsAgreement() bool { return t.AgreeWith > 0 }

// Holds reports whether some words, by place, pass the test.
func (t *Test) Holds(words []*Word) bool {
	if !t.IsAgreement() {
		return t.passes(words[t.Place])
	}
	a := t.Attribute
	x, y := words[t.Place].Bits[a.Lane]&a.Agreeing, words[t.AgreeWith].Bits[a.Lane]&a.Agreeing
	return x&y != 0 || x == 0 || y == 0
}

func (t *Test) passes(w *Word) bool {
	if t.Lexemes != nil {
		return slices.Contains(t.Lexemes, w.Lexeme) != t.Negated
	}
	return (w.Bits[t.Attribute.Lane%Lanes]&t.Mask != 0) != t.Negated
}

// A Rule attaches a dependent to a head, marks the head and removes the dependent.
type Rule struct {
	Shape    Shape
	Side     Side
	Label    Label
	HeadTags uint64
	DepTags  uint64 // all pass on the same inherited mark, or none does
	Tests    []Test
	Repeats  int // the Recursivity
}

// Ends returns the tags of the earlier and the later word of the pair.
func (r *Rule) Ends() (first, second uint64) {
	if r.Side == Left {
		return r.DepTags, r.HeadTags
	}
	return r.HeadTags, r.DepTags
}

// Inherits returns the mark that the head takes from the dependent, or nil.
func (r *Rule) Inherits(v *Vocabulary) *Attribute {
	return v.Inherited[r.Side][bits.TrailingZeros64(r.DepTags)]
}

// Context returns how many words before and after the pair belong to a match.
// The outermost place is left out when the sentence's edge passes its tests:
// those are written as negative context, which looks at a word without taking it.
func (r *Rule) Context() (before, after int) {
	for _, t := range r.Tests {
		untaken := 0
		if t.passes(&edgeWord) {
			untaken = 1
		}
		before, after = max(before, First-t.Place-untaken), max(after, t.Place-r.Shape.Second()-untaken)
	}
	return before, after
}

// Tested returns the attributes that some rule tests, and the inherited marks among them.
func Tested(v *Vocabulary, rules []*Rule) (tested map[*Attribute]bool, inherited []*Attribute) {
	tested = map[*Attribute]bool{}
	for _, r := range rules {
		for _, t := range r.Tests {
			tested[t.Attribute] = true
		}
	}
	return tested, slices.DeleteFunc(slices.Clone(v.Attributes), func(a *Attribute) bool { return a.Kind != KindInherited || !tested[a] })
}

// Size returns how many rules a grammar needs for these: one more starts each inherited mark.
func Size(v *Vocabulary, rules []*Rule) int {
	_, inherited := Tested(v, rules)
	return len(rules) + len(inherited)
}
