package engine

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/deppc/deppc/runtime/internal/model"
)

// A Matcher is one worker of a generated parser. Rules read its masks and call its methods.
type Matcher struct {
	// Blocks holds the masks of each block, from the sentence's last block to its first.
	Blocks [][]uint64

	*tables
	s     *Sentence
	masks []uint64 // all blocks, first to last
	slots []slot   // one per word, and one for the end

	rule       *Rule
	applied    int // counts applications of rules, to date refusals
	matchStart int
	cursor     int
	deferred   []Match

	possible []uint64 // the rules whose needs some word has met
	pass     passState

	token, lemma, tag, pos int // indexes into features, or None where no atom reads them
	morphAtoms             model.Memo[[]int32]
	answers                []map[string][]int32 // by feature
	scratch                []int32
}

// A slot is a word's place in the masks and in the list of live words.
type slot struct {
	bit        uint64
	block      int32 // where its block starts in masks
	prev, next int32
	refusedIn  int // the application in which it last failed Agreement
}

func newMatcher(t *tables) *Matcher {
	index := func(key Key) int {
		if i, ok := t.byKey[key]; ok && t.features[i].tested() {
			return i
		}
		return None
	}
	return &Matcher{
		tables: t, possible: make([]uint64, (len(t.Rules)+63)/64), answers: make([]map[string][]int32, len(t.features)),
		token: index(model.KeyToken), lemma: index(model.KeyLemma), tag: index(model.KeyTag), pos: index(model.KeyPos),
	}
}

// load sets the masks for a sentence.
func (m *Matcher) load(s *Sentence) {
	count := len(s.Words) + 1
	size := (count + blockWords - 1) / blockWords * m.Masks
	m.s, m.masks, m.Blocks = s, slices.Grow(m.masks[:0], size)[:size], m.Blocks[:0]
	clear(m.masks)
	clear(m.possible)
	for start := size - m.Masks; start >= 0; start -= m.Masks {
		m.Blocks = append(m.Blocks, m.masks[start:start+m.Masks])
		m.masks[start+Live] = wordBits
	}
	m.Blocks[0][Live] &^= 1<<(len(m.Blocks)*blockWords-count) - 1
	m.masks[First] = 1 << (blockWords - 1)

	for i := len(m.slots); i < count; i++ {
		m.slots = append(m.slots, slot{bit: 1 << (blockWords - 1 - i%blockWords), block: int32(i / blockWords * m.Masks)})
	}
	for i := range m.slots[:count] {
		m.slots[i].prev, m.slots[i].next = int32(i-1), int32(i+1)
	}
	for i := range s.Words {
		w, at := &s.Words[i], &m.slots[i]
		atoms := m.morphAtoms.Find(w.Morph)
		if atoms == nil {
			atoms = m.morphAtoms.Store(w.Morph, m.appendMorphAtoms(nil, w.Morph))
		}
		m.set(at, *atoms)
		if m.lemma != None {
			m.set(at, m.atomsOf(m.lemma, w.Lemma))
		}
		if m.token != None {
			m.set(at, m.atomsOf(m.token, w.Token))
		}
		if m.pos != None {
			m.set(at, m.atomsOf(m.pos, strconv.Itoa(i)))
		}
	}
	for _, block := range m.Blocks {
		for atom, mask := range block[:len(m.Atoms)] {
			if mask != 0 {
				m.wake(int32(atom))
			}
		}
	}
}

func (m *Matcher) appendMorphAtoms(atoms []int32, morph *model.Morph) []int32 {
	if m.tag != None {
		atoms = append(atoms, m.atomsOf(m.tag, model.CanonicalTag(morph.Tag))...)
	}
	for _, f := range morph.Features {
		if i, ok := m.byKey[f.Key]; ok {
			atoms = append(atoms, m.atomsOf(i, f.Value)...)
		}
	}
	return atoms
}

func (m *Matcher) set(at *slot, atoms []int32) {
	block, bit := m.masks[at.block:], at.bit
	for _, atom := range atoms {
		block[atom] |= bit
	}
}

func (m *Matcher) wake(atom int32) {
	for _, set := range m.wakes[atom] {
		m.possible[set.index] |= set.rules
	}
}

// NextMatch moves to the first word of the step's next match, and reports whether there is one.
// Generated code then takes or skips each element's words, which brings it past the match.
func (m *Matcher) NextMatch() bool {
	at := &m.slots[m.cursor]
	word, from := m.cursor+bits.TrailingZeros64(at.bit), at.bit<<1-1 // word is the last of the block
	for block := int(at.block); block < len(m.masks); block += m.Masks {
		if starts := m.masks[block+Start] & from; starts != 0 {
			m.cursor = word + 1 - bits.Len64(starts)
			m.matchStart = m.cursor
			return true
		}
		word, from = word+blockWords, wordBits
	}
	m.cursor = 0
	return false
}

// Here returns the word that the match has come to.
func (m *Matcher) Here() int { return m.cursor }

// Take returns the next word of the match, and moves past it.
func (m *Matcher) Take() int {
	word := m.cursor
	m.cursor = int(m.slots[word].next)
	return word
}

// SkipOne moves past the next word if it is in the mask, and reports whether it did.
func (m *Matcher) SkipOne(mask int) bool {
	at := &m.slots[m.cursor]
	if m.masks[int(at.block)+mask]&at.bit == 0 {
		return false
	}
	m.cursor = int(at.next)
	return true
}

// SkipMany moves past words while they are in the mask.
func (m *Matcher) SkipMany(mask int) {
	for more := true; more; {
		more = m.SkipOne(mask)
	}
}
