package core

import (
	"iter"
	"strings"
)

// A Word is one word of a sentence. It is valid until the sentence is refilled.
type Word struct {
	sentence *Sentence
	index    int
	asRead   bool
}

// Word returns word i, from 0. It panics unless 0 <= i < Len().
func (s *Sentence) Word(i int) Word {
	_ = s.Rows[:s.Count][i]
	return Word{sentence: s, index: i}
}

// Words yields the words in order.
func (s *Sentence) Words() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for i := range s.Count {
			if !yield(s.Word(i)) {
				return
			}
		}
	}
}

func (w Word) row() *Row { return &w.sentence.Rows[w.index] }

func (w Word) values() (token, lemma string, morph *Morph) {
	if r := w.row(); w.asRead {
		return r.Token, r.Lemma, r.Morph
	}
	return w.row().Now()
}

// Index returns the word's position in its sentence, from 0.
func (w Word) Index() int { return w.index }

// AsRead returns the word without the grammar's changes.
func (w Word) AsRead() Word { return Word{w.sentence, w.index, true} }

// Token returns the word's form as the grammar left it. The head of an idiom has those of all its parts, joined by @.
func (w Word) Token() string {
	token, _, _ := w.values()
	return token
}

// Lemma returns the word's lemma, joined as Token is: take@off.
func (w Word) Lemma() string {
	_, lemma, _ := w.values()
	return lemma
}

// Tag returns the word's tag in the common tagset. A determiner is always DT.
func (w Word) Tag() string {
	_, _, morph := w.values()
	return CanonicalTag(morph.Tag)
}

// Feature returns the value of one of the features that Features lists.
func (w Word) Feature(name string) (value string, ok bool) {
	_, _, morph := w.values()
	return morph.Get(KeyOf(name))
}

// Features returns the word's features other than token, lemma and tag, sorted by name. The grammar's marks are among them.
func (w Word) Features() []Feature {
	_, _, morph := w.values()
	features := make([]Feature, len(morph.Features))
	for i, f := range morph.Features {
		features[i] = Feature{Name: f.Key.Value(), Value: f.Value}
	}
	return features
}

// InputTag returns the tag that the tagger wrote; for CoNLL-U, the column that was read.
func (w Word) InputTag() string { return w.row().Morph.inputTag() }

// Line returns the word's input line, in formats that have one word a line.
// That of CoNLL-U Plus is rewritten with the ten standard columns.
func (w Word) Line() string { return w.row().Line }

// Form returns the word's FORM, as CoNLL-U prints it. Like the next four, it has none of the grammar's marks.
func (w Word) Form() string {
	if w.sentence.Origin == FromCoNLLU {
		return w.sentence.Columns[w.index].Form
	}
	return w.row().Token
}

// PlainLemma returns the word's LEMMA: take, where Lemma has take@off.
func (w Word) PlainLemma() string {
	if w.sentence.Origin == FromCoNLLU {
		return w.sentence.Columns[w.index].Lemma
	}
	return w.row().Lemma
}

// UPOS returns the word's tag in Universal Dependencies, such as PROPN.
func (w Word) UPOS() string { return w.sentence.UniversalTags(w.index).UPOS }

// XPOS returns the tag that another tagger gave the word, or _.
func (w Word) XPOS() string { return w.sentence.UniversalTags(w.index).XPOS }

// Feats returns the word's FEATS, such as Number=Sing|Person=3, or _.
func (w Word) Feats() string { return w.sentence.UniversalTags(w.index).Feats }

// Feat returns the value of one of the word's FEATS, such as Sing for Number, or "".
func (w Word) Feat(name string) string {
	for item := range strings.SplitSeq(w.Feats(), "|") {
		if itemName, value, _ := strings.Cut(item, "="); itemName == name {
			return value
		}
	}
	return ""
}
