package engine

import (
	"math/bits"
	"slices"
	"strconv"
)

// A Matcher is one worker of a generated parser. Rules read its masks and call its methods.
type Matcher struct {
	// Blocks holds the masks of each block, from the sentence's last block to its first.
	Blocks [][]uint64

	*tables
	vocabulary
	s     *Sentence
	masks []uint64  // all blocks, first to last
	slots []slot    // one per word, and one for the end
	first int       // the first live word
	rows  []Value   // by word, then by feature
	cues  []cueBits // by word, then by set

	rule       *Rule
	applied    int // counts applications of rules, to date refusals
	matchStart int
	cursor     int
	deferred   []Match

	set     int    // of the rule in hand
	waiting uint64 // its rules whose cue has been seen
	pass    passState

	automata   []automaton // by feature
	positions  []*answer   // by word
	candidates []int
}

// A slot is a word's place in the masks and in the list of live words.
type slot struct {
	bit        uint64
	block      int32 // where its block starts in masks
	prev, next int32
	refusedIn  int // the application in which it last failed Agreement
}

func newMatcher(t *tables) *Matcher {
	m := &Matcher{tables: t, automata: make([]automaton, len(t.features))}
	for i := range m.automata {
		m.automata[i].patterns = t.features[i].patterns
	}
	m.resetVocabulary()
	return m
}

func resize[T any](list []T, size int) []T { return slices.Grow(list[:0], size)[:size] }

// prepare makes room for a sentence, and makes all its words live.
func (m *Matcher) prepare(words int) {
	count := words + 1
	size := (count + blockWords - 1) / blockWords * m.Masks
	m.masks, m.Blocks = resize(m.masks, size), m.Blocks[:0]
	clear(m.masks)
	for start := size - m.Masks; start >= 0; start -= m.Masks {
		m.Blocks = append(m.Blocks, m.masks[start:start+m.Masks])
		m.masks[start+Live] = wordBits
	}
	m.Blocks[0][Live] &^= 1<<(len(m.Blocks)*blockWords-count) - 1
	m.masks[First], m.first = 1<<(blockWords-1), 0

	m.slots = resize(m.slots, count)
	bit, block := uint64(1<<(blockWords-1)), int32(0)
	for i := range m.slots {
		at := &m.slots[i]
		at.bit, at.block, at.prev, at.next = bit, block, int32(i-1), int32(i+1)
		if bit >>= 1; bit == 0 {
			bit, block = 1<<(blockWords-1), block+int32(m.Masks)
		}
	}

	m.rows, m.cues = resize(m.rows, words*len(m.features)), resize(m.cues, (count+2)*m.sets)
	copy(m.cuesAt(None), m.anyWord)
	addCues(m.cuesAt(None), m.cuesOf[First])
	copy(m.cuesAt(words), m.anyWord)
	for m.pos != None && len(m.positions) < words {
		m.positions = append(m.positions, m.answerOf(m.pos, strconv.Itoa(len(m.positions))))
	}
}

// load tests each word of a sentence against all the atoms.
func (m *Matcher) load(s *Sentence) {
	if len(m.values) > len(m.Values)+maxValues {
		m.resetVocabulary()
	}
	m.s = s
	m.prepare(len(s.Words))
	for i := range s.Words {
		morph, at := s.Words[i].Morph, &m.slots[i]
		facts := m.morphs.Find(morph)
		if facts == nil {
			facts = m.learnMorph(morph)
		}
		copy(m.rows[i*len(facts.row):], facts.row)
		copy(m.cuesAt(i), facts.cues)
		setBits(m.masks[at.block:], at.bit, facts.atoms)
	}
	m.loadText(m.lemma)
	m.loadText(m.token)
	for i, a := range m.positions[:min(len(m.positions), len(s.Words))] {
		if a != noAnswer {
			m.apply(i, a)
		}
	}
}

// loadText tests each word's lemma, or each word's token. It first gathers the words that may
// be a literal, without a branch: which those are cannot be predicted.
func (m *Matcher) loadText(feature int) {
	if feature == None {
		return
	}
	f, words := &m.features[feature], m.s.Words
	text := func(word int) string {
		if feature == m.lemma {
			return words[word].Lemma
		}
		return words[word].Token
	}
	m.candidates = resize(m.candidates, len(words))
	count := 0
	for i := range words {
		m.candidates[count] = i
		count += f.literals.mayHave(sample(text(i)))
	}
	for _, word := range m.candidates[:count] {
		m.apply(word, f.literals.find(text(word)))
	}
	if f.patterns != nil {
		for word := range words {
			m.apply(word, m.automata[feature].find(text(word)))
		}
	}
}

func setBits(block []uint64, bit uint64, atoms []int32) {
	for _, atom := range atoms {
		block[atom] |= bit
	}
}

func (m *Matcher) apply(word int, a *answer) {
	at := &m.slots[word]
	setBits(m.masks[at.block:], at.bit, a.atoms)
	addCues(m.cuesAt(word), a.cues)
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
