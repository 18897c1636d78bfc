package segment

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// These were chosen on dev files.
const (
	// The table has about weightsPerChoice for each choice, and at most 2 to the power of maxSize.
	weightsPerChoice, maxSize = 32, 17
	epochs                    = 4
	rate                      = 0.2
)

// A text is a paragraph of a treebank as it was written, with the places where its tokens and sentences end.
type text struct {
	strings.Builder
	endsToken, endsSentence map[int]bool
}

// Learn returns a model that cuts text as the corpus's treebanks do, and keeps the listed forms whole.
// The reporting verbs join a quotation to the clause that follows it.
func Learn(corpus *tag.Corpus, listed, reporting []string) *Model {
	m := (&Model{reporting: setOf(reporting)}).WithForms(listed)
	var choices []linear.Choice
	var stops plainStops
	for start := 0; start < len(corpus.Sentences); {
		end := start + 1
		for end < len(corpus.Sentences) && !corpus.Sentences[end].NewParagraph && corpus.HeldOut(end) == corpus.HeldOut(start) {
			end++
		}
		if first := &corpus.Sentences[start]; first.HasText {
			t := spellOut(corpus.Sentences[start:end])
			choices = m.appendChoices(choices, t, corpus.HeldOut(start), first.Treebank)
			if first.Treebank == 0 {
				stops.add(m, t)
			}
		}
		start = end
	}
	learner, random := linear.NewLearner(min(bits.Len(uint(len(choices)*weightsPerChoice)|255), maxSize), rate), rand.New(rand.NewPCG(1, 1))
	for range epochs {
		for _, i := range random.Perm(len(choices)) {
			learner.Train(&choices[i])
		}
	}
	m.weights, m.doubtsStops = learner.Weights(), stops.areDoubtful()
	m.lengths = newLengthScores(m.weights)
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

// appendChoices cuts a text with the right answers, and notes each question twice. The second time, a
// sentence's end comes with the lengths that each answer would give between the true ends around it.
func (m *Model) appendChoices(choices []linear.Choice, t *text, words *tag.Worker, treebank int) []linear.Choice {
	w := m.NewWorker(words)
	ofSentences := map[int]linear.Choice{} // by their place in the text
	w.judge = func(q *question) int32 {
		ends := t.endsToken[q.at]
		if q.ofSentence {
			ends = t.endsSentence[q.at]
		}
		yes := linear.Option{Features: ofTreebank(q.features, treebank), Prior: q.prior, Right: ends}
		choice := linear.Choice{Options: []linear.Option{yes, {Right: !ends}}}
		if q.ofSentence {
			choices, ofSentences[q.at] = append(choices, choice), choice
		} else {
			choices = append(choices, choice, choice)
		}
		return int32(linear.Flag(ends))
	}
	w.scan(t.String())

	isTrue := func(e end) bool { return e.isCertain || e.score > 0 }
	length := func(from, to end) []linear.Feature { return ofTreebank(lengthFeatures(to.at-from.at), treebank) }
	var before end
	for i, e := range w.ends {
		if !e.isCertain {
			after := w.ends[i+1+slices.IndexFunc(w.ends[i+1:], isTrue)]
			alone := ofSentences[w.tokens[e.token].End]
			yes, no := alone.Options[0], alone.Options[1]
			yes.Features, no.Features = slices.Concat(yes.Features, length(before, e), length(e, after)), length(before, after)
			choices = append(choices, linear.Choice{Options: []linear.Option{yes, no}})
		}
		if isTrue(e) {
			before = e
		}
	}
	return choices
}

// ofTreebank copies some features. A further treebank adds its own, which take the blame for its conventions and are never used again.
func ofTreebank(features []linear.Feature, treebank int) []linear.Feature {
	all := slices.Clone(features)
	if treebank > 0 {
		for _, f := range features {
			all = append(all, f.And(linear.Feature(treebank)))
		}
	}
	return all
}

// Sentences yields the tokens of each sentence of some texts. Each passage comes from the text that has most left,
// so that the texts are mixed. A list of tokens is valid until the next.
func (m *Model) Sentences(texts []string, words *tag.Worker) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		w, texts := m.NewWorker(words), slices.Clone(texts)
		for len(texts) > 0 {
			longest := 0
			for i, text := range texts {
				if len(text) > len(texts[longest]) {
					longest = i
				}
			}
			length, _ := m.Passage(texts[longest], core.RunningText)
			start := 0
			for i, t := range w.Cut([]string{texts[longest][:length]}, core.RunningText)[0].Tokens {
				if t.EndsSentence {
					if !yield(w.forms[start : i+1]) {
						return
					}
					start = i + 1
				}
			}
			words.Release()
			if texts[longest] = texts[longest][length:]; texts[longest] == "" {
				texts = slices.Delete(texts, longest, longest+1)
			}
		}
	}
}
