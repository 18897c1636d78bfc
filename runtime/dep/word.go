package dep

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// A Word is a view of one word, with whatever the grammar changed in it.
// It is valid until its sentence is parsed, added to or refilled.
type Word struct{ inner *core.Word }

// Token returns the word's form. The head of an idiom has those of all its parts, joined by @.
func (w Word) Token() string {
	token, _, _ := w.inner.Now()
	return token
}

// Lemma returns the word's lemma, joined as Token is.
func (w Word) Lemma() string { return w.inner.CurrentLemma() }

// Tag returns the word's tag in the common tagset. A determiner is always DT.
func (w Word) Tag() string { return core.CanonicalTag(w.inner.CurrentMorph().Tag) }

// Feature returns the value of one of the features that Features lists.
func (w Word) Feature(name string) (value string, ok bool) {
	name = tagsets.CanonicalFeature(name)
	for _, f := range w.inner.CurrentMorph().Features {
		if f.Key.Value() == name {
			return f.Value, true
		}
	}
	return "", false
}

// Features returns the word's features other than token, lemma and tag, sorted by name.
func (w Word) Features() []Feature {
	own := w.inner.CurrentMorph().Features
	features := make([]Feature, len(own))
	for i, f := range own {
		features[i] = Feature{f.Key.Value(), f.Value}
	}
	return features
}

// AsRead returns the word without the grammar's changes.
func (w Word) AsRead() Word {
	if w.inner.Edit == nil {
		return w
	}
	unchanged := *w.inner
	unchanged.Edit = nil
	return Word{&unchanged}
}

// InputTag returns the tag that the tagger wrote; for CoNLL-U, the column that was read.
func (w Word) InputTag() string {
	if tag := w.inner.Morph.InputTag; tag != "" {
		return tag
	}
	return w.inner.Morph.Tag
}

// Line returns the word's input line, in formats that have one word a line.
// That of CoNLL-U Plus is rewritten with the ten standard columns.
func (w Word) Line() string { return w.inner.Line }
