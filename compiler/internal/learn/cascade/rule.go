package cascade

import (
	"math/bits"
	"slices"
)

// A Slot is a place in a rule's pattern.
type Slot uint8

// The slots, from left to right. First and Second are the head and the
// dependent in sentence order. Middle lies between them, if anything does.
const (
	Before2 Slot = iota
	Before1
	First
	Middle
	Second
	After1
	After2
	Slots
)

// Place returns how many words the slot lies after Before2.
func (s Slot) Place(shape Shape) int {
	if s > Middle && shape == Adjacent {
		return int(s) - 1
	}
	return int(s)
}

// A Shape says what lies between head and dependent.
type Shape uint8

// The shapes.
const (
	Adjacent Shape = iota // nothing
	OneApart              // the Middle word
	Shapes
)

// A Test asks whether the word in a slot has one of some values.
type Test struct {
	Slot      Slot
	Negated   bool
	Attribute *Attribute
	Mask      uint64
	Lexemes   []int32 // instead of Mask, for the lexeme
}

// Passes reports whether w passes the test.
func (t *Test) Passes(w *Word) bool {
	if t.Lexemes != nil {
		return slices.Contains(t.Lexemes, w.Lexeme) != t.Negated
	}
	return (w.Bits[t.Attribute.Lane%Lanes]&t.Mask != 0) != t.Negated
}

// Agree reports whether two words pass Agreement on an attribute.
func Agree(a *Attribute, v, w *Word) bool {
	x, y := v.Bits[a.Lane%Lanes]&a.Agreeing, w.Bits[a.Lane%Lanes]&a.Agreeing
	return x&y != 0 || x == 0 || y == 0
}

// A Rule attaches a dependent to a head, marks the head and removes the dependent.
type Rule struct {
	Shape     Shape
	Side      Side
	Label     Label
	HeadTags  uint64
	DepTags   uint64 // all pass on the same inherited mark, or none does
	Tests     []Test
	Agreement []*Attribute
	Repeats   int // the Recursivity
}

// Clone returns a copy whose lists can be changed.
func (r *Rule) Clone() *Rule {
	c := *r
	c.Tests, c.Agreement = slices.Clone(r.Tests), slices.Clone(r.Agreement)
	return &c
}

// Ends returns the tags of the First and Second slots.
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
// The outermost slot is left out when the sentence's edge passes its tests:
// those are written as negative context, which looks at a word without taking it.
func (r *Rule) Context() (before, after int) {
	for i := range r.Tests {
		t := &r.Tests[i]
		reach := 1
		if t.Passes(&EdgeWord) {
			reach = 0
		}
		switch t.Slot {
		case Before2:
			before = max(before, reach+1)
		case Before1:
			before = max(before, reach)
		case After1:
			after = max(after, reach)
		case After2:
			after = max(after, reach+1)
		}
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
