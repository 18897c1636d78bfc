package engine

// A worker numbers the values that it meets. A word's row has one of these numbers for each feature
// that the grammar names, and rules compare and copy the numbers. The token, the lemma and the
// position, of which there is no end, stay as text in the sentence.

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A Value is a number for one value of one feature. The first are the indexes of Grammar.Values.
type Value int32

// missing is in the row of a word that lacks the feature.
const missing Value = -1

type valueFacts struct {
	passed        *atomSet // in a state, its atoms include the gate of its feature
	text          string
	feature       int32
	agreesWithAll bool
	isList        bool
	kind          featureKind
}

// maxValues bounds what one worker remembers. Past it the worker starts afresh at the next sentence.
const maxValues = 1 << 15

func (m *Matcher) resetVocabulary() {
	m.values, m.numbers = nil, make([]map[string]Value, len(m.features))
	for _, v := range m.Values {
		m.number(v.Feature, v.Text)
	}
	m.resetStates()
}

// number returns the number of a feature's value.
func (m *Matcher) number(feature int, text string) Value {
	if feature == m.tag {
		text = core.CanonicalTag(text)
	}
	if v, ok := m.numbers[feature][text]; ok {
		return v
	}
	if m.numbers[feature] == nil {
		m.numbers[feature] = map[string]Value{}
	}
	v := Value(len(m.values))
	facts := valueFacts{text: strings.Clone(text), feature: int32(feature), agreesWithAll: core.AgreesWithAll(text)}
	f := &m.features[feature]
	facts.kind = f.kind
	if f.kind != textFeature {
		facts.passed = m.atomsPassed(feature, text)
	}
	if f.kind == stateFeature {
		for _, item := range core.ListItems(f.Name, text) {
			facts.passed, facts.isList = facts.passed.and(m.atomsPassed(feature, item)), true
		}
		facts.passed = &atomSet{atoms: append(slices.Clone(facts.passed.atoms), f.present)}
	}
	m.numbers[feature][facts.text] = v
	m.values = append(m.values, facts)
	return v
}

// cell returns a word's value of a feature that is not text.
func (m *Matcher) cell(word, feature int) Value {
	if m.features[feature].kind == unsharedFeature {
		return m.unsharedAt(m.unsharedCell(word, feature))
	}
	return m.rows[int(m.slots[word].state)*len(m.features)+feature]
}

// text returns a word's value of a feature.
func (m *Matcher) text(word, feature int) (text string, ok bool) {
	if f := &m.features[feature]; f.kind == textFeature {
		return m.s.Get(word, f.Key)
	}
	if v := m.cell(word, feature); v != missing {
		return m.values[v].text, true
	}
	return "", false
}

func (m *Matcher) atomsPassed(feature int, text string) *atomSet {
	return m.features[feature].literals.find(text).and(m.patternAtoms(feature, text))
}
