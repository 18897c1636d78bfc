package engine

// A learned grammar leaves dozens of marks, in so many combinations that a third of all words would
// need a new state. So the marks that do not seem to sort words into classes are loose: each word keeps
// its own values of them, outside its state, and cues treat them as they do text.

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// findLoose returns, by feature, whether it is loose: the grammar invents it, no shortcut tests it,
// and no step is there only to declare it.
func (t *tables) findLoose() []bool {
	loose := make([]bool, len(t.Features))
	for i, name := range t.Features {
		loose[i] = core.IsInvented(name)
	}
	for _, s := range t.Shortcuts {
		eachMask(s.Test, func(mask Mask) {
			if int(mask) < len(t.Atoms) {
				loose[t.Atoms[mask].Feature] = false
			}
		})
	}
	for i := range t.Steps {
		for _, feature := range t.Steps[i].Lacks {
			loose[feature] = false
		}
	}
	if i := slices.Index(t.Features, xpos); i >= 0 {
		loose[i] = true
	}
	return loose
}

// A valueList is one of Grammar.ValueLists, in two parts.
type valueList struct{ ofState, loose []Value }

func (t *tables) indexValueLists() {
	t.valueLists = make([]valueList, len(t.ValueLists))
	for i, values := range t.ValueLists {
		list := &t.valueLists[i]
		for _, v := range values {
			if t.features[t.Values[v].Feature].kind == looseFeature {
				list.loose = append(list.loose, v)
			} else {
				list.ofState = append(list.ofState, v)
			}
		}
	}
}

// looseCell returns the place in looseValues of a word's loose feature.
func (m *Matcher) looseCell(word, feature int) int {
	return word*len(m.loose) + m.features[feature].column
}

// looseAt returns the value in a cell. Each holds its value plus one, so that a zero is missing.
func (m *Matcher) looseAt(cell int) Value { return m.looseValues[cell] - 1 }

// loadLoose takes in the loose features that a word comes with.
func (m *Matcher) loadLoose(word int, morph *core.Morph) {
	for _, feature := range m.loose {
		if text, ok := morph.Get(m.features[feature].Key); ok {
			v := m.number(feature, text)
			m.looseValues[m.looseCell(word, feature)] = v + 1
			m.mark(word, m.values[v].answer)
		}
	}
}

func (m *Matcher) setLoose(word, feature int, v Value) {
	cell := m.looseCell(word, feature)
	old := m.looseAt(cell)
	if old == v {
		return
	}
	if !m.pass.removed {
		m.pass.loose = append(m.pass.loose, savedCell{cell, old})
	}
	m.looseValues[cell] = v + 1
	m.s.Revision++
	if old != missing {
		m.unmark(word, m.values[old].answer)
	}
	if v == missing { // only by Retag, which tells the sentence
		m.wake(word)
		return
	}
	passed := m.values[v].answer
	m.mark(word, passed)
	if m.long || passed.cues != nil || passed.longCues != nil {
		m.wake(word)
	}
	if m.s.Tracing {
		m.s.Change(word, m.featureWith(v))
	}
}

type savedCell struct {
	cell  int
	value Value
}

// looseAsRemembered compares each cell that the pass changed with the first value that it saved of it.
func (m *Matcher) looseAsRemembered() bool {
	saved := m.pass.loose
	slices.SortStableFunc(saved, func(a, b savedCell) int { return a.cell - b.cell })
	for i, s := range saved {
		if (i == 0 || saved[i-1].cell != s.cell) && m.looseAt(s.cell) != s.value {
			return false
		}
	}
	return true
}

// writeLoose tells the sentence of every word's loose features.
func (m *Matcher) writeLoose() {
	for cell := range m.looseValues {
		if v := m.looseAt(cell); v != missing {
			m.s.Set(cell/len(m.loose), m.featureWith(v))
		}
	}
}
