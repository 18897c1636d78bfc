package engine

// The atoms that test a word's token, lemma or position are not part of its state: there would be a
// state for nearly every word.

import (
	"slices"
	"strconv"

	"github.com/deppc/deppc/runtime/core"
)

// An answer is all that follows from a word's having some value: the atoms that it passes, and
// the places in cues that one of them can help it to fit. It never changes.
type answer struct {
	atoms []int32 // sorted
	cues  []cueOfSet
	// longCues are those of the atoms that are in too many sets for each answer to have a copy.
	longCues [][]cueOfSet
}

const maxCopiedCues = 32

func answerOfAtom(atom int, cues []cueOfSet) *answer {
	if len(cues) > maxCopiedCues {
		return &answer{atoms: []int32{int32(atom)}, longCues: [][]cueOfSet{cues}}
	}
	return &answer{atoms: []int32{int32(atom)}, cues: cues}
}

var noAnswer = new(answer)

// and returns the answer of a value that passes the atoms of both.
func (a *answer) and(b *answer) *answer {
	if a == noAnswer {
		return b
	}
	if b == noAnswer {
		return a
	}
	both := &answer{slices.Concat(a.atoms, b.atoms), slices.Clone(a.cues), slices.Concat(a.longCues, b.longCues)}
	slices.Sort(both.atoms)
	both.atoms = slices.Compact(both.atoms)
	for _, c := range b.cues {
		both.cues = addCue(both.cues, c)
	}
	return both
}

func (m *Matcher) answerOf(feature int, text string) *answer {
	return m.features[feature].literals.find(text).and(m.patternAnswer(feature, text))
}

func (m *Matcher) patternAnswer(feature int, text string) *answer {
	if a := &m.automata[feature]; a.patterns != nil {
		return a.find(text)
	}
	return noAnswer
}

// loadTexts tests each word's token, lemma and position.
func (m *Matcher) loadTexts() {
	words := m.s.Rows
	m.unknown = m.unknown[:0]
	for word := range words {
		switch w := &words[word]; {
		case w.Edit != nil:
			m.forTextAnswers(word, m.mark)
		case w.TextMemo != nil && m.notes != nil:
			m.mark(word, m.recall(w.TextMemo, word))
		default:
			m.unknown = append(m.unknown, word)
		}
	}
	if len(m.unknown) > 0 {
		m.loadLiterals()
		m.loadPatterns()
	}
	m.loadPositions()
}

// textAnswers are those of the literals and of the patterns, for a lemma and for a token.
type textAnswers [4]*answer

// A textNote is what a grammar leaves in a TextMemo. Words with the same textAnswers share one.
type textNote struct {
	tables *tables
	answer
}

// recall returns the answer of a word's token and lemma, from its memo if this grammar wrote that.
func (m *Matcher) recall(memo *core.TextMemo, word int) *answer {
	if note, ok := memo.Load().(*textNote); ok && note.tables == m.tables {
		return &note.answer
	}
	var parts textAnswers
	count := 0
	m.forTextAnswers(word, func(_ int, a *answer) {
		parts[count] = a
		count++
	})
	note := m.notes[parts]
	if note == nil {
		if len(m.notes) == maxValues {
			clear(m.notes)
		}
		all := noAnswer
		for _, a := range parts[:count] {
			all = all.and(a)
		}
		note = &textNote{m.tables, *all}
		m.notes[parts] = note
	}
	memo.Store(note)
	return &note.answer
}

// loadLiterals looks up the lemma and the token of each word that has no memo. It first gathers the words
// that may be a literal, without a branch: which those are cannot be predicted.
func (m *Matcher) loadLiterals() {
	words := m.s.Rows
	m.candidates = resize(m.candidates, len(m.unknown))
	candidates := m.candidates
	if m.lemma != None {
		literals, count := &m.features[m.lemma].literals, 0
		for _, word := range m.unknown {
			candidates[count] = word
			count += literals.mayHave(sample(words[word].Lemma))
		}
		for _, word := range candidates[:count] {
			m.mark(word, literals.find(words[word].Lemma))
		}
	}
	if m.token != None {
		literals, count := &m.features[m.token].literals, 0
		for _, word := range m.unknown {
			candidates[count] = word
			count += literals.mayHave(sample(words[word].Token))
		}
		for _, word := range candidates[:count] {
			m.mark(word, literals.find(words[word].Token))
		}
	}
}

func (m *Matcher) loadPatterns() {
	for _, feature := range [...]int{m.lemma, m.token} {
		if feature == None || m.automata[feature].patterns == nil {
			continue
		}
		automaton := &m.automata[feature]
		for _, word := range m.unknown {
			text := m.s.Rows[word].Token
			if feature == m.lemma {
				text = m.s.Rows[word].Lemma
			}
			if a := automaton.find(text); a != noAnswer {
				m.mark(word, a)
			}
		}
	}
}

func (m *Matcher) loadPositions() {
	if m.pos == None {
		return
	}
	for len(m.positions) < len(m.s.Rows) {
		m.positions = append(m.positions, m.answerOf(m.pos, strconv.Itoa(len(m.positions))))
	}
	for word, a := range m.positions[:len(m.s.Rows)] {
		if a != noAnswer {
			m.mark(word, a)
		}
	}
}

func (m *Matcher) mark(word int, a *answer) {
	at := &m.slots[word]
	block, bit := m.bits[at.block:], at.bit
	for _, atom := range a.atoms {
		block[atom] |= bit
	}
	m.addTextCues(word, a.cues)
	for _, cues := range a.longCues {
		m.addTextCues(word, cues)
	}
}

func (m *Matcher) addTextCues(word int, cues []cueOfSet) {
	all, stride := m.textCues, len(m.slots)
	for i := range cues {
		c := &cues[i]
		at := uint(c.set*stride + word)
		if at >= uint(len(all)) { // the sets of the tree rules come last
			m.tree.texts = append(m.tree.texts, wordCues{word, cues[i:]})
			return
		}
		all[at].add(&c.cueBits)
	}
}

func (m *Matcher) unmark(word int, a *answer) {
	at := &m.slots[word]
	for _, atom := range a.atoms {
		m.bits[at.block+atom] &^= at.bit
	}
}

// A shortcutSet has a bit for each of the textShortcuts. Past sixteen, they share bits.
type shortcutSet uint16

const allShortcuts = ^shortcutSet(0)

func shortcutBit(index int) shortcutSet { return 1 << (index & 15) }

func (m *Matcher) refreshTextShortcuts(block []uint64, stale shortcutSet) {
	for i, s := range m.textShortcuts {
		if stale&shortcutBit(i) != 0 {
			block[s.Mask] = s.Test.Words(block)
		}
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
	m.rememberEdit(word)
	m.forTextAnswers(word, m.unmark)
}

func (m *Matcher) afterTextChange(word int) {
	m.forTextAnswers(word, m.mark)
	m.refreshTextShortcuts(m.bits[m.slots[word].block:], allShortcuts)
	m.wake(word)
}

func (m *Matcher) forTextAnswers(word int, do func(int, *answer)) {
	token, lemma, _ := m.s.Rows[word].Now()
	if m.lemma != None {
		do(word, m.features[m.lemma].literals.find(lemma))
		do(word, m.patternAnswer(m.lemma, lemma))
	}
	if m.token != None {
		do(word, m.features[m.token].literals.find(token))
		do(word, m.patternAnswer(m.token, token))
	}
}
