package core

import "strings"

// maxMorphs bounds what a MorphTable and a Memo hold. A treebank has about a thousand
// morphs; only input that puts something unique on every word comes near the bound.
const maxMorphs = 1 << 13

// maxKeyBytes keeps outsized keys out of a MorphTable, so that its memory is bounded too.
const maxKeyBytes = 512

// Slots below firstSlot are not handed out by a MorphTable: 0 is that of every morph that
// no table holds, and 1 that of the closing word which Close adds.
const firstSlot = 2

// A MorphTable lets a reader find the Morph for a piece of input that it has seen before.
// The zero value is an empty table.
type MorphTable struct{ known map[string]*Morph }

// Find returns the morph stored under key, or nil.
func (t *MorphTable) Find(key []byte) *Morph { return t.known[string(key)] }

// Store remembers a new morph under key, and returns it.
func (t *MorphTable) Store(key string, m *Morph) *Morph {
	if len(key) > maxKeyBytes {
		return m
	}
	if t.known == nil || len(t.known) >= maxMorphs {
		t.known = map[string]*Morph{}
	}
	m.slot = firstSlot + len(t.known)
	t.known[strings.Clone(key)] = m
	return m
}

// A Memo remembers one answer per unchanging Morph, without hashing. It may forget.
// The zero value is empty.
type Memo[V any] struct{ slots []memoSlot[V] }

type memoSlot[V any] struct {
	morph  *Morph
	answer V
}

// Find returns the answer stored for m, or nil.
func (c *Memo[V]) Find(m *Morph) *V {
	if m.slot < len(c.slots) && c.slots[m.slot].morph == m {
		return &c.slots[m.slot].answer
	}
	return nil
}

// Store remembers the answer for m. The result is valid until the next Store.
func (c *Memo[V]) Store(m *Morph, answer V) *V {
	for m.slot >= len(c.slots) {
		c.slots = append(c.slots, memoSlot[V]{})
	}
	c.slots[m.slot] = memoSlot[V]{m, answer}
	return &c.slots[m.slot].answer
}
