package engine

import "github.com/deppc/deppc/runtime/core"

// Agree reports whether a match's words agree on a feature. If not, they count as refused.
func (m *Matcher) Agree(relation *Relation, head, dependent, feature int) bool {
	if m.agree(head, dependent, feature) {
		return true
	}
	m.slots[head].refusedIn, m.slots[dependent].refusedIn = m.applied, m.applied
	m.s.NoteRefusal(m.rule, relation, head, dependent, m.features[feature].Key)
	return false
}

func (m *Matcher) agree(head, dependent, feature int) bool {
	f := &m.features[feature]
	if f.kind == textFeature {
		return m.s.Agree(head, dependent, f.Key)
	}
	a, b := m.cell(head, feature), m.cell(dependent, feature)
	if a == b || a == missing || b == missing {
		return true
	}
	x, y := &m.values[a], &m.values[b]
	return x.agreesWithAll || y.agreesWithAll || (x.isList || y.isList) && core.ValuesAgree(f.Name, x.text, y.text)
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
	m.bits[at.block+Live] &^= at.bit
	prev, next := &m.slots[at.prev], &m.slots[at.next]
	prev.next, next.prev = at.next, at.prev
	if at.prev == m.startSlot() {
		m.bits[at.block+First] = 0
		m.bits[next.block+First] = next.bit
	}
	if m.long {
		m.noteRemoval(int32(word))
	} else {
		m.wakeBetween(prev, next)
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
	if !m.windows.noCut {
		m.s.JoinIdioms(m.beforeTextChange, m.afterTextChange)
	}
	matches := m.deferred
	m.deferred = m.deferred[:0]
	return matches
}
