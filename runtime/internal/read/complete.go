package read

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// tagging is the part of Options that says what a tagger is to do.
type tagging struct {
	tagger         *core.Tagger
	retag, offsets bool
}

// tagWork is a decoder's use of a tagger, which it starts only once it needs one.
type tagWork struct {
	tagging
	warnings *Warnings
	gaps     gaps

	worker     core.TagWorker
	converter  *converter
	words      []core.UniversalWord
	columnTags columnTags
}

func (t *tagWork) start(with tagging, warnings *Warnings) {
	if t.tagger != with.tagger {
		t.worker = nil
	}
	t.tagging, t.warnings = with, warnings
	t.gaps.hasTagger, t.gaps.retag = with.tagger != nil, with.retag
}

func (t *tagWork) ready() error {
	if t.worker != nil {
		return nil
	}
	if err := t.tagger.Load(); err != nil {
		return err
	}
	t.converter = newUniversalConverter()
	t.worker = t.tagger.NewWorker(t.converter.morphOf)
	return nil
}

// gaps lists the words of a tagged sentence that lack something. A nil one takes no notes.
type gaps struct {
	lemmas, feats, tags []int
	hasTagger, retag    bool
}

func (g *gaps) clear() { g.lemmas, g.feats, g.tags = g.lemmas[:0], g.feats[:0], g.tags[:0] }

func (g *gaps) noteLemma(word int) {
	if g != nil && g.hasTagger {
		g.lemmas = append(g.lemmas, word)
	}
}

// willTag reports whether a word with this tag is to get another.
func (g *gaps) willTag(tag *inputTag) bool {
	return g != nil && g.hasTagger && (g.retag || tag.text == "_")
}

// noteTags finds the words with no UPOS or no FEATS. Many words rightly have no FEATS, but verbs do not.
func (g *gaps) noteTags(s *core.Sentence, tags []*inputTag) {
	if g == nil {
		return
	}
	lacking := false
	for i, tag := range tags {
		if tag.isBare && tag.text == "_" {
			g.tags = append(g.tags, i)
		}
		lacking = lacking || tag.isBare && s.Rows[i].Morph.Tag == "VERB"
	}
	if lacking || g.hasTagger && !slices.ContainsFunc(tags, func(tag *inputTag) bool { return !tag.isBare }) {
		for i, tag := range tags {
			if tag.isBare {
				g.feats = append(g.feats, i)
			}
		}
	}
}

// complete fills in what a tagged sentence lacks, or tags it afresh.
func (t *tagWork) complete(s *core.Sentence) *Error {
	g := &t.gaps
	if t.tagger == nil && len(g.feats) > 0 && s.Origin == core.FromCoNLLU {
		t.warnings.noFeats.note(s.File, s.StartLine)
	}
	if t.tagger == nil && t.retag {
		return &Error{File: s.File, Line: s.StartLine, Message: "tagging afresh needs a tagger"}
	}
	if t.tagger == nil || s.Count == 0 || !t.retag && len(g.lemmas)+len(g.feats)+len(g.tags) == 0 {
		return nil
	}
	if err := t.ready(); err != nil {
		return &Error{File: s.File, Line: s.StartLine, Message: err.Error()}
	}
	t.words = t.words[:0]
	for i, w := range s.Rows[:s.Count] {
		given := core.UniversalWord{Form: w.Token}
		if !t.retag && !has(g.tags, i) {
			given.UPOS, given.Feats = givenTag(w.Morph)
		}
		t.words = append(t.words, given)
	}
	t.worker.Complete(t.words)
	for i, found := range t.words {
		if found.Lemma != "" {
			t.fill(s, i, found)
		}
	}
	if t.retag && s.Origin == core.FromNative {
		s.Origin = core.FromTagger
	}
	return nil
}

func has(words []int, word int) bool {
	_, found := slices.BinarySearch(words, word)
	return found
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
func (t *tagWork) fill(s *core.Sentence, i int, found core.UniversalWord) {
	w := &s.Rows[i]
	newLemma := t.retag || has(t.gaps.lemmas, i) && w.Token != "_"
	newTag := t.retag || has(t.gaps.feats, i) || has(t.gaps.tags, i)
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
	var t tagWork
	t.start(tagging{tagger: tagger, retag: true}, new(Warnings))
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
