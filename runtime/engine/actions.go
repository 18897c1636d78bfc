package engine

import "github.com/deppc/deppc/runtime/internal/model"

// Agree reports whether a match's words agree on a feature. If not, they count as refused.
func (m *Matcher) Agree(relation *Relation, head, dependent, feature int) bool {
	key := m.features[feature].Key
	if m.s.Agree(head, dependent, key) {
		return true
	}
	m.slots[head].refusedIn, m.slots[dependent].refusedIn = m.applied, m.applied
	m.s.NoteRefusal(m.rule, relation, head, dependent, key)
	return false
}

// HoldsRefused reports whether a word of the match failed Agreement in an earlier step.
func (m *Matcher) HoldsRefused() bool {
	for word := m.matchStart; word < m.cursor; word = int(m.slots[word].next) {
		if m.slots[word].refusedIn == m.applied {
			return true
		}
	}
	return false
}

// Link records an arc. The relator may be None.
func (m *Matcher) Link(relation *Relation, head, dependent, relator int) {
	m.s.Link(m.rule, relation, head, dependent, relator)
}

// Remove takes a word out of the rules' sight.
func (m *Matcher) Remove(word int) {
	at := &m.slots[word]
	m.masks[at.block+Live] &^= at.bit
	next := &m.slots[at.next]
	if next.prev = at.prev; at.prev != None {
		m.slots[at.prev].next = at.next
	} else {
		m.masks[at.block+First] = 0
		m.masks[next.block+First] = next.bit
	}
	m.pass.removed = true
	m.s.Remove(word)
}

// RemoveRun removes the words from one up to another.
func (m *Matcher) RemoveRun(from, before int) {
	for ; from < before; from = int(m.slots[from].next) {
		m.Remove(from)
	}
}

// A Match is the head and dependent of a match whose updates must wait.
type Match struct{ Head, Dependent int }

// Defer keeps a match for JoinIdioms to return.
func (m *Matcher) Defer(head, dependent int) { m.deferred = append(m.deferred, Match{head, dependent}) }

// JoinIdioms joins the words of the rule's lexical arcs, and returns the deferred matches.
func (m *Matcher) JoinIdioms() []Match {
	m.s.JoinIdioms(func(word int) {
		m.remember(word)
		m.unmark(word, m.wordAtoms(word))
	}, func(word int) { m.mark(word, m.wordAtoms(word)) })
	matches := m.deferred
	m.deferred = m.deferred[:0]
	return matches
}

// wordAtoms returns the atoms that a word's lemma and token pass, until the next call.
func (m *Matcher) wordAtoms(word int) []int32 {
	token, lemma, _ := m.s.Words[word].Now()
	m.scratch = m.scratch[:0]
	if m.lemma != None {
		m.scratch = append(m.scratch, m.atomsOf(m.lemma, lemma)...)
	}
	if m.token != None {
		m.scratch = append(m.scratch, m.atomsOf(m.token, token)...)
	}
	return m.scratch
}

// Get returns the value of a word's feature.
func (m *Matcher) Get(word, feature int) (value string, ok bool) {
	return m.s.Get(word, m.features[feature].Key)
}

// Set gives a word's feature a value, and tests that feature again.
func (m *Matcher) Set(word, feature int, value string) {
	f := m.features[feature].Feature
	f.Value = value
	if f.Key == model.KeyTag {
		value = model.CanonicalTag(value)
	}
	old, had := m.s.Get(word, f.Key)
	if had && old == value {
		return
	}
	m.remember(word)
	m.s.Change(word, f)
	if m.features[feature].tested() {
		if had {
			m.unmark(word, m.atomsOf(feature, old))
		}
		m.mark(word, m.atomsOf(feature, value))
	}
}

// Inherit gives the head the dependent's value of a feature, if it has one.
func (m *Matcher) Inherit(head, dependent, feature int) {
	if value, ok := m.Get(dependent, feature); ok {
		m.Set(head, feature, value)
	}
}

// Declare is Set where the word lacks the feature.
func (m *Matcher) Declare(word, feature int, value string) {
	if _, ok := m.Get(word, feature); !ok {
		m.Set(word, feature, value)
	}
}

// Retag changes a word's tag and fits its features to it.
func (m *Matcher) Retag(word int, tag string) {
	m.remember(word)
	m.scratch = m.appendMorphAtoms(m.scratch[:0], m.s.Words[word].CurrentMorph())
	if m.s.Retag(word, tag) {
		m.unmark(word, m.scratch)
		m.scratch = m.appendMorphAtoms(m.scratch[:0], m.s.Words[word].CurrentMorph())
		m.mark(word, m.scratch)
	}
}

func (m *Matcher) mark(word int, atoms []int32) {
	m.set(&m.slots[word], atoms)
	for _, atom := range atoms {
		m.wake(atom)
	}
}

func (m *Matcher) unmark(word int, atoms []int32) {
	at := &m.slots[word]
	for _, atom := range atoms {
		m.masks[at.block+atom] &^= at.bit
	}
}
