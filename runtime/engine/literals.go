package engine

// Every word's lemma and token are looked up among the values that the grammar lists, and hashing them would be
// much of the work. So a sample of each literal, its length and five of its bytes, sets one bit of a sparse filter.
// Most other texts find their bit clear, and need not be looked up.

import (
	"cmp"
	"math/bits"
)

type literalTable struct {
	all    map[string]*atomSet
	filter []uint64
	shift  uint // takes a hash to a bit of the filter
}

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

func newLiteralTable(all map[string]*atomSet) literalTable {
	size := bits.Len(uint(len(all))) + 6 // at most one bit in 64 is set
	l := literalTable{all, make([]uint64, 1<<size/64), uint(64 - size)}
	for text := range all {
		bit := sample(text) * hashFactor >> l.shift
		l.filter[bit/64] |= 1 << (bit % 64)
	}
	return l
}

// mayHave returns 1 for a literal, and 0 for nearly any other text.
func (l *literalTable) mayHave(text string) int {
	bit := sample(text) * hashFactor >> (l.shift & 63)
	return int(l.filter[bit/64] >> (bit % 64) & 1)
}

func (l *literalTable) find(text string) *atomSet {
	if l.mayHave(text) == 0 {
		return noAtoms
	}
	return cmp.Or(l.all[text], noAtoms)
}
