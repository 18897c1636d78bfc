package engine

// Most steps match nowhere in a given sentence, and calling them would be most of the work.
// So each step has a cue: tests that three words in a row pass, wherever it matches. Cues come in
// sets of 64, and each state has a bit for each place in each cue, so two ANDs at a word test a whole set.
//
// A state knows no text. Where a place in a cue needs a certain lemma or token, the cue also waits
// until some word of the sentence has had it.

import "slices"

const setSize = 64

// maxCuedSteps is the longest block whose steps have cues. A longer one is always tried.
const maxCuedSteps = setSize / 2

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

// whole returns the cues that have a bit at every place.
func (c *cueBits) whole() uint64 { return c.before & c.word & c.after }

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

// A place is what one word of a cue needs.
type place struct {
	gate  int32
	texts []Mask // atoms of which the word must pass one; nil if it need not
}

// A cue has the places before, at and after a word.
type cue [3]place

func (t *tables) placeOf(test Test) place { return place{t.gateOf(test, true), t.neededTexts(test)} }

// neededTexts returns atoms that test text, one of which any word that passes the test must pass; or nil.
func (t *tables) neededTexts(test Test) (texts []Mask) {
	switch test := test.(type) {
	case Mask:
		if facts := &t.masks[test]; facts.testsText && facts.definition == nil {
			return []Mask{test}
		} else if facts.testsText {
			return t.neededTexts(facts.definition)
		}
	case All:
		for i := 0; i < len(test) && texts == nil; i++ {
			texts = t.neededTexts(test[i])
		}
	case Any:
		for _, operand := range test {
			more := t.neededTexts(operand)
			if more == nil {
				return nil
			}
			texts = append(texts, more...)
		}
	}
	return texts
}

// usefulTexts appends the atoms that test text and can help a word to pass the test.
func (t *tables) usefulTexts(texts []Mask, test Test) []Mask {
	switch test := test.(type) {
	case Mask:
		if facts := &t.masks[test]; facts.testsText && facts.definition == nil {
			return append(texts, test)
		} else if facts.testsText {
			return t.usefulTexts(texts, facts.definition)
		}
	case All, Any:
		for _, operand := range test.operands() {
			texts = t.usefulTexts(texts, operand)
		}
	}
	return texts
}

// cuesOf returns a step's cue. Where its middle word may pass by its text or without, as in
// VERB<lemma:have>|AUX, there is a cue for each way, since one for both would take in every verb.
func (t *tables) cuesOf(s *Step) []cue {
	whole := cue{t.placeOf(s.Before), t.placeOf(s.Word), t.placeOf(s.After)}
	texts := t.usefulTexts(nil, s.Word)
	if whole[1].texts != nil || texts == nil {
		return []cue{whole}
	}
	with, without := whole, whole
	with[1].texts, without[1].gate = texts, t.gateOf(s.Word, false)
	return []cue{with, without}
}

// fileCue gives a cue a bit, by its number over all sets, and returns that bit within its set.
func (t *tables) fileCue(c cue, number int) uint64 {
	set, bit := number/setSize, uint64(1)<<(number%setSize)
	for t.sets <= set {
		t.sets, t.textFree = t.sets+1, append(t.textFree, cueBits{})
	}
	for i, bits := range [...]cueBits{{before: bit}, {word: bit}, {after: bit}} {
		g := &t.circuit.gates[c[i].gate]
		g.cues = addCue(g.cues, cueOfSet{set, bits})
		if c[i].texts == nil {
			t.textFree[set].add(&bits)
		}
		for _, atom := range c[i].texts {
			t.masks[atom].cues = addCue(t.masks[atom].cues, cueOfSet{set, bits})
		}
	}
	return bit
}

// A rule is a block of steps. All its cues are in one set.
type rule struct {
	*Rule
	steps  []step
	upTo   uint64 // the bits of its cues and of those before them in the set
	again  int32
	idioms bool
}

type step struct {
	apply  func(*Matcher)
	cues   uint64
	runs   Test
	reach  int32
	number int32
}

// indexSteps gathers the steps into rules, and files their cues.
func (t *tables) indexSteps(all []Step) {
	steps := make([]step, len(all))
	for first, end := 0, 0; first < len(all); first = end {
		for end = first + 1; end < len(all) && all[end].Rule == nil; {
			end++
		}
		for i := first; i < end; i++ {
			steps[i] = step{apply: all[i].Apply, runs: all[i].Runs, reach: int32(all[i].Reach), number: int32(i)}
		}
		r := rule{Rule: all[first].Rule, steps: steps[first:end], again: int32(all[first].Again), idioms: all[first].Idioms}
		t.fileRule(&r, all[first:end])
		t.rules = append(t.rules, r)
	}
	t.stepSets = t.sets
}

func (t *tables) fileRule(r *rule, steps []Step) {
	cued := len(steps) <= maxCuedSteps
	if !cued {
		steps = []Step{{}}
	}
	cues, count := make([][]cue, len(steps)), 0
	for i := range steps {
		cues[i] = t.cuesOf(&steps[i])
		count += len(cues[i])
	}
	for len(t.ruleAt)%setSize+count > setSize {
		t.ruleAt = append(t.ruleAt, None)
	}
	for i := range cues {
		for _, c := range cues[i] {
			bit := t.fileCue(c, len(t.ruleAt))
			t.ruleAt = append(t.ruleAt, int32(len(t.rules)))
			r.steps[i].cues |= bit
			r.upTo = bit<<1 - 1
		}
	}
	for i := len(steps); i < len(r.steps); i++ {
		r.steps[i].cues = r.steps[0].cues
	}
}

// cuesFrom returns the cues of the current set that centre on the live words from one up to another.
func (m *Matcher) cuesFrom(word, end int32) (found uint64) {
	cues, stride, slots := m.cues[m.set:], m.sets, m.slots
	at := &slots[word]
	c := &cues[int(at.state)*stride]
	fitting, before := cues[int(slots[at.prev].state)*stride].before&c.word, c.before
	for word < end {
		word = at.next
		at = &slots[word]
		c = &cues[int(at.state)*stride]
		found |= fitting & c.after
		fitting, before = before&c.word, c.before
	}
	return found
}

// wakeAround adds the current set's cues that now centre on a word or on its neighbours.
func (m *Matcher) wakeAround(at *slot) {
	cues, stride, slots := m.cues[m.set:], m.sets, m.slots
	prev, next := &slots[at.prev], &slots[at.next]
	a, b := &cues[int(slots[prev.prev].state)*stride], &cues[int(prev.state)*stride]
	c := &cues[int(at.state)*stride]
	d, e := &cues[int(next.state)*stride], &cues[int(slots[next.next].state)*stride]
	m.waiting |= a.before&b.word&c.after | b.before&c.word&d.after | c.before&d.word&e.after
}

// wakeBetween adds those that centre on either of two words that have just become neighbours.
func (m *Matcher) wakeBetween(prev, next *slot) {
	cues, stride, slots := m.cues[m.set:], m.sets, m.slots
	a, b := &cues[int(slots[prev.prev].state)*stride], &cues[int(prev.state)*stride]
	c, d := &cues[int(next.state)*stride], &cues[int(slots[next.next].state)*stride]
	m.waiting |= a.before&b.word&c.after | b.before&c.word&d.after
}
