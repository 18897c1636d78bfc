package engine

// The atoms that test a word's token, lemma or position are not part of its state: there would be a state for
// nearly every word. One lookup of a text finds all the atoms that list it (literals.go), and one scan all
// those whose regular expression it matches (automaton.go). A tagger's word remembers the result in its TextMemo.

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/deppc/deppc/runtime/core"
)

// An atomSet has the atoms that one value passes, and the places in filters that they can help a word to fit.
// It never changes.
type atomSet struct {
	atoms   []int32 // sorted
	filters []filterOfSet
	// longFilters are those of the atoms that are in too many sets for each atomSet to have a copy.
	longFilters [][]filterOfSet
}

const maxCopiedFilters = 32

func setOfAtom(atom int, filters []filterOfSet) *atomSet {
	if len(filters) > maxCopiedFilters {
		return &atomSet{atoms: []int32{int32(atom)}, longFilters: [][]filterOfSet{filters}}
	}
	return &atomSet{atoms: []int32{int32(atom)}, filters: filters}
}

var noAtoms = new(atomSet)

// and returns the atoms of a value that passes the atoms of both.
func (a *atomSet) and(b *atomSet) *atomSet {
	if a == noAtoms {
		return b
	}
	if b == noAtoms {
		return a
	}
	both := &atomSet{slices.Concat(a.atoms, b.atoms), slices.Clone(a.filters), slices.Concat(a.longFilters, b.longFilters)}
	slices.Sort(both.atoms)
	both.atoms = slices.Compact(both.atoms)
	for _, c := range b.filters {
		both.filters = addFilter(both.filters, c)
	}
	return both
}

func (m *Matcher) patternAtoms(feature int, text string) *atomSet {
	if a := &m.automata[feature]; a.patterns != nil {
		return a.find(text)
	}
	return noAtoms
}

// loadTexts tests each word's token, lemma and position.
func (m *Matcher) loadTexts() {
	m.unknown = m.unknown[:0]
	for word := range m.s.Rows {
		if w := &m.s.Rows[word]; w.TextMemo != nil && w.Edit == nil && m.notes != nil {
			m.mark(word, m.recall(w.TextMemo, word))
		} else {
			token, lemma, _ := w.Now()
			m.unknown = append(m.unknown, wordTexts{word, [2]string{lemma, token}})
		}
	}
	for which, feature := range [...]int{m.lemma, m.token} {
		if feature != None {
			m.markUnknown(feature, which)
		}
	}
	for word := 0; word < len(m.s.Rows) && m.pos != None; word++ {
		if word == len(m.positions) {
			m.positions = append(m.positions, m.atomsPassed(m.pos, strconv.Itoa(word)))
		}
		if a := m.positions[word]; a != noAtoms {
			m.mark(word, a)
		}
	}
}

// wordTexts are the lemma and the token of a word that has no memo.
type wordTexts struct {
	word  int
	texts [2]string
}

// markUnknown tests one of the two texts of such words. It first lists those that may be literals, with no branch, which could not be predicted.
func (m *Matcher) markUnknown(feature, which int) {
	f, unknown, count := &m.features[feature], m.unknown, 0
	m.candidates = resize(m.candidates, len(unknown))
	for i := range unknown {
		m.candidates[count] = i
		count += f.literals.mayHave(unknown[i].texts[which])
	}
	for _, i := range m.candidates[:count] {
		m.mark(unknown[i].word, cmp.Or(f.literals.all[unknown[i].texts[which]], noAtoms))
	}
	for i := 0; i < len(unknown) && f.patterns != nil; i++ {
		if a := m.automata[feature].find(unknown[i].texts[which]); a != noAtoms {
			m.mark(unknown[i].word, a)
		}
	}
}

// textAtoms are those of the literals and of the patterns, for a lemma and for a token.
type textAtoms [4]*atomSet

func (m *Matcher) textAtomsOf(word int) textAtoms {
	token, lemma, _ := m.s.Rows[word].Now()
	parts := textAtoms{noAtoms, noAtoms, noAtoms, noAtoms}
	if m.lemma != None {
		parts[0], parts[1] = m.features[m.lemma].literals.find(lemma), m.patternAtoms(m.lemma, lemma)
	}
	if m.token != None {
		parts[2], parts[3] = m.features[m.token].literals.find(token), m.patternAtoms(m.token, token)
	}
	return parts
}

// A textNote is what a grammar leaves in a TextMemo. Words with the same textAtoms share one.
type textNote struct {
	tables *tables
	atomSet
}

// recall returns the atoms of a word's token and lemma, from its memo if this grammar wrote that.
func (m *Matcher) recall(memo *core.TextMemo, word int) *atomSet {
	if note, ok := memo.Load().(*textNote); ok && note.tables == m.tables {
		return &note.atomSet
	}
	parts := m.textAtomsOf(word)
	note := m.notes[parts]
	if note == nil {
		if len(m.notes) == maxValues {
			clear(m.notes)
		}
		all := noAtoms
		for _, a := range parts {
			all = all.and(a)
		}
		note = &textNote{m.tables, *all}
		m.notes[parts] = note
	}
	memo.Store(note)
	return &note.atomSet
}

func (m *Matcher) mark(word int, a *atomSet) {
	at := &m.slots[word]
	block, bit := m.bits[at.block:], at.bit
	for _, atom := range a.atoms {
		block[atom] |= bit
	}
	m.addTextFilters(word, a.filters)
	for _, filters := range a.longFilters {
		m.addTextFilters(word, filters)
	}
}

func (m *Matcher) addTextFilters(word int, filters []filterOfSet) {
	for i := range filters {
		m.textFilters[filters[i].set*len(m.slots)+word].add(&filters[i].filterBits)
	}
}

func (m *Matcher) unmark(word int, a *atomSet) {
	at := &m.slots[word]
	for _, atom := range a.atoms {
		m.bits[at.block+atom] &^= at.bit
	}
}

func (m *Matcher) setText(word int, value *valueFacts) {
	f := m.features[value.feature].Feature
	f.Value = value.text
	if old, _ := m.s.Get(word, f.Key); old != f.Value {
		m.beforeTextChange(word)
		m.s.Change(word, f)
		m.afterTextChange(word)
	}
}

func (m *Matcher) beforeTextChange(word int) {
	m.pass.note(word, -m.hashText(word))
	for _, a := range m.textAtomsOf(word) {
		m.unmark(word, a)
	}
}

func (m *Matcher) afterTextChange(word int) {
	m.pass.note(word, m.hashText(word))
	for _, a := range m.textAtomsOf(word) {
		m.mark(word, a)
	}
	m.wake(word)
}
