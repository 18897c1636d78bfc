package engine

// A worker numbers the values that it meets, and gives each word a row of these numbers, one for
// each feature that the grammar names. Rules compare and copy the numbers. The token, the lemma and
// the position, of which there is no end, stay as text in the sentence.

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
)

// A Value is a number for one value of one feature. The first are the indexes of Grammar.Values.
type Value int32

// missing is in the row of a word that lacks the feature.
const missing Value = -1

type valueFacts struct {
	*answer
	text          string
	feature       int
	agreesWithAll bool
}

// A morphFacts is what a word starts with, given its tag and features.
type morphFacts struct {
	atoms []int32
	cues  []cueBits
	row   []Value
}

// maxValues bounds what one worker remembers. Past it the worker starts afresh.
const maxValues = 1 << 15

// vocabulary is what one worker has learned of values. None of it points into a read buffer.
type vocabulary struct {
	values  []valueFacts
	numbers []map[string]Value // by feature
	morphs  model.Memo[morphFacts]
}

func (m *Matcher) resetVocabulary() {
	m.vocabulary = vocabulary{numbers: make([]map[string]Value, len(m.features))}
	for _, v := range m.Values {
		m.number(v.Feature, v.Text)
	}
}

// number returns the number of a feature's value.
func (m *Matcher) number(feature int, text string) Value {
	if feature == m.tag {
		text = model.CanonicalTag(text)
	}
	v, ok := m.numbers[feature][text]
	if !ok {
		if m.numbers[feature] == nil {
			m.numbers[feature] = map[string]Value{}
		}
		v, text = Value(len(m.values)), strings.Clone(text)
		m.numbers[feature][text] = v
		m.values = append(m.values, valueFacts{m.answerOf(feature, text), text, feature, model.AgreesWithAll(text)})
	}
	return v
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

func (m *Matcher) learnMorph(morph *model.Morph) *morphFacts {
	facts := morphFacts{cues: slices.Clone(m.anyWord), row: slices.Repeat([]Value{missing}, len(m.features))}
	add := func(feature int, text string) {
		v := m.number(feature, text)
		facts.row[feature], facts.atoms = v, append(facts.atoms, m.values[v].atoms...)
		addCues(facts.cues, m.values[v].cues)
	}
	if m.tag != None {
		add(m.tag, morph.Tag)
	}
	for _, f := range morph.Features {
		if feature, ok := m.byKey[f.Key]; ok {
			add(feature, f.Value)
		}
	}
	return m.morphs.Store(morph, facts)
}

// cell returns the place of a word's feature in the rows.
func (m *Matcher) cell(word, feature int) *Value { return &m.rows[word*len(m.features)+feature] }

// text returns a word's value of a feature.
func (m *Matcher) text(word, feature int) (text string, ok bool) {
	if f := &m.features[feature]; f.isText {
		return m.s.Get(word, f.Key)
	}
	if v := *m.cell(word, feature); v != missing {
		return m.values[v].text, true
	}
	return "", false
}
