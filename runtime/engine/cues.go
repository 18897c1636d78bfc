package engine

// Most rules match nowhere in a given sentence, and calling them would be most of the work.
// So each rule has a cue: three words in a row, which any match must contain. Rules come in sets
// of 64, and each word has a bit for each place in each rule's cue, so two ANDs at a word test the
// cues of a whole set. A word's bits are never cleared: at worst a rule is called in vain.

import "slices"

const setSize = 64

// A Cue lists, for three words in a row, atoms of which each must pass one. Before or After is
// empty where anything will do, and First in Before stands for the start of the sentence.
type Cue struct{ Before, Word, After []int32 }

// cueBits holds, for one word and one set, the rules in whose cue the word fits at each place.
type cueBits struct{ before, word, after uint64 }

func (c *cueBits) add(more *cueBits) {
	c.before |= more.before
	c.word |= more.word
	c.after |= more.after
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

// indexCues files each rule under the atoms of its cue.
func (t *tables) indexCues() {
	t.cuesOf, t.anyWord = make([][]cueOfSet, t.Masks), make([]cueBits, t.sets)
	for i, rule := range t.Rules {
		set, bit := i/setSize, uint64(1)<<(i%setSize)
		file := func(atoms []int32, bits cueBits) {
			if len(atoms) == 0 {
				t.anyWord[set].add(&cueBits{before: bits.before, after: bits.after})
			}
			for _, atom := range atoms {
				t.cuesOf[atom] = addCue(t.cuesOf[atom], cueOfSet{set, bits})
			}
		}
		file(rule.Cue.Before, cueBits{before: bit})
		file(rule.Cue.Word, cueBits{word: bit})
		file(rule.Cue.After, cueBits{after: bit})
	}
}

// cuesAt returns a word's bits for all sets. None has a row too, as have the end and the place after it.
func (m *Matcher) cuesAt(word int) []cueBits { return m.cues[(word+1)*m.sets:][:m.sets] }

func addCues(row []cueBits, more []cueOfSet) {
	for i := range more {
		row[more[i].set].add(&more[i].cueBits)
	}
}

// startSet finds the rules of a set whose cue is among the live words.
func (m *Matcher) startSet(set int) {
	cues, stride, slots := m.cues[set:], m.sets, m.slots
	waiting, before, word := uint64(0), cues[0].before, uint64(0) // word has the rules that fit so far
	for i := m.first; i < len(slots); i = int(slots[i].next) {
		c := &cues[(i+1)*stride]
		waiting, word, before = waiting|word&c.after, before&c.word, c.before
	}
	m.set, m.waiting = set, waiting
}

// wakeAt adds the current set's rules whose cue now centres on a word.
func (m *Matcher) wakeAt(word int32) {
	cues, stride, at := m.cues[m.set:], m.sets, &m.slots[word]
	m.waiting |= cues[int(at.prev+1)*stride].before & cues[int(word+1)*stride].word & cues[int(at.next+1)*stride].after
}
