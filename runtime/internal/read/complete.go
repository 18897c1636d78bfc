package read

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// tagWork is a decoder's use of a tagger, which it starts only once it needs one. It also gathers the decoder's warnings.
type tagWork struct {
	tagger         *core.Tagger
	retag, offsets bool
	warnings       Warnings

	// A converter leaves these for the sentence in hand.
	given   []*inputTag // by word
	noLemma []int

	worker     core.TagWorker
	converter  *converter
	words      []core.UniversalWord
	columnTags columnTags
}

func (t *tagWork) ready() error {
	if t.worker != nil {
		return nil
	}
	if err := t.tagger.Load(); err != nil {
		return err
	}
	t.converter = &converter{tagset: builtin("ud"), universal: true}
	t.worker = t.tagger.NewWorker(t.converter.morphOf)
	return nil
}

// willTag reports whether a word with this tag is to get another.
func (t *tagWork) willTag(tag *inputTag) bool { return t.tagger != nil && (t.retag || tag.text == "_") }

func (tag *inputTag) isBlank() bool { return tag.isBare && tag.text == "_" }

// lacksFeats reports whether the words with no FEATS should have some. Many rightly have none, but verbs do not.
func (t *tagWork) lacksFeats(s *core.Sentence) bool {
	allBare := len(t.given) > 0 && t.tagger != nil
	for i, tag := range t.given {
		if tag.isBare && s.Rows[i].Morph.Tag == "VERB" {
			return true
		}
		allBare = allBare && tag.isBare
	}
	return allBare
}

// complete fills in what a tagged sentence lacks, or tags it afresh.
func (t *tagWork) complete(s *core.Sentence) *Error {
	lacksFeats := t.lacksFeats(s)
	if t.tagger == nil && lacksFeats && s.Origin == core.FromCoNLLU {
		t.warnings.noFeats.note(s.File, s.StartLine)
	}
	if t.tagger == nil && t.retag {
		return &Error{File: s.File, Line: s.StartLine, Message: "tagging afresh needs a tagger"}
	}
	if t.tagger == nil || s.Count == 0 || !t.retag && !lacksFeats && len(t.noLemma) == 0 && !slices.ContainsFunc(t.given, (*inputTag).isBlank) {
		return nil
	}
	if err := t.ready(); err != nil {
		return &Error{File: s.File, Line: s.StartLine, Message: err.Error()}
	}
	t.words = t.words[:0]
	for i, w := range s.Rows[:s.Count] {
		given := core.UniversalWord{Form: w.Token}
		if !t.retag && !t.given[i].isBlank() {
			given.UPOS, given.Feats = givenTag(w.Morph)
		}
		t.words = append(t.words, given)
	}
	t.worker.Complete(t.words)
	for i, found := range t.words {
		if found.Lemma != "" {
			t.fill(s, i, found, t.retag || t.given[i].isBlank() || lacksFeats && t.given[i].isBare)
		}
	}
	if t.retag && s.Origin == core.FromNative {
		s.Origin = core.FromTagger
	}
	return nil
}

// givenTag returns what a word's tag says in the tagger's terms. Other tagsets draw some lines elsewhere than UPOS does.
func givenTag(m *core.Morph) (upos, feats string) {
	if core.IsUPOS(m.InputTag) && m.InputTag != m.Tag {
		_, feats = m.UniversalTag()
		return m.InputTag, feats
	}
	upos, feats = m.UniversalTag()
	if _, isOwn := m.Get(core.KeyUPOS); !isOwn && m.Tag == "VERB" {
		upos = "VERB|AUX"
	}
	return upos, feats
}

// fill gives one word those of the tagger's findings that it lacked.
func (t *tagWork) fill(s *core.Sentence, i int, found core.UniversalWord, newTag bool) {
	w := &s.Rows[i]
	_, noLemma := slices.BinarySearch(t.noLemma, i)
	newLemma := t.retag || noLemma && w.Token != "_"
	if newLemma {
		w.Lemma = found.Lemma
	}
	if newTag {
		found.Lemma = w.Lemma
		w.Morph = t.converter.morphOf(found, i == s.Count-1)
	} else if _, isUniversal := w.Morph.Get(core.KeyUPOS); newLemma && isUniversal { // its common tag may depend on its lemma
		upos, feats := w.Morph.UniversalTag()
		w.Morph = t.converter.morphOf(core.UniversalWord{Form: w.Token, Lemma: w.Lemma, UPOS: upos, Feats: feats}, i == s.Count-1)
	}
	if s.Origin != core.FromCoNLLU {
		return
	}
	columns := &s.Columns[i]
	if newLemma {
		columns.Lemma = w.Lemma
	}
	if t.retag {
		columns.Tags = t.columnTags.of(found.UPOS+"\t_\t"+found.Feats, w.Morph)
	} else if newTag {
		columns.Tags = t.columnTags.of(found.UPOS+"\t"+columns.Tags.XPOS+"\t"+found.Feats, w.Morph)
	}
}

// NewRetagger returns a function that tags a copy of a sentence afresh.
func NewRetagger(tagger *core.Tagger) func(*core.Sentence) (*core.Sentence, error) {
	t := tagWork{tagger: tagger, retag: true}
	return func(s *core.Sentence) (*core.Sentence, error) {
		fresh := &core.Sentence{File: s.File, StartLine: s.StartLine}
		for _, w := range s.Rows[:s.Count] {
			fresh.AddRow(w.Token, w.Lemma, w.Morph, "")
		}
		if err := t.complete(fresh); err != nil {
			return nil, err
		}
		return fresh, nil
	}
}
