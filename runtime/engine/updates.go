package engine

// An update changes a word's state and masks at once. The sentence learns of a new tag or text at
// once too, but of other values only at the end, and only if its output can show them. A traced
// sentence learns of each change as it is made.

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// Set gives a word a value.
func (m *Matcher) Set(word int, v Value) {
	switch value := &m.values[v]; value.kind {
	case stateFeature:
		m.update(word, setValue.of(int(v)))
	case unsharedFeature:
		m.setUnshared(word, int(value.feature), v)
	case textFeature:
		m.setText(word, value)
	}
}

// Declare is Set where the word lacks the feature.
func (m *Matcher) Declare(word int, v Value) {
	switch value := &m.values[v]; {
	case value.kind == stateFeature:
		m.update(word, declareValue.of(int(v)))
	case value.kind == unsharedFeature && m.cell(word, int(value.feature)) == missing:
		m.setUnshared(word, int(value.feature), v)
	}
}

// SetAll is Set for each value of one of Grammar.ValueLists.
func (m *Matcher) SetAll(word, list int) {
	m.update(word, setList.of(list))
	for _, v := range m.valueLists[list].unshared {
		m.Set(word, v)
	}
}

// DeclareAll is Declare for each value of one of Grammar.ValueLists.
func (m *Matcher) DeclareAll(word, list int) {
	m.update(word, declareList.of(list))
	for _, v := range m.valueLists[list].unshared {
		m.Declare(word, v)
	}
}

// Copy returns a word's value of one feature as a value of another.
func (m *Matcher) Copy(word, from, to int) (v Value, ok bool) {
	v = m.cell(word, from)
	if from == to && v != missing {
		return v, true
	}
	text, ok := m.text(word, from)
	if !ok {
		return missing, false
	}
	return m.number(to, text), true
}

// Inherit gives the head the dependent's values of some features, if it has them.
func (m *Matcher) Inherit(head, dependent int, features ...int) {
	for _, feature := range features {
		if v, ok := m.Copy(dependent, feature, feature); ok {
			m.Set(head, v)
		}
	}
}

// Retag changes a word's tag and fits its features to it.
func (m *Matcher) Retag(word int, tag Value) {
	m.writeValues(word)
	before := m.hashOthers(word)
	m.s.Retag(word, m.values[tag].text)
	m.pass.note(word, m.hashOthers(word)-before)
	m.update(word, retag.of(int(tag)))
	m.slots[word].written = m.slots[word].state
	for _, feature := range m.unshared {
		m.setUnshared(word, feature, missing)
	}
}

func (m *Matcher) update(word int, u update) {
	at := &m.slots[word]
	old := at.state
	t := m.transitionOf(old, u)
	if !t.changes {
		return
	}
	m.pass.note(word, t.difference)
	at.state = t.state
	m.flipMasks(at, &t.arrival)
	m.s.Revision++
	if t.retags || m.s.Tracing {
		m.writeUpdate(word, old, u)
	}
	m.wake(word)
}

// wake lets the rules know that a word has changed.
func (m *Matcher) wake(word int) {
	if m.long {
		m.noteChange(int32(word))
	} else {
		m.wakeAround(word)
	}
}

// writeUpdate tells the sentence at once of a new tag, or of every change if it is traced.
func (m *Matcher) writeUpdate(word int, old state, u update) {
	at := &m.slots[word]
	switch {
	case u&(1<<actionBits-1) == retag: // the sentence has done its own part
	case m.s.Tracing:
		m.scratch = append(m.scratch[:0], m.rowOf(old)...)
		m.applyToRow(m.scratch, u, func(v Value) { m.s.Change(word, m.featureWith(v)) })
		at.written = at.state
	default:
		m.s.Change(word, m.featureWith(m.cell(word, m.tag)))
	}
}

func (m *Matcher) featureWith(v Value) core.Feature {
	f := m.features[m.values[v].feature].Feature
	f.Value = m.values[v].text
	return f
}

// writeValues tells the sentence of the values that a word has taken since it was last told.
func (m *Matcher) writeValues(word int) {
	at := &m.slots[word]
	if m.s.ArcsOnly || at.written == at.state {
		return
	}
	revision := m.s.Revision // these changes are already counted
	for feature, old := range m.rowOf(at.written) {
		if v := m.rowOf(at.state)[feature]; v != old {
			m.s.Change(word, m.featureWith(v))
		}
	}
	m.s.Revision, at.written = revision, at.state
}

// A finalKey decides the features of a word that no rule has retagged.
type finalKey struct {
	morph *core.Morph
	state state
}

// writeAllValues is writeValues for each word, with the lists of features remembered.
func (m *Matcher) writeAllValues() {
	for word := range m.s.Rows {
		w, at := &m.s.Rows[word], &m.slots[word]
		if w.Edit != nil || at.written == at.state || !w.Morph.IsShared() {
			m.writeValues(word)
			continue
		}
		key := finalKey{w.Morph, at.state}
		if features, ok := m.finals[key]; ok {
			m.s.SetFeatures(word, features)
			continue
		}
		m.writeValues(word)
		if m.finals == nil {
			m.finals = map[finalKey][]core.Feature{}
		}
		m.finals[key] = slices.Clone(w.CurrentMorph().Features)
		m.spent += 64 + 40*len(m.finals[key])
	}
	m.writeUnshared()
}
