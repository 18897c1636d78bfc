// Package score compares a parser's output with an annotated corpus.
package score

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// Dependencies counts how trees agree with annotated ones, as the CoNLL 2018 task does
// when the words are given: punctuation counts, and subtypes do not. The zero value is ready for use.
type Dependencies struct {
	Sentences, Words int
	Heads            int // words with the right head
	Labels           int // words with the right head and label
	relations        map[string]*Relation
	confusions       map[Confusion]int
}

// A Relation counts the words with one label.
type Relation struct {
	Label           string
	Gold, Predicted int
	Correct         int // with the right head too
}

// Precision returns the percentage of the predicted words that are correct.
func (r Relation) Precision() float64 { return percentOf(r.Correct, r.Predicted) }

// Recall returns the percentage of the annotated words that were found.
func (r Relation) Recall() float64 { return percentOf(r.Correct, r.Gold) }

// F1 returns the harmonic mean of precision and recall.
func (r Relation) F1() float64 { return percentOf(2*r.Correct, r.Gold+r.Predicted) }

// A Confusion is one kind of error. Its labels are equal where only the head is wrong.
type Confusion struct {
	Gold      string `json:"gold"`
	Predicted string `json:"predicted"`
	RightHead bool   `json:"right_head"`
	Count     int    `json:"count"`
}

func percentOf(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// Add counts one sentence. The two trees must have the same length.
func (d *Dependencies) Add(gold, predicted []dep.Node) {
	if d.relations == nil {
		d.relations, d.confusions = map[string]*Relation{}, map[Confusion]int{}
	}
	d.Sentences++
	d.Words += len(gold)
	for i := range gold {
		want, got := d.relation(gold[i].Label), d.relation(predicted[i].Label)
		want.Gold++
		got.Predicted++
		rightHead := gold[i].Head == predicted[i].Head
		if rightHead {
			d.Heads++
		}
		if rightHead && want == got {
			d.Labels++
			want.Correct++
		} else {
			d.confusions[Confusion{Gold: want.Label, Predicted: got.Label, RightHead: rightHead}]++
		}
	}
}

func (d *Dependencies) relation(label string) *Relation {
	label = treebank.BaseLabel(label)
	if d.relations[label] == nil {
		d.relations[label] = &Relation{Label: label}
	}
	return d.relations[label]
}

// UAS returns the percentage of words with the right head.
func (d *Dependencies) UAS() float64 { return percentOf(d.Heads, d.Words) }

// LAS returns the percentage of words with the right head and label.
func (d *Dependencies) LAS() float64 { return percentOf(d.Labels, d.Words) }

// Relations returns the counts of each label, the commonest in the annotation first.
func (d *Dependencies) Relations() []Relation {
	var all []Relation
	for r := range maps.Values(d.relations) {
		all = append(all, *r)
	}
	slices.SortFunc(all, func(a, b Relation) int { return cmp.Or(b.Gold-a.Gold, cmp.Compare(a.Label, b.Label)) })
	return all
}

// Confusions returns at most limit kinds of error, the commonest first.
func (d *Dependencies) Confusions(limit int) []Confusion {
	all := []Confusion{}
	for c, count := range d.confusions {
		c.Count = count
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b Confusion) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.Gold, b.Gold), cmp.Compare(a.Predicted, b.Predicted), cmp.Compare(a.head(), b.head()))
	})
	return all[:min(limit, len(all))]
}

func (c Confusion) head() string {
	if c.RightHead {
		return "right"
	}
	return "wrong"
}

// An Input is a file to score, or to score against.
type Input struct {
	Name string
	io.Reader
}

// trees names the tagset so that UPOS may be blank: a score needs no tags.
func (in Input) trees() iter.Seq2[*treebank.Sentence, error] {
	return treebank.All(in.Reader, dep.ReadOptions{Name: in.Name, Tagset: "ud"})
}

// CompareDependencies scores one CoNLL-U file against another with the same words. A cycle in either is an error.
// If maxWords is not 0, longer sentences are left out.
func CompareDependencies(gold, predicted Input, maxWords int) (*Dependencies, error) {
	next, stop := iter.Pull2(predicted.trees())
	defer stop()
	var d Dependencies
	number := 0
	for want, err := range gold.trees() {
		if err != nil {
			return nil, err
		}
		number++
		got, err, ok := next()
		if !ok {
			return nil, fmt.Errorf("%s: sentence %d is missing from %s, which ends before it", want.Place(), number, predicted.Name)
		}
		if err != nil {
			return nil, err
		}
		if difference := differenceInWords(want, got); difference != "" {
			return nil, fmt.Errorf("%s: sentence %d differs from that at %s: %s", got.Place(), number, want.Place(), difference)
		}
		if err := cmp.Or(want.CheckHeads(), got.CheckHeads()); err != nil {
			return nil, fmt.Errorf("%w, which has no cycle", err)
		}
		if maxWords == 0 || want.Len() <= maxWords {
			d.Add(want.Gold, got.Gold)
		}
	}
	switch extra, err, ok := next(); {
	case err != nil:
		return nil, err
	case ok:
		return nil, fmt.Errorf("%s: sentence %d is missing from %s, which ends before it", extra.Place(), number+1, gold.Name)
	case number == 0:
		return nil, fmt.Errorf("%s has no sentence to score", gold.Name)
	case d.Sentences == 0:
		return nil, fmt.Errorf("%s has no sentence of at most %d words", gold.Name, maxWords)
	}
	return &d, nil
}

func differenceInWords(want, got *treebank.Sentence) string {
	for i := range min(want.Len(), got.Len()) {
		if a, b := got.Word(i).Token(), want.Word(i).Token(); a != b {
			return fmt.Sprintf("word %d is %.60q; expected %.60q", i+1, a, b)
		}
	}
	if want.Len() != got.Len() {
		return fmt.Sprintf("it has %d words; expected %d", got.Len(), want.Len())
	}
	return ""
}
