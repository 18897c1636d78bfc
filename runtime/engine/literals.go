package engine

import "math/bits"

// A literalTable finds the answer of any text from the values that a grammar lists for one feature.
// Every word's lemma and token come here, so a few of their bytes usually decide, with no hashing.
type literalTable struct {
	all     map[string]*answer
	slots   []uint32 // by a sample's hash: noLiteral, severalLiterals, or an index into entries
	entries []literal
	filter  []uint64 // a bit by a sample's hash, small enough to stay in the processor's nearest cache
	shift   uint
}

type literal struct {
	sample uint64
	text   string
	answer *answer
}

const (
	noLiteral = iota
	severalLiterals
	firstLiteral
)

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

// bitsPerSlot is the log of how much finer the filter is than the slots.
const bitsPerSlot = 2

func (l *literalTable) hash(sample uint64) uint64 {
	return sample * 0x9e3779b97f4a7c15 >> (l.shift & 63)
}

func (l *literalTable) slot(sample uint64) *uint32 { return &l.slots[l.hash(sample)>>bitsPerSlot] }

func newLiteralTable(all map[string]*answer) literalTable {
	size := bits.Len(uint(len(all))) + 3 // at most an eighth full, so that few literals share a slot
	l := literalTable{
		all: all, slots: make([]uint32, 1<<size), shift: uint(64 - size - bitsPerSlot),
		entries: make([]literal, firstLiteral, firstLiteral+len(all)),
	}
	l.filter = make([]uint64, len(l.slots)<<bitsPerSlot/64+1)
	l.entries[noLiteral].answer = noAnswer
	for text, answer := range all {
		hash := l.hash(sample(text))
		l.filter[hash/64] |= 1 << (hash % 64)
		if slot := l.slot(sample(text)); *slot == noLiteral {
			*slot, l.entries = uint32(len(l.entries)), append(l.entries, literal{sample(text), text, answer})
		} else {
			*slot = severalLiterals
		}
	}
	return l
}

// mayHave returns 1 if a literal has the sample, and otherwise nearly always 0.
func (l *literalTable) mayHave(sample uint64) int {
	hash := l.hash(sample)
	return int(l.filter[hash/64] >> (hash % 64) & 1)
}

func (l *literalTable) find(text string) *answer {
	s := sample(text)
	if l.mayHave(s) == 0 {
		return noAnswer
	}
	index := *l.slot(s)
	if e := &l.entries[index]; e.sample == s && len(text) > 0 && (len(text) <= sampleBytes || e.text == text) {
		return e.answer
	}
	if index == severalLiterals || len(text) == 0 {
		if a, ok := l.all[text]; ok {
			return a
		}
	}
	return noAnswer
}
