package tagger

// The tagger's tables and a parser's do not fit in a core's cache together. So a worker tags some thousands of words
// in one go, and its sentences wait in a queue.

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/prefetch"
	"github.com/deppc/deppc/runtime/internal/segment"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A worker is a core.TagWorker.
type worker struct {
	segmenter     *segment.Worker
	tagger        *tag.Worker
	morphOf       func(w core.UniversalWord, endsSentence bool) *core.Morph
	familiarShare float64

	queue   []queued
	taken   int          // sentences of the queue
	tagged  []taggedWord // all their words
	read    int          // of those
	sizes   []uint8      // how many words each of their tokens has
	cutting core.Cutting

	tokens, words []*tag.Word
	readings      []*tag.Reading
}

// A queued sentence has been tagged. One with no tokens stands for a passage that has none.
type queued struct {
	passage          *segment.Passage
	first, end       int // among its tokens
	sizes            []uint8
	common, expected float64
	hasSpace         bool // in a word or a lemma
}

type taggedWord struct {
	form string
	*tag.Reading
}

func (t *tagger) NewWorker(morphOf func(core.UniversalWord, bool) *core.Morph) core.TagWorker {
	m, _ := t.load()
	words := m.Tag.NewWorker()
	return &worker{segmenter: m.Segment.NewWorker(words), tagger: words, morphOf: morphOf, familiarShare: m.Tag.FamiliarShare()}
}

func (w *worker) Start(texts []string, mode core.TextMode) {
	w.queue, w.taken, w.tagged, w.read, w.sizes = w.queue[:0], 0, w.tagged[:0], 0, w.sizes[:0]
	passages := w.segmenter.Cut(texts, mode)
	for i := range passages {
		for end := 0; ; {
			end = w.tagSentence(&passages[i], end)
			if end == len(passages[i].Tokens) {
				break
			}
		}
	}
}

// tagSentence queues the sentence that starts at a token, and returns its end.
func (w *worker) tagSentence(p *segment.Passage, first int) (end int) {
	q := queued{passage: p, first: first}
	w.tokens = w.tokens[:0]
	for _, t := range p.Tokens[first:] {
		w.tokens = append(w.tokens, t.Word)
		if t.Word.IsPlain {
			q.expected += w.familiarShare
			if t.Word.IsFamiliar {
				q.common++
			}
		}
		if t.EndsSentence {
			break
		}
	}
	w.words, w.sizes = w.tagger.Expand(w.words[:0], w.sizes, w.tokens)
	w.readings = w.tagger.Tag(w.readings[:0], w.words)
	for i, r := range w.readings {
		w.tagged = append(w.tagged, taggedWord{w.words[i].Text, r})
		q.hasSpace = q.hasSpace || w.words[i].HasSpace
	}
	q.end, q.sizes = first+len(w.tokens), w.sizes[len(w.sizes)-len(w.tokens):]
	w.queue = append(w.queue, q)
	return q.end
}

func (w *worker) Next(s *core.Sentence) *core.Cutting {
	q, c := &w.queue[w.taken], &w.cutting
	tokens := q.passage.Tokens
	*c = core.Cutting{Tokens: c.Tokens[:0], IsLast: q.end == len(tokens), Common: q.common, Expected: q.expected}
	w.taken++
	s.IsSpelt = !q.hasSpace
	for i := q.first; i < q.end; i++ {
		t, size := &tokens[i], int(q.sizes[i-q.first])
		start, end := q.passage.Place(t)
		c.Tokens = append(c.Tokens, core.TokenSpan{Start: start, End: end, Words: size, Touches: t.Touches})
		if size > 1 {
			s.Ranges = append(s.Ranges, core.Token{First: s.Count, Last: s.Count + size - 1, Text: t.Word.Text})
			s.IsSpelt = s.IsSpelt && !core.HasSpace(t.Word.Text)
		}
		for word := range size {
			w.addRow(s, t.EndsSentence && word == size-1)
		}
		if t.EndsSentence {
			s.RawText, c.TooLong = q.passage.Text[tokens[q.first].Start:t.End], t.Cut
		}
	}
	return c
}

// addRow adds the next word. The words have left the cache since they were tagged, so it asks for later ones.
func (w *worker) addRow(s *core.Sentence, endsSentence bool) {
	const ahead = 12 // words
	if later := w.tagged[w.read:]; len(later) > 2*ahead {
		prefetch.At(later[2*ahead].Reading)
		prefetch.Start(later[ahead].form)
		prefetch.Start(later[ahead].Lemma)
	}
	word := &w.tagged[w.read]
	morph := &word.Morph
	if endsSentence {
		morph = &word.EndMorph
	}
	if *morph == nil {
		*morph = w.morphOf(core.UniversalWord{Form: word.form, Lemma: word.Lemma, UPOS: word.UPOS, Feats: word.Feats}, endsSentence)
	}
	s.AddRow(word.form, word.Lemma, *morph, "")
	s.Rows[s.Count-1].TextMemo = &word.Memo
	w.read++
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
