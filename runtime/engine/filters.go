package engine

// Most steps match nowhere in a given sentence, and calling them would be most of the work. So each step has a
// prefilter: tests that three words in a row pass, wherever it matches. Filters come in sets of 64. For each set, a state has
// three 64-bit words, which say for which filters it can be the word before, the middle word and the word after. So two
// ANDs at each word test a whole set. When a word changes or goes, only the triples around it are tested again.
//
// A state knows no text, so it has the bits of the places that a word fits whatever its text. Each word also has
// bits for the places that its lemma or token helps with. They ignore the rest of the test: at worst a step is called in vain.

import "slices"

const setSize = 64

// maxFilteredSteps is the longest block whose steps have filters. A longer one is always tried.
const maxFilteredSteps = setSize

// filterBits has a bit for each place in each filter of one set.
type filterBits struct{ before, word, after uint64 }

func (c *filterBits) add(more *filterBits) {
	c.before |= more.before
	c.word |= more.word
	c.after |= more.after
}

func (c *filterBits) flip(some *filterBits) {
	c.before ^= some.before
	c.word ^= some.word
	c.after ^= some.after
}

// stateFilters holds the states' bits. One set tells few states apart, so they share a few
// filterBits, which stay in the processor's cache.
type stateFilters struct {
	bits   []*filterBits // by state, then by set
	shared map[filterBits]*filterBits
}

// add gives the next state its bits. Most are those of a like state, which saves looking them up.
func (c *stateFilters) add(bySet []filterBits, like []*filterBits) {
	for set, bits := range bySet {
		if like != nil && *like[set] == bits {
			c.bits = extend(c.bits, like[set])
			continue
		}
		if c.shared[bits] == nil {
			c.shared[bits] = new(bits)
		}
		c.bits = extend(c.bits, c.shared[bits])
	}
}

type filterOfSet struct {
	set int
	filterBits
}

// addFilter merges c into a list that is sorted by set.
func addFilter(list []filterOfSet, c filterOfSet) []filterOfSet {
	at, found := slices.BinarySearchFunc(list, c.set, func(other filterOfSet, set int) int { return other.set - set })
	if !found {
		return slices.Insert(list, at, c)
	}
	list[at].add(&c.filterBits)
	return list
}

// usefulTexts appends atoms that test text. A word that passes the test, but only thanks to its text, passes one of them.
func (t *tables) usefulTexts(texts []Mask, test Test) []Mask {
	switch test := test.(type) {
	case Mask:
		if t.masks[test].testsText {
			return append(texts, test)
		}
	case All, Any:
		operands := test.operands()
		if _, needsAll := test.(All); needsAll && slices.ContainsFunc(operands, t.isWordAtom) { // one is enough
			operands = operands[slices.IndexFunc(operands, t.isWordAtom):][:1]
		}
		for _, operand := range operands {
			texts = t.usefulTexts(texts, operand)
		}
	}
	return texts
}

func (t *tables) isWordAtom(test Test) bool {
	atom, ok := test.(Mask)
	return ok && t.masks[atom].testsText && t.features[t.Atoms[atom].Feature].kind == textFeature
}

// fileFilter gives a filter a bit, by its number over all sets, and returns that bit within its set.
func (t *tables) fileFilter(number int, s *Step) uint64 {
	set, bit := number/setSize, uint64(1)<<(number%setSize)
	t.sets = max(t.sets, set+1)
	t.filePlace(s.Before, nil, filterOfSet{set, filterBits{before: bit}})
	t.filePlace(s.Word, s.Lacks, filterOfSet{set, filterBits{word: bit}})
	t.filePlace(s.After, nil, filterOfSet{set, filterBits{after: bit}})
	return bit
}

func (t *tables) filePlace(test Test, lacks []int, place filterOfSet) {
	c := &t.circuit
	gate := t.gateOf(test)
	if lacks != nil {
		var present []int32
		for _, feature := range lacks {
			present = append(present, t.features[feature].present)
		}
		gate = c.gateOf(allGate, gate, c.gateOf(notGate, c.gateOf(allGate, present...)))
	}
	c.gates[gate].filters = addFilter(c.gates[gate].filters, place)
	for _, atom := range t.usefulTexts(nil, test) {
		t.masks[atom].filters = addFilter(t.masks[atom].filters, place)
	}
}

// textFiltersOf returns the bits that the words' texts have in a set, by slot.
func (m *Matcher) textFiltersOf(set int) []filterBits {
	return m.textFilters[set*len(m.slots):][:len(m.slots)]
}

// loadFilter gives a word's slot its bits for the current set.
func (m *Matcher) loadFilter(at *slot, word int) {
	state, text := m.stateFilters.bits[int(at.state)*m.sets+m.set], &m.setTexts[word]
	at.filter.before, at.filter.word, at.filter.after = state.before|text.before, state.word|text.word, state.after|text.after
}

// scanFilters is loadFilter for the live words from one to another. It returns the filters that centre on those between the two.
func (m *Matcher) scanFilters(word, last int) (found uint64) {
	slots := m.slots
	byState, sets, texts := m.stateFilters.bits[m.set:], m.sets, m.setTexts[:len(slots)]
	var fitting, before uint64 // the filters that fit the last two words, and the last one
	for {
		at := &slots[word]
		state, text := byState[int(at.state)*sets], &texts[word]
		filter := filterBits{state.before | text.before, state.word | text.word, state.after | text.after}
		found |= fitting & filter.after
		fitting, before, at.filter = before&filter.word, filter.before, filter
		if word == last {
			return found
		}
		word = int(at.next)
	}
}

// wakeAround adds the filters that now centre on a word that has changed, or on its neighbours.
func (m *Matcher) wakeAround(word int) {
	slots := m.slots
	c := &slots[word]
	m.loadFilter(c, word)
	b, d := &slots[c.prev], &slots[c.next]
	a, e := &slots[b.prev], &slots[d.next]
	m.waiting |= a.filter.before&b.filter.word&c.filter.after | b.filter.before&c.filter.word&d.filter.after | c.filter.before&d.filter.word&e.filter.after
}

// wakeBetween adds those that centre on either of two words that have just become neighbours.
func (m *Matcher) wakeBetween(b, c *slot) {
	a, d := &m.slots[b.prev], &m.slots[c.next]
	m.waiting |= a.filter.before&b.filter.word&c.filter.after | b.filter.before&c.filter.word&d.filter.after
}
