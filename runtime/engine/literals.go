package engine

// Every word's lemma and token are looked up among the values that the grammar lists, and hashing them would be
// much of the work. So a sparse table is indexed by a sample of a text: its length and five of its bytes.
// Most texts find an empty slot, or the one literal that they can be. Only literals that share a slot need the map.

import (
	"cmp"
	"math/bits"
)

type literalTable struct {
	all   map[string]*atomSet
	slots []*literal
	shift uint // takes a hash to a slot
}

type literal struct {
	text   string
	passed *atomSet
}

// severalLiterals is in a slot that they share.
var severalLiterals = new(literal)

// sampleBytes is the length up to which a sample holds the whole text.
const sampleBytes = 5

// sample packs a text's length and five of its bytes. It has no branch on the length, which could not be predicted.
func sample(text string) uint64 {
	n := len(text)
	if n == 0 {
		return 0
	}
	return uint64(n)<<40 | uint64(text[0]) | uint64(text[n>>2])<<8 | uint64(text[n>>1])<<16 | uint64(text[n-1-n>>2])<<24 | uint64(text[n-1])<<32
}

func (l *literalTable) slot(text string) **literal {
	return &l.slots[sample(text)*hashFactor>>(l.shift&63)]
}

func newLiteralTable(all map[string]*atomSet) literalTable {
	size := bits.Len(uint(len(all))) + 3 // at most an eighth full
	l := literalTable{all, make([]*literal, 1<<size), uint(64 - size)}
	for text, passed := range all {
		if slot := l.slot(text); *slot == nil {
			*slot = &literal{text, passed}
		} else {
			*slot = severalLiterals
		}
	}
	return l
}

func (l *literalTable) find(text string) *atomSet {
	switch found := *l.slot(text); {
	case found == severalLiterals:
		return cmp.Or(l.all[text], noAtoms)
	case found != nil && found.text == text:
		return found.passed
	}
	return noAtoms
}
