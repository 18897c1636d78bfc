package engine

import (
	"slices"

	"github.com/deppc/deppc/runtime/internal/model"
)

// Set gives a word a value, and tests that feature again.
func (m *Matcher) Set(word int, v Value) {
	value := &m.values[v]
	f := &m.features[value.feature]
	if f.isText {
		m.setText(word, value)
		return
	}
	if !m.setCell(word, value.feature, v) {
		return
	}
	if !m.s.ArcsOnly || value.feature == m.tag {
		m.remember(word)
		m.s.Change(word, Feature{Key: f.Key, Name: f.Name, Value: value.text})
	}
}

// setCell changes a word's row and masks, and reports whether the value is another.
func (m *Matcher) setCell(word, feature int, v Value) bool {
	cell := m.cell(word, feature)
	if *cell == v {
		return false
	}
	m.rememberRows()
	if *cell != missing {
		m.unmark(word, m.values[*cell].answer)
	}
	if *cell = v; v != missing {
		m.mark(word, m.values[v].answer)
	}
	m.s.Revision++
	return true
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

// Declare is Set where the word lacks the feature.
func (m *Matcher) Declare(word int, v Value) {
	if feature := m.values[v].feature; *m.cell(word, feature) == missing && !m.features[feature].isText {
		m.Set(word, v)
	}
}

// Copy returns a word's value of one feature as a value of another.
func (m *Matcher) Copy(word, from, to int) (v Value, ok bool) {
	if v = *m.cell(word, from); from == to && v != missing {
		return v, true
	}
	text, ok := m.text(word, from)
	if !ok {
		return missing, false
	}
	return m.number(to, text), true
}

// Inherit gives the head the dependent's value of a feature, if it has one.
func (m *Matcher) Inherit(head, dependent, feature int) {
	if v, ok := m.Copy(dependent, feature, feature); ok {
		m.Set(head, v)
	}
}

// Retag changes a word's tag and fits its features to it.
func (m *Matcher) Retag(word int, tag Value) {
	text := m.values[tag].text
	m.remember(word)
	m.s.Retag(word, text)
	m.setCell(word, m.tag, tag)
	open := model.OpenFeatures(text)
	for feature := range m.features {
		key := m.features[feature].Key
		if at := slices.IndexFunc(open, func(f Feature) bool { return f.Key == key }); at < 0 && feature != m.tag {
			m.setCell(word, feature, missing)
		} else if *m.cell(word, feature) == missing {
			m.setCell(word, feature, m.number(feature, open[at].Value))
		}
	}
}

func (m *Matcher) beforeTextChange(word int) {
	m.remember(word)
	m.forTextAnswers(word, m.unmark)
}

func (m *Matcher) afterTextChange(word int) { m.forTextAnswers(word, m.mark) }

func (m *Matcher) forTextAnswers(word int, do func(int, *answer)) {
	token, lemma, _ := m.s.Words[word].Now()
	if m.lemma != None {
		do(word, m.features[m.lemma].literals.find(lemma))
		do(word, m.patternAnswer(m.lemma, lemma))
	}
	if m.token != None {
		do(word, m.features[m.token].literals.find(token))
		do(word, m.patternAnswer(m.token, token))
	}
}

func (m *Matcher) mark(word int, a *answer) {
	at := &m.slots[word]
	m.apply(word, a)
	if len(a.cues) > 0 {
		if at.prev != None {
			m.wakeAt(at.prev)
		}
		m.wakeAt(int32(word))
		m.wakeAt(at.next)
	}
}

func (m *Matcher) unmark(word int, a *answer) {
	at := &m.slots[word]
	for _, atom := range a.atoms {
		m.masks[at.block+atom] &^= at.bit
	}
}
