package engine

import (
	"math/bits"
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// A Matcher is one worker of a parser. Rules read its masks and call its methods.
type Matcher struct {
	// Blocks holds the masks of the blocks that a step is to search, from the last block to the first.
	Blocks [][]uint64
	// Stop, if not nil, is asked before each rule is applied. Once it says true, no more are.
	Stop func() bool

	s        *core.Sentence
	bits     []uint64 // the masks of all blocks, first to last
	slots    []slot   // one for each word, one for the end, and one for the start, in a ring
	oneBlock bool
	long     bool // the sentence is long enough for windows

	rule       *Rule
	applied    int32 // counts applications of rules, to date refusals
	matchStart int
	cursor     int

	set      int          // of the filters of the rule in hand
	setTexts []filterBits // its part of textFilters
	waiting  uint64       // its filters that the sentence has had since the set was scanned

	*tables
	states
	values         []valueFacts       // none of them points into a read buffer
	numbers        []map[string]Value // by feature
	unsharedValues []Value            // by word, then by unshared feature
	pass           passState
	deferred       []Match

	textFilters []filterBits            // by set, then by slot
	automata    []automaton             // by feature
	unknown     []wordTexts             // of the sentence in hand
	candidates  []int                   // indexes into unknown
	positions   []*atomSet              // by word
	notes       map[textAtoms]*textNote // nil if the worker leaves memos alone

	windows windows
	tree    treeMatcher
}

// A slot is a word's place in the masks and in the ring of live words. It fills one cache line.
type slot struct {
	bit        uint64
	filter     filterBits // for the current set
	block      int32      // where its block starts in bits
	prev, next int32
	state      state
	written    state // the state whose values the sentence has
	refusedIn  int32 // the application in which it last failed Agreement
	_          [8]byte
}

// fromHere returns the bits of the word and of those after it in its block.
func (s *slot) fromHere() uint64 { return s.bit<<1 - 1 }

func newMatcher(t *tables) *Matcher {
	m := &Matcher{tables: t, automata: make([]automaton, len(t.features)), notes: map[textAtoms]*textNote{}}
	for i := range m.automata {
		m.automata[i].patterns = t.features[i].patterns
	}
	m.tree.Matcher = m
	m.resetVocabulary()
	return m
}

func resize[T any](list []T, size int) []T { return slices.Grow(list[:0], size)[:size] }

func zeroed[T any](list []T, size int) []T {
	list = resize(list, size)
	clear(list)
	return list
}

// blockSize leaves room for one mask that nothing reads; see arrivalFrom.
func (m *Matcher) blockSize() int { return m.Masks + 1 }

func (m *Matcher) block(number int) []uint64 { return m.bits[number*m.blockSize():][:m.Masks] }

// endSlot is always live, and comes after the last word.
func (m *Matcher) endSlot() int32 { return int32(len(m.slots) - 2) }

// startSlot is in no block, and comes before the first live word.
func (m *Matcher) startSlot() int32 { return int32(len(m.slots) - 1) }

func (m *Matcher) firstLive() int32 { return m.slots[m.startSlot()].next }

// prepare makes room for a sentence, and makes all its words live.
func (m *Matcher) prepare(s *core.Sentence) {
	if len(m.values) > len(m.Values)+maxValues {
		m.resetVocabulary()
	} else if m.spent > maxStateBytes || m.age > maxStateAge {
		m.resetStates()
	}
	m.s, m.applied = s, 0
	m.age += len(s.Rows)
	count := len(s.Rows) + 1
	blocks := (count + blockWords - 1) / blockWords
	m.bits, m.Blocks = zeroed(m.bits, blocks*m.blockSize()), m.Blocks[:0]
	for number := blocks - 1; number >= 0; number-- {
		m.Blocks = append(m.Blocks, m.block(number))
		m.block(number)[Live] = wordBits
	}
	m.Blocks[0][Live] &^= 1<<(blocks*blockWords-count) - 1
	m.bits[First] = 1 << (blockWords - 1)

	m.slots = resize(m.slots, count+1)
	bit, block := uint64(1<<(blockWords-1)), int32(0)
	for i := range m.slots[:count] {
		at := &m.slots[i]
		at.bit, at.block, at.prev, at.next = bit, block, int32(i-1), int32(i+1)
		at.refusedIn = 0
		bit >>= 1
		if bit == 0 {
			bit, block = 1<<(blockWords-1), block+int32(m.blockSize())
		}
	}
	m.slots[m.startSlot()] = slot{prev: m.endSlot(), state: startState}
	m.slots[0].prev, m.slots[m.endSlot()].state = m.startSlot(), blankState
	m.oneBlock = blocks == 1

	m.unsharedValues, m.textFilters = zeroed(m.unsharedValues, len(s.Rows)*len(m.unshared)), zeroed(m.textFilters, len(m.slots)*m.sets)
}

// load tests each word of a sentence, as it now is, against all the atoms and shortcuts.
func (m *Matcher) load(s *core.Sentence) {
	m.prepare(s)
	for word := range s.Rows {
		w, at := &s.Rows[word], &m.slots[word]
		facts := m.morphs.Find(w.Morph)
		if w.Edit != nil { // only in a search of a parsed sentence
			edited := m.factsOf(&w.Edit.Morph)
			facts = &edited
		} else if facts == nil {
			facts = m.morphs.Store(w.Morph, m.factsOf(w.Morph))
		}
		at.state, at.written = facts.state, facts.state
		m.flipMasks(at, &facts.arrival)
		if facts.hasUnshared {
			m.loadUnshared(word, w.CurrentMorph())
		}
	}
	m.loadTexts()
}

// NextMatch moves to the first word of the step's next match, and reports whether there is one.
// Generated code then takes or skips each element's words, which brings it past the match.
func (m *Matcher) NextMatch() bool {
	if !m.oneBlock {
		return m.nextMatchInBlocks()
	}
	starts := m.bits[Start] & (wordBits >> (m.cursor & 63))
	if starts == 0 {
		m.cursor = 0
		return false
	}
	m.cursor = blockWords - bits.Len64(starts)
	m.matchStart = m.cursor
	return true
}

func (m *Matcher) nextMatchInBlocks() bool {
	if m.long {
		return m.nextMatchInWindows()
	}
	return m.moveTo(m.firstStart(max(int32(m.cursor), m.firstLive()), m.endSlot()))
}

// moveTo starts a match at a word. With None, the step has no more.
func (m *Matcher) moveTo(start int32) bool {
	m.cursor, m.matchStart = int(max(start, 0)), int(start)
	return start != None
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
	if m.bits[int(at.block)+mask]&at.bit == 0 {
		return false
	}
	m.cursor = int(at.next)
	return true
}

// SkipMany moves past words while they are in the mask.
func (m *Matcher) SkipMany(mask int) {
	for {
		at := &m.slots[m.cursor]
		block := m.bits[at.block:]
		if stops := block[Live] &^ block[mask] & at.fromHere(); stops != 0 {
			m.cursor += bits.Len64(at.bit) - bits.Len64(stops)
			return
		}
		m.cursor = int(m.nextBlock(int32(m.cursor)))
	}
}

// nextBlock returns the first live word after the block of a live word.
func (m *Matcher) nextBlock(word int32) int32 {
	return m.slots[lastWord(word/blockWords, m.bits[m.slots[word].block+Live])].next
}

// previousBlock returns the last live word before the block of a live word.
func (m *Matcher) previousBlock(word int32) int32 {
	return m.slots[firstWord(word/blockWords, m.bits[m.slots[word].block+Live])].prev
}
