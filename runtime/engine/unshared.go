package engine

// A learned grammar leaves dozens of marks, in so many combinations that a third of all words would need a new
// state. So the marks that do not seem to sort words into classes are unshared: each word keeps its own
// values of them, outside its state, and filters treat them as they do text.

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// findUnshared returns, by feature, whether it is unshared: the grammar invents it, no shortcut tests it,
// and no step is there only to declare it.
func (t *tables) findUnshared() []bool {
	unshared := make([]bool, len(t.Features))
	for i, name := range t.Features {
		unshared[i] = core.IsInvented(name)
	}
	for _, s := range t.Shortcuts {
		eachMask(s.Test, func(mask Mask) {
			if int(mask) < len(t.Atoms) {
				unshared[t.Atoms[mask].Feature] = false
			}
		})
	}
	for i := range t.Steps {
		for _, feature := range t.Steps[i].Lacks {
			unshared[feature] = false
		}
	}
	if i := slices.Index(t.Features, xpos); i >= 0 {
		unshared[i] = true
	}
	return unshared
}

// A valueList is one of Grammar.ValueLists, in two parts.
type valueList struct{ ofState, unshared []Value }

func (t *tables) indexValueLists() {
	t.valueLists = make([]valueList, len(t.ValueLists))
	for i, values := range t.ValueLists {
		list := &t.valueLists[i]
		for _, v := range values {
			if t.features[t.Values[v].Feature].kind == unsharedFeature {
				list.unshared = append(list.unshared, v)
			} else {
				list.ofState = append(list.ofState, v)
			}
		}
	}
}

// unsharedCell returns the place in unsharedValues of a word's unshared feature.
func (m *Matcher) unsharedCell(word, feature int) int {
	return word*len(m.unshared) + m.features[feature].column
}

// unsharedAt returns the value in a cell. Each holds its value plus one, so that a zero is missing.
func (m *Matcher) unsharedAt(cell int) Value { return m.unsharedValues[cell] - 1 }

// loadUnshared takes in the unshared features that a word comes with.
func (m *Matcher) loadUnshared(word int, morph *core.Morph) {
	for _, feature := range m.unshared {
		if text, ok := morph.Get(m.features[feature].Key); ok {
			v := m.number(feature, text)
			m.unsharedValues[m.unsharedCell(word, feature)] = v + 1
			m.mark(word, m.values[v].passed)
		}
	}
}

func (m *Matcher) setUnshared(word, feature int, v Value) {
	cell := m.unsharedCell(word, feature)
	old := m.unsharedAt(cell)
	if old == v {
		return
	}
	m.pass.note(word, hashNumber(v)-hashNumber(old))
	m.unsharedValues[cell] = v + 1
	m.s.Revision++
	if old != missing {
		m.unmark(word, m.values[old].passed)
	}
	if v == missing { // only by Retag, which tells the sentence
		m.wake(word)
		return
	}
	passed := m.values[v].passed
	m.mark(word, passed)
	if m.long || passed.filters != nil || passed.longFilters != nil {
		m.wake(word)
	}
	if m.s.Tracing {
		m.s.Change(word, m.featureWith(v))
	}
}

// writeUnshared tells the sentence of every word's unshared features.
func (m *Matcher) writeUnshared() {
	for cell := range m.unsharedValues {
		if v := m.unsharedAt(cell); v != missing {
			m.s.Set(cell/len(m.unshared), m.featureWith(v))
		}
	}
}
