package engine

// Words with the same row share a state, which knows the masks that they are in and the filters that
// they fit. An update takes a word from one state to another. A worker works out each state and each
// such transition when it first meets it, so declaring ten marks costs one lookup, as setting one does.

import (
	"math/bits"
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// A state is an index into the slices of states.
type state int32

// The states of the places around a sentence.
const (
	blankState state = iota // after its end: it passes no atom
	startState              // before its start: it passes First
)

// maxStateBytes bounds what a worker remembers of states, beyond those of the sentence in hand.
const maxStateBytes = 16 << 20

// maxStateAge is after how many words a worker forgets its states. Rare ones never stop coming, so memory
// would otherwise grow with the input. The common ones are soon learned again.
const maxStateAge = 400_000

type states struct {
	rows         []Value  // by state, then by feature
	gatesOn      []uint64 // by state, then by 64 gates
	stateFilters stateFilters
	arrivals     []arrival // by state; filled when a word first starts in it
	byHash       map[uint64]state

	transitions []transition // a hash table, at most half full
	shift       uint         // takes a hash to a place in it
	taken       int
	flips       []fourMasks // those of all transitions and arrivals

	morphs  core.Memo[morphFacts]
	finals  map[finalKey][]core.Feature
	spent   int // bytes, roughly
	age     int // in words
	scratch []Value
	reading reading // of the state that is being worked out
}

// An arrival is the state in which a word starts, and the masks that it is then in.
type arrival struct {
	state    state
	from, to int32 // in flips
}

// morphFacts say how a word with some tag and features starts.
type morphFacts struct {
	arrival
	hasUnshared bool
}

// A transition is what one update does to the words of one state.
type transition struct {
	key        uint64 // 0 for an empty place
	difference uint64 // between the hashes of the two rows
	arrival           // the masks are those that a word enters or leaves
	changes    bool   // some value changes, if only to change back
	retags     bool   // the tag is one of them
}

// An update is an action and, in its higher bits, a value or the index of a list of values.
type update uint32

const (
	setValue update = iota + 1
	declareValue
	setList
	declareList
	retag
	actionBits = 3
)

func (action update) of(operand int) update { return update(operand)<<actionBits | action }

// resetStates forgets all states, and keeps their storage.
func (m *Matcher) resetStates() {
	const firstSize = 8
	old := m.states
	if old.byHash == nil {
		old = states{byHash: map[uint64]state{}}
		old.transitions, old.shift = make([]transition, 1<<firstSize), 64-firstSize
	}
	clear(old.byHash)
	clear(old.transitions)
	m.states = states{
		rows: old.rows[:0], gatesOn: old.gatesOn[:0], arrivals: old.arrivals[:0], byHash: old.byHash,
		transitions: old.transitions, shift: old.shift, flips: old.flips[:0],
		stateFilters: stateFilters{old.stateFilters.bits[:0], map[filterBits]*filterBits{}}, reading: m.circuit.blank(m.sets),
	}
	row := slices.Repeat([]Value{missing}, len(m.features))
	m.byHash[hashRow(row)] = m.addState(row, nil)
	m.circuit.set(&m.reading, First, true)
	m.addState(row, nil)
}

// addState keeps a row with the reading that has been worked out for it, from the filters of a like state if there is one.
func (m *Matcher) addState(row []Value, like []*filterBits) state {
	m.rows = extend(m.rows, row...)
	m.gatesOn = extend(m.gatesOn, m.reading.on...)
	m.stateFilters.add(m.reading.filters, like)
	m.arrivals = extend(m.arrivals, arrival{})
	m.spent += 4*len(row) + 8*len(m.reading.on) + 24*m.sets + 48
	return state(len(m.arrivals) - 1)
}

// extend is append for the slices that grow to megabytes. It copies them seldom, and does not touch their unused memory.
func extend[T any](list []T, more ...T) []T {
	if size := len(list) + len(more); size > cap(list) {
		list = append(make([]T, 0, 4*size), list...)
	}
	return append(list, more...)
}

func (m *Matcher) rowOf(s state) []Value { return m.rows[int(s)*len(m.features):][:len(m.features)] }

func (m *Matcher) gatesOf(s state) []uint64 {
	return m.gatesOn[int(s)*len(m.reading.on):][:len(m.reading.on)]
}

func hashRow(row []Value) (hash uint64) {
	for _, v := range row {
		hash += hashNumber(v)
	}
	return hash
}

// stateOf returns the state of a row. A new one is worked out from its differences to another.
func (m *Matcher) stateOf(row []Value, like state) state {
	hash := hashRow(row)
	for s, ok := m.byHash[hash]; ok; s, ok = m.byHash[hash] {
		if slices.Equal(m.rowOf(s), row) {
			return s
		}
		hash++
	}
	copy(m.reading.on, m.gatesOf(like))
	likeFilters := m.stateFilters.bits[int(like)*m.sets:][:m.sets]
	for set, filters := range likeFilters {
		m.reading.filters[set] = *filters
	}
	for feature, old := range m.rowOf(like) {
		if old != row[feature] {
			m.changeAtoms(&m.reading, m.atomsOf(old), m.atomsOf(row[feature]))
		}
	}
	s := m.addState(row, likeFilters)
	m.byHash[hash] = s
	return s
}

func (m *Matcher) atomsOf(v Value) []int32 {
	if v == missing {
		return nil
	}
	return m.values[v].passed.atoms
}

// changeAtoms turns on before it turns off, so that a gate which takes either value does not change twice.
func (m *Matcher) changeAtoms(r *reading, old, next []int32) {
	for _, atom := range next {
		m.circuit.set(r, atom, true)
	}
	for _, atom := range old {
		if _, stays := slices.BinarySearch(next, atom); !stays {
			m.circuit.set(r, atom, false)
		}
	}
}

// fourMasks is what flipMasks takes at a time. A loop with fewer rounds is better predicted.
type fourMasks [4]int32

// arrivalFrom lists the masks in which two states differ.
func (m *Matcher) arrivalFrom(old, next state) arrival {
	from, count := len(m.flips), 0
	before, after := m.gatesOf(old), m.gatesOf(next)
	unread := int32(m.Masks) // the mask after a block's last
	for i := 0; i*64 < m.Masks; i++ {
		for differ := before[i] ^ after[i]; differ != 0; differ &= differ - 1 {
			mask := i*64 + bits.TrailingZeros64(differ)
			if mask >= m.Masks {
				break
			}
			if count%4 == 0 {
				m.flips = extend(m.flips, fourMasks{unread, unread, unread, unread})
			}
			m.flips[len(m.flips)-1][count%4] = int32(mask)
			count++
		}
	}
	m.spent += 4 * count
	return arrival{next, int32(from), int32(len(m.flips))}
}

// flipMasks puts a word in each of an arrival's masks that it is not in, and takes it out of the others.
func (m *Matcher) flipMasks(at *slot, a *arrival) {
	block, bit := m.bits[at.block:], at.bit
	for _, masks := range m.flips[a.from:a.to] {
		block[masks[0]] ^= bit
		block[masks[1]] ^= bit
		block[masks[2]] ^= bit
		block[masks[3]] ^= bit
	}
}

func (m *Matcher) factsOf(morph *core.Morph) (facts morphFacts) {
	row := append(m.scratch[:0], m.rowOf(blankState)...)
	if m.tag != None {
		row[m.tag] = m.number(m.tag, morph.Tag)
	}
	for feature := range m.features {
		switch value, ok := morph.Get(m.features[feature].Key); {
		case !ok:
		case m.features[feature].kind == unsharedFeature:
			facts.hasUnshared = true
		default:
			row[feature] = m.number(feature, value)
		}
	}
	m.scratch = row
	s := m.stateOf(row, blankState)
	if m.arrivals[s].state != s {
		m.arrivals[s] = m.arrivalFrom(blankState, s)
	}
	facts.arrival = m.arrivals[s]
	return facts
}

func transitionKey(from state, u update) uint64 { return uint64(from)<<32 | uint64(u) }

// placeFor returns the place of a transition in the table, which is empty if it is not there.
func (m *Matcher) placeFor(key uint64) *transition {
	for i := key * hashFactor >> (m.shift & 63); ; i = (i + 1) & uint64(len(m.transitions)-1) {
		if t := &m.transitions[i]; t.key == key || t.key == 0 {
			return t
		}
	}
}

func (m *Matcher) transitionOf(from state, u update) *transition {
	if t := m.placeFor(transitionKey(from, u)); t.key != 0 {
		return t
	}
	return m.learnTransition(from, u)
}

// learnTransition works out a transition, and puts it in the table.
func (m *Matcher) learnTransition(from state, u update) *transition {
	m.scratch = append(m.scratch[:0], m.rowOf(from)...)
	t := transition{key: transitionKey(from, u)}
	m.applyToRow(m.scratch, u, func(v Value) {
		t.changes = true
		t.retags = t.retags || v != missing && int(m.values[v].feature) == m.tag
	})
	t.difference = hashRow(m.scratch) - hashRow(m.rowOf(from))
	t.arrival = m.arrivalFrom(from, m.stateOf(m.scratch, from))
	m.makeRoom()
	place := m.placeFor(t.key)
	*place = t
	return place
}

func (m *Matcher) makeRoom() {
	m.taken++
	if 2*m.taken <= len(m.transitions) {
		return
	}
	old := m.transitions
	m.transitions, m.shift = make([]transition, 2*len(old)), m.shift-1
	m.spent += 32 * len(old)
	for _, t := range old {
		if t.key != 0 {
			*m.placeFor(t.key) = t
		}
	}
}

// applyToRow carries out an update, and calls changed with each new value.
func (m *Matcher) applyToRow(row []Value, u update, changed func(Value)) {
	action, operand := u&(1<<actionBits-1), Value(u>>actionBits)
	set := func(feature int, v Value) {
		if row[feature] != v {
			row[feature] = v
			changed(v)
		}
	}
	values := []Value{operand}
	if action == setList || action == declareList {
		values = m.valueLists[operand].ofState
	}
	for _, v := range values {
		feature := int(m.values[v].feature)
		if row[feature] == missing || action != declareValue && action != declareList {
			set(feature, v)
		}
	}
	if action != retag {
		return
	}
	open := core.OpenFeatures(m.values[operand].text)
	for feature := range m.features {
		at := slices.IndexFunc(open, func(f core.Feature) bool { return f.Key == m.features[feature].Key })
		if at < 0 && feature != m.tag {
			set(feature, missing)
		} else if row[feature] == missing {
			set(feature, m.number(feature, open[at].Value))
		}
	}
}

// forgetStates keeps only the states that the sentence in hand needs.
func (m *Matcher) forgetStates() {
	old := m.states
	m.states = states{} // the old rows are still to be read
	m.resetStates()
	renew := func(s *state) { *s = m.stateOf(old.rows[int(*s)*len(m.features):][:len(m.features)], blankState) }
	for word := range m.s.Rows {
		at := &m.slots[word]
		renew(&at.state)
		renew(&at.written)
	}
	m.spent = 0
}
