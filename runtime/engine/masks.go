package engine

// A sentence is held as blocks of 63 words. A block has one mask per atom, with a bit for each
// word that passes it. The first word is bit 62 and the last bit 0, so a carry runs toward the
// start of the sentence; bit 63 catches the carry into the block before. One further position,
// after the last word, is always live and passes no atom: patterns may end there.
//
// Patterns are matched from their last element back to their first. At each point a mask, at,
// holds the live words from which the rest of the pattern fits. A removed word keeps its bit, and
// an addition carries across it, so nothing is ever compacted.

import "math/bits"

const (
	blockWords = 63
	wordBits   = 1<<blockWords - 1
)

// The masks of a block that the engine keeps. Those from FirstFree on are the grammar's.
const (
	Live      = iota // the words that are still present
	First            // the first of them in the sentence
	Start            // where the current step's pattern fits
	FirstFree        // its atoms, then its shortcuts, then masks for its optional elements
)

// One returns the live words that pass test and come just before a word of at.
// The carry goes from each block to the one before it, and starts at 0.
func One(test, at, live, carry uint64) (words, carryOut uint64) {
	sum := (at<<1 | carry) + (wordBits &^ live)
	return sum & live & test, sum >> blockWords
}

// Many returns the live words that start a run of words that pass test, up to a word of at.
func Many(test, at, live, carry uint64) (words, carryOut uint64) {
	passable := (test | ^live) & wordBits
	seeds := (at<<1 | carry) & passable
	sum := seeds + passable
	return (sum ^ passable | seeds) & test & live, (sum | at<<1) >> blockWords
}

// After returns the live words that come just after a live word that passes test.
// Unlike One, it carries from each block to the one after it.
func After(test, live, carry uint64) (words, carryOut uint64) {
	mirror := func(mask uint64) uint64 { return bits.Reverse64(mask) >> 1 }
	words, carryOut = One(wordBits, mirror(test&live), mirror(live), carry)
	return mirror(words), carryOut
}

// firstWord returns the number in the sentence of the first word in a block's mask, which is not empty.
func firstWord(block int32, words uint64) int32 {
	return (block+1)*blockWords - int32(bits.Len64(words))
}

// lastWord is firstWord for the last.
func lastWord(block int32, words uint64) int32 {
	return (block+1)*blockWords - 1 - int32(bits.TrailingZeros64(words))
}
