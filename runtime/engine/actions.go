package engine

// Agree reports whether a match's words agree on a feature. If not, they count as refused.
func (m *Matcher) Agree(relation *Relation, head, dependent, feature int) bool {
	key := m.features[feature].Key
	if m.features[feature].isText {
		if m.s.Agree(head, dependent, key) {
			return true
		}
	} else if a, b := *m.cell(head, feature), *m.cell(dependent, feature); a == b || m.agreesWithAll(a) || m.agreesWithAll(b) {
		return true
	}
	m.slots[head].refusedIn, m.slots[dependent].refusedIn = m.applied, m.applied
	m.s.NoteRefusal(m.rule, relation, head, dependent, key)
	return false
}

func (m *Matcher) agreesWithAll(v Value) bool { return v == missing || m.values[v].agreesWithAll }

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
		m.wakeAt(at.prev)
	} else {
		m.masks[at.block+First] = 0
		m.masks[next.block+First], m.first = next.bit, int(at.next)
	}
	m.wakeAt(at.next)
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
	if m.s.HasNewArcs() {
		m.s.JoinIdioms(m.beforeTextChange, m.afterTextChange)
	}
	matches := m.deferred
	m.deferred = m.deferred[:0]
	return matches
}
