package segment

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// These were chosen on dev files.
const (
	// The table has about weightsPerChoice for each doubtful place, and at most 2 to the power of maxSize.
	weightsPerChoice, maxSize = 64, 17
	epochs                    = 8
	rate                      = 0.2
)

// A text is a paragraph of a treebank as it was written, with the places where its tokens and sentences end.
type text struct {
	strings.Builder
	endsToken, endsSentence map[int]bool
}

// Learn returns a model that cuts text as the course's treebanks do, and keeps the listed forms whole.
func Learn(course *tag.Course, listed []string) *Model {
	m := new(Model).WithForms(listed)
	var choices []linear.Choice
	var stops plainStops
	for start := 0; start < len(course.Sentences); {
		end := start + 1
		for end < len(course.Sentences) && !course.Sentences[end].NewParagraph && course.HeldOut(end) == course.HeldOut(start) {
			end++
		}
		if first := &course.Sentences[start]; first.HasText {
			t := spellOut(course.Sentences[start:end])
			choices = m.appendChoices(choices, t, course.HeldOut(start), first.Treebank)
			if first.Treebank == 0 {
				stops.add(m, t)
			}
		}
		start = end
	}
	learner, random := linear.NewLearner(min(bits.Len(uint(len(choices)*weightsPerChoice)|255), maxSize), rate), rand.New(rand.NewPCG(1, 1))
	for range epochs {
		for _, i := range random.Perm(len(choices)) {
			learner.Practise(&choices[i])
		}
	}
	m.weights, m.doubtsStops = learner.Weights(), stops.areDoubtful()
	return m
}

// plainStops counts the stops that would end a passage, by whether the treebank's sentence ends there too.
type plainStops struct{ ending, inner int }

func (p *plainStops) add(m *Model, t *text) {
	text := t.String()
	for at := range len(text) - 1 {
		switch {
		case text[at] != '.' || text[at+1] != ' ' || !m.isPlainStop(text[:at+1], text[at+2:]):
		case t.endsSentence[at+1]:
			p.ending++
		default:
			p.inner++
		}
	}
}

func (p *plainStops) areDoubtful() bool {
	const leastOdds = 10
	return p.ending < leastOdds*p.inner
}

func spellOut(sentences []tag.Sentence) *text {
	t := &text{endsToken: map[int]bool{}, endsSentence: map[int]bool{}}
	for _, s := range sentences {
		for i, token := range s.Tokens {
			t.WriteString(token.Form)
			t.endsToken[t.Len()], t.endsSentence[t.Len()] = true, i == len(s.Tokens)-1
			if !token.NoSpace || i == len(s.Tokens)-1 {
				t.WriteByte(' ')
			}
		}
	}
	return t
}

// appendChoices cuts a text with the right answers, and notes each question.
func (m *Model) appendChoices(choices []linear.Choice, t *text, words *tag.Worker, treebank int) []linear.Choice {
	w := m.NewWorker(words)
	w.decide = func(q *question) bool {
		ends, features := t.endsToken[q.at], slices.Clone(q.features)
		if q.ofSentence {
			ends = t.endsSentence[q.at]
		}
		if treebank > 0 { // copies take the blame for its own conventions, and are never used again
			for _, f := range q.features {
				features = append(features, f.And(linear.Feature(treebank)))
			}
		}
		choices = append(choices, linear.Choice{Options: []linear.Option{{Features: features, Prior: q.prior, Right: ends}, {Right: !ends}}})
		return ends
	}
	w.Cut(t.String(), model.RunningText)
	return choices
}
