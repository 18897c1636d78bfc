package core

import (
	"strconv"
	"sync/atomic"
)

// A Row is a tagged word as it was read, with what the rules did to it. Its accents are composed.
type Row struct {
	Token, Lemma string
	Morph        *Morph
	Line         string    // the input line, without its end
	TextMemo     *TextMemo // may be nil

	Edit      *Edit // nil until a rule changes the word
	firstLink int32 // the arcs of which it is the dependent, in the order of recording
	lastLink  int32
	Removed   bool
}

// A TextMemo is where a parser keeps what it has worked out from one token with one lemma, so that
// it need not look them up again. The zero value is ready, and goroutines may share it.
//
// Whoever already has a table of words, such as a tagger, keeps one for each pair of token and lemma,
// and points each Row that has exactly that pair to it. A memo that is to serve another pair must be zeroed.
type TextMemo = atomic.Value

// Now returns the word with the rules' changes.
func (w *Row) Now() (token, lemma string, morph *Morph) {
	if e := w.Edit; e != nil {
		return e.Token, e.Lemma, &e.Morph
	}
	return w.Token, w.Lemma, w.Morph
}

// CurrentLemma returns the lemma with the rules' changes.
func (w *Row) CurrentLemma() string {
	if w.Edit != nil {
		return w.Edit.Lemma
	}
	return w.Lemma
}

// CurrentMorph returns the tag and features with the rules' changes.
func (w *Row) CurrentMorph() *Morph {
	if w.Edit != nil {
		return &w.Edit.Morph
	}
	return w.Morph
}

// AddRow appends a word, for a reader that has checked it.
func (s *Sentence) AddRow(token, lemma string, morph *Morph, line string) {
	s.Rows = append(s.Rows[:s.Count], Row{})
	w := &s.Rows[s.Count]
	w.Token, w.Lemma, w.Morph, w.Line = token, lemma, morph, line
	w.firstLink, w.lastLink = None, None
	s.Count++
}

// Get returns the current value of a word's feature. The tag counts as one.
func (s *Sentence) Get(word int, key Key) (value string, ok bool) {
	token, lemma, morph := s.Rows[word].Now()
	switch key {
	case KeyLemma:
		return lemma, true
	case KeyToken:
		return token, true
	case KeyTag:
		return CanonicalTag(morph.Tag), true
	case KeyPos:
		return strconv.Itoa(word), true
	}
	return morph.Get(key)
}
