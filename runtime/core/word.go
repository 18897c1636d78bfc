package core

import (
	"strconv"
	"sync/atomic"
)

// A Word is a tagged word as it was read, with what the rules did to it. Its accents are composed.
type Word struct {
	Token, Lemma string
	Morph        *Morph
	Line         string    // the input line, without its end
	TextMemo     *TextMemo // may be nil

	Edit     *Edit // nil until a rule changes the word
	firstArc int32 // the arcs of which it is the dependent, in the order of recording
	lastArc  int32
	Removed  bool
}

// A TextMemo is where a parser keeps what it has worked out from one token with one lemma, so that
// it need not look them up again. The zero value is ready, and goroutines may share it.
//
// Whoever already has a table of words, such as a tagger, keeps one for each pair of token and lemma,
// and points each Word that has exactly that pair to it. A memo that is to serve another pair must be zeroed.
type TextMemo = atomic.Value

// Now returns the word with the rules' changes.
func (w *Word) Now() (token, lemma string, morph *Morph) {
	if e := w.Edit; e != nil {
		return e.Token, e.Lemma, &e.Morph
	}
	return w.Token, w.Lemma, w.Morph
}

// CurrentLemma returns the lemma with the rules' changes.
func (w *Word) CurrentLemma() string {
	if w.Edit != nil {
		return w.Edit.Lemma
	}
	return w.Lemma
}

// CurrentMorph returns the tag and features with the rules' changes.
func (w *Word) CurrentMorph() *Morph {
	if w.Edit != nil {
		return &w.Edit.Morph
	}
	return w.Morph
}

// Add appends a word.
func (s *Sentence) Add(token, lemma string, morph *Morph, line string) {
	s.Words = append(s.Words[:s.Count], Word{})
	w := &s.Words[s.Count]
	w.Token, w.Lemma, w.Morph, w.Line = token, lemma, morph, line
	w.firstArc, w.lastArc = None, None
	s.Count++
}

// Get returns the current value of a word's feature. The tag counts as one.
func (s *Sentence) Get(word int, key Key) (value string, ok bool) {
	token, lemma, morph := s.Words[word].Now()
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
