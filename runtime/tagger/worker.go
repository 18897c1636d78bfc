package tagger

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/segment"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A worker is a core.TagWorker.
type worker struct {
	segmenter     *segment.Worker
	tagger        *tag.Worker
	morphOf       func(w core.UniversalWord, endsSentence bool) *core.Morph
	familiarShare float64

	rest          []segment.Token // of the passage
	cutting       core.Cutting
	tokens, words []*tag.Word
	sizes         []uint8
	readings      []*tag.Reading
}

func (t *tagger) NewWorker(morphOf func(core.UniversalWord, bool) *core.Morph) core.TagWorker {
	m, _ := t.load()
	words := m.Tag.NewWorker()
	return &worker{segmenter: m.Segment.NewWorker(words), tagger: words, morphOf: morphOf, familiarShare: m.Tag.FamiliarShare()}
}

func (w *worker) Start(passage string, mode core.TextMode) {
	w.rest = w.segmenter.Cut(passage, mode)
}

func (w *worker) Next(s *core.Sentence) *core.Cutting {
	if len(w.rest) == 0 {
		return nil
	}
	s.RawText = w.takeSentence()
	w.words, w.sizes = w.tagger.Expand(w.words[:0], w.sizes[:0], w.tokens)
	w.readings = w.tagger.Tag(w.readings[:0], w.words)
	for i, r := range w.readings {
		word := core.UniversalWord{Form: w.words[i].Text, Lemma: r.Lemma, UPOS: r.UPOS, Feats: r.Feats}
		if r.Morph == nil {
			r.Morph = w.morphOf(word, false)
		}
		s.AddRow(word.Form, r.Lemma, r.Morph, "")
		s.Rows[i].TextMemo = &r.Memo
		if i == len(w.readings)-1 {
			if r.EndMorph == nil {
				r.EndMorph = w.morphOf(word, true)
			}
			s.Rows[i].Morph = r.EndMorph
		}
	}
	first := 0
	for i, size := range w.sizes {
		w.cutting.Tokens[i].Words = int(size)
		if size > 1 {
			s.Ranges = append(s.Ranges, core.Token{First: first, Last: first + int(size) - 1, Text: w.tokens[i].Text})
		}
		first += int(size)
	}
	return &w.cutting
}

// takeSentence moves the tokens of the next sentence from w.rest to w.tokens and w.cutting, and returns its text.
func (w *worker) takeSentence() (text string) {
	c := core.Cutting{Tokens: w.cutting.Tokens[:0]}
	w.tokens = w.tokens[:0]
	for i := range w.rest {
		t := &w.rest[i]
		touches := i+1 < len(w.rest) && w.rest[i+1].Start == t.End
		start, end := w.segmenter.Place(t)
		w.tokens, c.Tokens = append(w.tokens, t.Word), append(c.Tokens, core.TokenSpan{Start: start, End: end, Touches: touches})
		if t.Word.IsPlain {
			c.Expected += w.familiarShare
			if t.Word.IsFamiliar {
				c.Common++
			}
		}
		if t.EndsSentence {
			c.TooLong = t.Cut
			break
		}
	}
	text = w.segmenter.Text()[w.rest[0].Start:w.rest[len(w.tokens)-1].End]
	w.rest = w.rest[len(w.tokens):]
	c.IsLast = len(w.rest) == 0
	w.cutting = c
	return text
}

func (w *worker) Release() { w.tagger.Release() }

func (w *worker) Complete(words []core.UniversalWord) {
	w.words = w.words[:0]
	for _, given := range words {
		w.words = append(w.words, w.tagger.WordAs(given.Form, given.UPOS, given.Feats))
	}
	w.readings = w.tagger.Tag(w.readings[:0], w.words)
	for i, r := range w.readings {
		words[i].Lemma, words[i].UPOS, words[i].Feats = r.Lemma, r.UPOS, r.Feats
	}
}
