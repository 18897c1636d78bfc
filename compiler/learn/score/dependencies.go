// Package score compares a parser's output with an annotated corpus.
package score

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// Dependencies counts how trees agree with annotated ones, as the CoNLL 2018 task does:
// punctuation counts, and subtypes do not. The zero value is ready for use.
type Dependencies struct {
	Sentences, Words int // of the annotation
	Heads            int // words with the right head
	Labels           int // words with the right head and label
	relations        map[string]*Relation
	confusions       map[Confusion]int
	layers           *layers // nil unless two files were compared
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
	d.Sentences++
	d.Words += len(gold)
	for i := range gold {
		d.relation(gold[i].Label).Gold++
		d.relation(predicted[i].Label).Predicted++
		d.compare(gold[i], predicted[i])
	}
}

// compare counts one word, whose two heads are numbered alike.
func (d *Dependencies) compare(gold, predicted dep.Node) {
	want, got, rightHead := d.relation(gold.Label), d.relation(predicted.Label), gold.Head == predicted.Head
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

func (d *Dependencies) relation(label string) *Relation {
	if d.relations == nil {
		d.relations, d.confusions = map[string]*Relation{}, map[Confusion]int{}
	}
	label = treebank.BaseLabel(label)
	if d.relations[label] == nil {
		d.relations[label] = &Relation{Label: label}
	}
	return d.relations[label]
}

// UAS returns the percentage of words with the right head. Where two files differ in their words, it is an F1.
func (d *Dependencies) UAS() float64 { return d.ofWords(d.Heads).f1() }

// LAS is UAS for the words with the right head and label.
func (d *Dependencies) LAS() float64 { return d.ofWords(d.Labels).f1() }

func (d *Dependencies) ofWords(correct int) agreement {
	t := agreement{d.Words, d.Words, correct}
	if d.layers != nil {
		t.predicted += d.layers.words.predicted - d.layers.words.gold
	}
	return t
}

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
