package score

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// spanReport says how chunks or brackets agree with annotated ones.
type spanReport struct {
	Sentences int `json:"sentences"`
	Words     int `json:"words"`
	scores
	Accuracy *percent `json:"accuracy,omitempty"`
	Chunks   table    `json:"chunks,omitempty"`

	rightLabels int
}

// comparePhrases needs two files with the same words.
func comparePhrases(gold, predicted Input, kind string, maxWords int) (Report, error) {
	r := &spanReport{Chunks: table{}}
	options, add := dep.ReadOptions{Format: phrases.TreeFormat}, r.addBrackets
	if kind == chunks {
		options, add = dep.ReadOptions{Tagset: "ud"}, r.addChunks // a score needs no tags, so any tagset will do
	}
	read := func(in Input) iter.Seq2[*phrases.Sentence, error] {
		options.Name = in.Name
		return phrases.Read(in, options, func(...string) {})
	}
	next, stop := iter.Pull2(read(predicted))
	defer stop()
	number := 0
	for want, err := range read(gold) {
		number++
		got, gotErr, more := next()
		if err == nil && !more {
			err = fmt.Errorf(missingSentence, gold.Name, want.Line(), number, predicted.Name)
		}
		if err := cmp.Or(err, gotErr); err != nil {
			return nil, err
		}
		if err := cmp.Or(want.NoLabels, got.NoLabels, checkSameWords(want, got, number)); err != nil {
			return nil, err
		}
		add(want, got, maxWords)
	}
	switch extra, err, more := next(); {
	case err != nil:
		return nil, err
	case more:
		return nil, fmt.Errorf(missingSentence, predicted.Name, extra.Line(), number+1, gold.Name)
	case r.Sentences == 0:
		return nil, nothingScored(gold.Name, number, maxWords)
	case kind == chunks:
		r.Accuracy = new(percent(tally.Percent(r.rightLabels, r.Words)))
	}
	r.scores = scoresOf(r.Counts)
	return r, nil
}

func checkSameWords(want, got *phrases.Sentence, number int) error {
	const differs = "%s:%d: sentence %d differs from that at %s:%d: "
	for i := range min(want.Len(), got.Len()) {
		if a, b := got.Word(i).Token(), want.Word(i).Token(); a != b {
			return fmt.Errorf(differs+"word %d is %.60q; expected %.60q", got.File, got.Line(), number, want.File, want.Line(), i+1, a, b)
		}
	}
	if want.Len() != got.Len() {
		return fmt.Errorf(differs+"it has %d words; expected %d", got.File, got.Line(), number, want.File, want.Line(), got.Len(), want.Len())
	}
	return nil
}

// addChunks scores as conlleval does: a chunk is correct if its type and both its ends are.
func (r *spanReport) addChunks(want, got *phrases.Sentence, maxWords int) {
	if maxWords != 0 && want.Len() > maxWords {
		return
	}
	r.Sentences, r.Words = r.Sentences+1, r.Words+want.Len()
	for i, label := range want.Labels {
		r.rightLabels += oneIf(label == got.Labels[i])
	}
	tally.Add(&r.Counts, want.Phrases, got.Phrases)
	for _, c := range want.Phrases {
		r.Chunks.add(c.Label, 1, 0, 0)
	}
	for _, c := range got.Phrases {
		r.Chunks.add(c.Label, 0, 1, oneIf(slices.Contains(want.Phrases, c)))
	}
}

// addBrackets ignores labels, and the words that gold tags as punctuation. Brackets around one word or
// the whole sentence do not count, and those around the same words count once.
func (r *spanReport) addBrackets(want, got *phrases.Sentence, maxWords int) {
	before, words := []int{0}, 0 // how many words that count come before each position
	for w := range want.Words() {
		words += oneIf(!phrases.IsPunctuation(w.InputTag()))
		before = append(before, words)
	}
	if words == 0 || maxWords != 0 && words > maxWords {
		return
	}
	brackets := func(s *phrases.Sentence) []phrases.Span {
		spans := map[phrases.Span]bool{}
		for _, p := range s.Phrases {
			if size := before[p.End] - before[p.Start]; 1 < size && size < words {
				spans[phrases.Span{Start: before[p.Start], End: before[p.End]}] = true
			}
		}
		return slices.Collect(maps.Keys(spans))
	}
	r.Sentences, r.Words = r.Sentences+1, r.Words+words
	tally.Add(&r.Counts, brackets(want), brackets(got))
}

func (r *spanReport) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "sentences  %d\nwords      %d\ngold       %d\npredicted  %d\ncorrect    %d\n", r.Sentences, r.Words, r.Gold, r.Predicted, r.Correct)
	fmt.Fprintf(&b, "precision  %.2f\nrecall     %.2f\nf1         %.2f\n", r.Precision, r.Recall, r.F1)
	if r.Accuracy != nil {
		fmt.Fprintf(&b, "accuracy   %.2f\n", *r.Accuracy)
		r.Chunks.print(&b, "chunk", slices.Sorted(maps.Keys(r.Chunks)))
	}
	return b.String()
}
