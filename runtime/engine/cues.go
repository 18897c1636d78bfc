package engine

// Most steps match nowhere in a given sentence, and calling them would be most of the work.
// So each step has a cue: tests that three words in a row pass, wherever it matches. Cues come in
// sets of 64, and each state has a bit for each place in each cue, so two ANDs at a word test a whole set.
//
// A state knows no text, so it has the bits of the places that a word fits whatever its text. Each word also has
// bits for the places that its lemma or token helps with. They ignore the rest of the test: at worst a step is called in vain.

import "slices"

const setSize = 64

// maxCuedSteps is the longest block whose steps have cues. A longer one is always tried.
const maxCuedSteps = setSize

// cueBits has a bit for each place in each cue of one set.
type cueBits struct{ before, word, after uint64 }

func (c *cueBits) add(more *cueBits) {
	c.before |= more.before
	c.word |= more.word
	c.after |= more.after
}

func (c *cueBits) flip(some *cueBits) {
	c.before ^= some.before
	c.word ^= some.word
	c.after ^= some.after
}

// stepCues holds the states' bits for the sets of the steps. One set tells few states apart,
// so the states share a few bits, which stay in the processor's cache.
type stepCues struct {
	distinct []cueBits
	places   []int32 // in distinct: by state, then by set
	known    map[cueBits]int32
}

// add gives the next state its bits. Most are those of the state that it comes from, whose places may be given.
func (c *stepCues) add(bySet []cueBits, likePlaces []int32) {
	for set, bits := range bySet {
		if likePlaces != nil && c.distinct[likePlaces[set]] == bits {
			c.places = extend(c.places, likePlaces[set])
			continue
		}
		place, ok := c.known[bits]
		if !ok {
			place = int32(len(c.distinct))
			c.known[bits], c.distinct = place, append(c.distinct, bits)
		}
		c.places = extend(c.places, place)
	}
}

type cueOfSet struct {
	set int
	cueBits
}

// addCue merges c into a list that is sorted by set.
func addCue(list []cueOfSet, c cueOfSet) []cueOfSet {
	at, found := slices.BinarySearchFunc(list, c.set, func(other cueOfSet, set int) int { return other.set - set })
	if !found {
		return slices.Insert(list, at, c)
	}
	list[at].add(&c.cueBits)
	return list
}

// usefulTexts appends atoms that test text. A word that passes the test, but only thanks to its text, passes one of them.
func (t *tables) usefulTexts(texts []Mask, test Test) []Mask {
	switch test := test.(type) {
	case Mask:
		facts := &t.masks[test]
		if facts.testsText && facts.definition == nil {
			return append(texts, test)
		}
		if facts.testsText {
			return t.usefulTexts(texts, facts.definition)
		}
	case All, Any:
		for _, operand := range test.operands() {
			texts = t.usefulTexts(texts, operand)
		}
	}
	return texts
}

// fileCue gives a cue a bit, by its number over all sets, and returns that bit within its set.
func (t *tables) fileCue(number int, s *Step) uint64 {
	set, bit := number/setSize, uint64(1)<<(number%setSize)
	t.sets = max(t.sets, set+1)
	t.filePlace(s.Before, nil, cueOfSet{set, cueBits{before: bit}})
	t.filePlace(s.Word, s.Lacks, cueOfSet{set, cueBits{word: bit}})
	t.filePlace(s.After, nil, cueOfSet{set, cueBits{after: bit}})
	return bit
}

func (t *tables) filePlace(test Test, lacks []int, place cueOfSet) {
	c := &t.circuit
	gate := t.gateOf(test, false, false)
	if lacks != nil {
		var present []int32
		for _, feature := range lacks {
			present = append(present, t.features[feature].present)
		}
		gate = c.gateOf(allGate, gate, c.gateOf(notGate, c.gateOf(allGate, present...)))
	}
	c.gates[gate].cues = addCue(c.gates[gate].cues, place)
	for _, atom := range t.usefulTexts(nil, test) {
		t.masks[atom].cues = addCue(t.masks[atom].cues, place)
	}
}

// textCuesOf returns the bits that the words' texts have in a set, by slot.
func (m *Matcher) textCuesOf(set int) []cueBits { return m.textCues[set*len(m.slots):][:len(m.slots)] }

// loadCue gives a word's slot its bits for the current set.
func (m *Matcher) loadCue(at *slot, word int) {
	state, text := &m.stepCues.distinct[m.stepCues.places[int(at.state)*m.stepSets+m.set]], &m.setTexts[word]
	at.cue.before, at.cue.word, at.cue.after = state.before|text.before, state.word|text.word, state.after|text.after
}

// scanCues is loadCue for the live words from one to another. It returns the cues that centre on those between the two.
func (m *Matcher) scanCues(word, last int) (found uint64) {
	slots := m.slots
	distinct, places, sets, texts := m.stepCues.distinct, m.stepCues.places[m.set:], m.stepSets, m.setTexts[:len(slots)]
	var fitting, before uint64 // the cues that fit the last two words, and the last one
	for {
		at := &slots[word]
		state, text := &distinct[places[int(at.state)*sets]], &texts[word]
		at.cue.after = state.after | text.after
		found |= fitting & at.cue.after
		at.cue.word = state.word | text.word
		fitting = before & at.cue.word
		before = state.before | text.before
		at.cue.before = before
		if word == last {
			return found
		}
		word = int(at.next)
	}
}

// wakeAround adds the cues that now centre on a word that has changed, or on its neighbours.
func (m *Matcher) wakeAround(word int) {
	slots := m.slots
	c := &slots[word]
	m.loadCue(c, word)
	b, d := &slots[c.prev], &slots[c.next]
	a, e := &slots[b.prev], &slots[d.next]
	m.waiting |= a.cue.before&b.cue.word&c.cue.after | b.cue.before&c.cue.word&d.cue.after | c.cue.before&d.cue.word&e.cue.after
}

// wakeBetween adds those that centre on either of two words that have just become neighbours.
func (m *Matcher) wakeBetween(b, c *slot) {
	a, d := &m.slots[b.prev], &m.slots[c.next]
	m.waiting |= a.cue.before&b.cue.word&c.cue.after | b.cue.before&c.cue.word&d.cue.after
}
