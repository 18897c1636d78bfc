// Package corpus holds annotated sentences as learned rules will see them.
package corpus

import (
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// Heads that are not words.
const (
	Root     = treebank.Root
	Unscored = -2 // of a word whose head is not for learned rules to choose, such as an added SENT
	Gone     = -3 // a word that an authored grammar has removed
)

// A Word is a tagged word with its place in the annotated tree.
type Word struct {
	Token, Lemma string
	Tag          string // of the common tagset
	Features     []dep.Feature
	Head         int
	Label        string // without its subtype
	Source       int    // the sentence of the treebank that it comes from
}

// A Sentence ends with a SENT word, unless an authored grammar has removed it.
type Sentence []Word

// End is the word that a parser adds to a sentence with no closing mark.
var End = Word{Token: ".", Lemma: ".", Tag: "SENT", Head: Unscored}

// Of returns a treebank's sentence as it was read. The source is its number.
func Of(s *treebank.Sentence, source int) Sentence {
	words := make(Sentence, 0, s.Len()+1)
	for i, gold := range s.Gold {
		words = append(words, NewWord(s.Word(i).AsRead(), gold))
	}
	if len(words) == 0 || words[len(words)-1].Tag != End.Tag {
		words = append(words, End)
	}
	for i := range words {
		words[i].Source = source
	}
	return words
}

// WithTagsOf returns the same tree with the lemmas, tags and features of another reading of its words.
// The SENT word stays as it is, since the tree has to end in one.
func (s Sentence) WithTagsOf(other *dep.Sentence) Sentence {
	words := slices.Clone(s)
	for i, own := range s[:len(s)-1] {
		words[i] = NewWord(other.Word(i).AsRead(), dep.Node{Head: own.Head, Label: own.Label})
		words[i].Source = own.Source
	}
	return words
}

// NewWord returns a word with its current values. Features that are left open count as missing.
func NewWord(w dep.Word, gold dep.Node) Word {
	features := slices.DeleteFunc(w.Features(), func(f dep.Feature) bool { return f.Value == "0" || f.Value == "" })
	for i := range features {
		features[i].Value = norm.NFC.String(features[i].Value)
	}
	return Word{w.Token(), norm.NFC.String(w.Lemma()), w.Tag(), features, gold.Head, treebank.BaseLabel(gold.Label), 0}
}

// Feature returns the value of a feature, or "".
func (w *Word) Feature(name string) string {
	for _, f := range w.Features {
		if f.Name == name {
			return f.Value
		}
	}
	return ""
}
