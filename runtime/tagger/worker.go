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

	queue    []queued
	taken    int           // of the queue
	all      core.Sentence // the rows and ranges of all the queue
	allSpans []core.TokenSpan

	tokens, words []*tag.Word
	sizes         []uint8
	readings      []*tag.Reading
}

// A queued sentence has been tagged. One with no tokens stands for a passage that has none.
type queued struct {
	core.Cutting
	text   string
	rows   []core.Row
	ranges []core.Token
}

func (t *tagger) NewWorker(morphOf func(core.UniversalWord, bool) *core.Morph) core.TagWorker {
	m, _ := t.load()
	words := m.Tag.NewWorker()
	return &worker{segmenter: m.Segment.NewWorker(words), tagger: words, morphOf: morphOf, familiarShare: m.Tag.FamiliarShare()}
}

func (w *worker) Start(passages []string, mode core.TextMode) {
	w.all.Reset()
	w.queue, w.taken, w.allSpans = w.queue[:0], 0, w.allSpans[:0]
	for _, passage := range passages {
		for rest, isLast := w.segmenter.Cut(passage, mode), false; !isLast; {
			next := w.cutSentence(rest)
			rest = rest[len(next.Tokens):]
			isLast = len(rest) == 0
			next.IsLast = isLast
			w.tagSentence(&next)
			w.queue = append(w.queue, next)
		}
	}
}

func (w *worker) Next(s *core.Sentence) *core.Cutting {
	next := &w.queue[w.taken]
	w.taken++
	if w.taken < len(w.queue) { // the words have left the cache since they were tagged
		for i := range w.queue[w.taken].rows {
			row := &w.queue[w.taken].rows[i]
			prefetch.At(row.TextMemo)
			prefetch.Start(row.Token)
			prefetch.Start(row.Lemma)
		}
	}
	s.RawText, s.Rows, s.Count, s.Ranges = next.text, append(s.Rows, next.rows...), len(next.rows), append(s.Ranges, next.ranges...)
	return &next.Cutting
}

// cutSentence takes the first sentence of some tokens, and puts their words in w.tokens.
func (w *worker) cutSentence(rest []segment.Token) (s queued) {
	first := len(w.allSpans)
	w.tokens = w.tokens[:0]
	for i := range rest {
		t := &rest[i]
		touches := i+1 < len(rest) && rest[i+1].Start == t.End
		start, end := w.segmenter.Place(t)
		w.tokens, w.allSpans = append(w.tokens, t.Word), append(w.allSpans, core.TokenSpan{Start: start, End: end, Touches: touches})
		if t.Word.IsPlain {
			s.Expected += w.familiarShare
			if t.Word.IsFamiliar {
				s.Common++
			}
		}
		if t.EndsSentence {
			s.TooLong, s.text = t.Cut, w.segmenter.Text()[rest[0].Start:t.End]
			break
		}
	}
	s.Tokens = w.allSpans[first:]
	return s
}

// tagSentence gives a sentence the rows and ranges of w.tokens.
func (w *worker) tagSentence(s *queued) {
	w.words, w.sizes = w.tagger.Expand(w.words[:0], w.sizes[:0], w.tokens)
	w.readings = w.tagger.Tag(w.readings[:0], w.words)
	all := &w.all
	firstRow, firstRange := len(all.Rows), len(all.Ranges)
	for i, r := range w.readings {
		morph, endsSentence := &r.Morph, i == len(w.readings)-1
		if endsSentence {
			morph = &r.EndMorph
		}
		if *morph == nil {
			*morph = w.morphOf(core.UniversalWord{Form: w.words[i].Text, Lemma: r.Lemma, UPOS: r.UPOS, Feats: r.Feats}, endsSentence)
		}
		all.AddRow(w.words[i].Text, r.Lemma, *morph, "")
		all.Rows[firstRow+i].TextMemo = &r.Memo
	}
	first := 0
	for i, size := range w.sizes {
		s.Tokens[i].Words = int(size)
		if size > 1 {
			all.Ranges = append(all.Ranges, core.Token{First: first, Last: first + int(size) - 1, Text: w.tokens[i].Text})
		}
		first += int(size)
	}
	s.rows, s.ranges = all.Rows[firstRow:], all.Ranges[firstRange:]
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
