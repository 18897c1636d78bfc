package core

import (
	"iter"
	"slices"
	"strings"
)

// A Span is a stretch of the string that [Parser.ParseText] was given, in bytes. Other sentences have only empty ones.
type Span struct{ Start, End int }

// Root returns the word that has no head. It panics if the sentence is empty.
func (s *Sentence) Root() Word {
	return s.Word(slices.IndexFunc(s.Attachments(), func(a Attachment) bool { return a.Head == None }))
}

// Head returns the word's head in the tree that CoNLL-U prints. The root has none.
func (w Word) Head() (Word, bool) {
	if head := w.sentence.Attachments()[w.index].Head; head != None {
		return w.sentence.Word(head), true
	}
	return Word{}, false
}

// Label returns the word's relation to its head, such as nsubj, as CoNLL-U prints it.
func (w Word) Label() string { return w.sentence.Attachments()[w.index].UniversalLabel() }

// Children yields in order the word's dependents that have one of the labels, or all if none is given.
// A label takes in its subtypes: nsubj finds nsubj:pass too.
func (w Word) Children(labels ...string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for i, a := range w.sentence.Attachments() {
			if a.Head == w.index && (len(labels) == 0 || hasLabel(a.UniversalLabel(), labels)) && !yield(w.sentence.Word(i)) {
				return
			}
		}
	}
}

func hasLabel(label string, wanted []string) bool {
	base, _, _ := strings.Cut(label, ":")
	return slices.Contains(wanted, label) || slices.Contains(wanted, base)
}

// Span returns the sentence's place in the text.
func (s *Sentence) Span() Span { return s.span(0, s.Count-1) }

// Span returns the word's place in the text. Words that do not spell their token, as de and el in del, share its span.
func (w Word) Span() Span { return w.sentence.span(w.index, w.index) }

// Phrase returns the place of the word with all that hangs from it, less punctuation at the edges.
func (w Word) Phrase() Span { return w.sentence.span(w.PhraseWords()) }

func (s *Sentence) span(first, last int) Span {
	if len(s.Spans) == 0 {
		return Span{}
	}
	return Span{s.Spans[first].Start, s.Spans[last].End}
}

// PhraseWords returns the positions of the first and the last word of [Word.Phrase].
func (w Word) PhraseWords() (first, last int) {
	s := w.sentence
	tree := s.Attachments()
	seen := make([]bool, s.Count) // the words from which the way up has been tried
	isInPhrase := func(word int) bool {
		if s.UniversalTags(word).UPOS == "PUNCT" {
			return false
		}
		for ; word != None && word != w.index && !seen[word]; word = tree[word].Head {
			seen[word] = true
		}
		return word == w.index
	}
	for first < w.index && !isInPhrase(first) {
		first++
	}
	clear(seen)
	for last = s.Count - 1; last > w.index && !isInPhrase(last); {
		last--
	}
	return first, last
}

// NounChunks yields in order each noun, name or pronoun that modifies no other, with the words before it that modify it:
// "the old ferry" and "Vigo" in "the old ferry from Vigo". A name is whole.
func (s *Sentence) NounChunks() iter.Seq2[Word, Span] {
	return func(yield func(Word, Span) bool) {
		type chunk struct{ head, first, last int }
		var chunks []chunk
		for w := range s.Words() {
			if upos := w.UPOS(); upos != "NOUN" && upos != "PROPN" && upos != "PRON" || len(chunks) > 0 && w.index <= chunks[len(chunks)-1].last {
				continue
			}
			first, last := w.chunkWords()
			modifies := func(earlier chunk) bool { return earlier.last >= first }
			chunks = append(slices.DeleteFunc(chunks, modifies), chunk{w.index, first, last})
		}
		for _, c := range chunks {
			if !yield(s.Word(c.head), s.span(c.first, c.last)) {
				return
			}
		}
	}
}

func (w Word) chunkWords() (first, last int) {
	first, last = w.index, w.index
	for child := range w.Children("det", "amod", "nummod", "compound", "nmod:poss", "nmod:desc", "flat") {
		from, to := child.PhraseWords()
		first = min(first, from)
		if hasLabel(child.Label(), []string{"flat"}) {
			last = max(last, to)
		}
	}
	return first, last
}
