package tag

// Once the full model is learned, it tags some text, and what it does there shows which of its work is needless (distillation).
// A small model learns to foretell its choices. The commonest words lose the options that hardly ever win.

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/deppc/deppc/runtime/internal/linear"
)

const (
	// The small model has 2 to the power of smallSize weights. With fewer than leastChoices to learn from, there is none.
	smallSize, smallRate, leastChoices = 17, 0.15, 500_000
	// A word that was tagged oftenTagged times loses the options whose mean odds were under leastOdds.
	// A finite verb takes more to rule out, since everyday text has many that the raw text lacks.
	oftenTagged, oftenTaggedForVerb, leastOdds = 30, 1000, 0.003
	// The full model doubts more than it errs, so its scores count sharpness times.
	sharpness = 2
)

// A tally is how often a form occurred and was tagged, and the sum of each option's odds against the winner.
type tally struct {
	count, tagged int
	odds          [maxCandidates]float32
}

// Distil makes a model faster, from the tokens of some raw sentences and those of its corpus.
func (m *Model) Distil(c *Corpus, raw iter.Seq[[]string]) {
	w, tallies := m.NewWorker(), map[string]*tally{}
	learner, choices := linear.NewLearner(smallSize, smallRate), 0
	var choice linear.Choice
	teach := func(word *Word, i int) int {
		best, t := w.choose(word, i), tallies[word.key]
		choice.Rows, choice.Options = w.context.smallRows(i), choice.Options[:0]
		for k, o := range word.options {
			choice.Options = append(choice.Options, linear.Option{Lanes: m.tags[o.tag].lanes, Prior: o.score, Right: k == best})
			t.odds[k] += float32(math.Exp(float64(w.scores[k]-w.scores[best]) * sharpness / linear.Unit))
		}
		learner.Train(&choice)
		t.tagged, choices = t.tagged+1, choices+1
		return best
	}
	var tokens, words []*Word
	sentences := 0
	for forms := range c.mixedWith(raw) {
		tokens = w.Words(tokens[:0], forms)
		words, _ = w.Expand(words[:0], nil, tokens)
		for _, word := range words {
			if tallies[word.key] == nil {
				tallies[word.key] = new(tally)
			}
			tallies[word.key].count++
		}
		if sentences++; sentences%2 == 0 {
			w.tagWith(nil, words, teach)
		}
		w.Release()
	}
	if choices >= leastChoices {
		m.small = learner.Weights()
	}
	m.storeWords(tallies)
}

// mixedWith gives some raw sentences, and then those of the corpus.
func (c *Corpus) mixedWith(raw iter.Seq[[]string]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for forms := range raw {
			if !yield(forms) {
				return
			}
		}
		for _, n := range rand.New(rand.NewPCG(1, 1)).Perm(len(c.Sentences)) {
			var forms []string
			for _, t := range c.Sentences[n].Tokens {
				forms = append(forms, t.Form)
			}
			if !yield(forms) {
				return
			}
		}
	}
}

// prune returns the options that are worth scoring.
func (t *tally) prune(m *Model, options []option) (kept []option) {
	for k, o := range options {
		isSure := t.tagged >= oftenTaggedForVerb || t.tagged >= oftenTagged && !m.tags[o.tag].IsFinite()
		if !isSure || t.odds[k] >= leastOdds*float32(t.tagged) {
			kept = append(kept, o)
		}
	}
	return kept
}
