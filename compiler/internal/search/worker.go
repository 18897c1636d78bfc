package search

import (
	"fmt"
	"slices"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/tools"
)

// A visitor looks at one worker's sentences.
type visitor interface {
	// visit may return a function, to be called in the order of the corpus. The sentence's strings last until then.
	visit(*sentence) (inOrder func(number int) error, err error)
	// skip returns the length of the sentences at the start of some CoNLL-U that need no visit.
	skip(text string) int
}

// A sentence has the words and the tree that CoNLL-U shows, whether it was stored or has just been parsed.
type sentence struct {
	*core.Sentence
	words      *core.Sentence // what patterns and fields see
	tree       []core.Node
	parsed     bool
	group      string
	searcher   *engine.Searcher
	ownPrinter tools.Printer
}

func (s *sentence) upos(word int) string  { return s.UniversalTags(word).UPOS }
func (s *sentence) lemma(word int) string { return s.words.Rows[word].Lemma }

// A worker is one goroutine's part of a scan.
type worker[V visitor] struct {
	scan      *scan[V]
	visitor   V
	sentence  sentence
	asPrinted tools.AsPrinted
	sieve     sieve

	document, announced *core.Document
	kept, keptAny       bool           // the document is one that the search asks for, and some was
	words               map[string]int // by group
}

func newWorker[V visitor](sc *scan[V]) *worker[V] {
	w := &worker[V]{scan: sc, visitor: sc.newVisitor(), sentence: sentence{parsed: sc.Parser != nil}, words: map[string]int{}}
	if sc.query != nil {
		w.sentence.searcher = sc.query.NewSearcher()
	}
	return w
}

func (w *worker[V]) enter(d *core.Document) {
	if d != w.document {
		w.document, w.kept = d, passes(d, w.scan.Where)
		w.keptAny = w.keptAny || w.kept
		if w.scan.groupOf != nil {
			w.sentence.group = w.scan.groupOf(d)
		}
	}
}

func (w *worker[V]) skip(text string, d *core.Document) int {
	if w.enter(d); !w.kept {
		return sentenceStart(text)
	}
	length := w.visitor.skip(text)
	if w.scan.groupOf != nil && length > 0 {
		w.words[w.sentence.group] += countWords(text[:length])
	}
	return length
}

func (w *worker[V]) visit(s *core.Sentence) (inOrder func(number int) error, err error) {
	d := s.Document
	if w.enter(d); w.kept {
		if err = w.load(s); err == nil {
			inOrder, err = w.visitor.visit(&w.sentence)
		}
		if err == nil && w.scan.groupOf != nil {
			w.countWords()
		}
	}
	if err != nil || d == w.announced {
		return inOrder, err
	}
	w.announced = d
	rest := inOrder
	return func(number int) error {
		if w.scan.catalog.add(d); rest == nil {
			return nil
		}
		return rest(number)
	}, nil
}

func (w *worker[V]) countWords() {
	s, words := &w.sentence, w.sieve.leftOut
	for word := range s.Count {
		if s.upos(word) != "PUNCT" {
			words++
		}
	}
	w.words[s.group] += words
}

// load gives a sentence its tree, and both to the searcher.
func (w *worker[V]) load(read *core.Sentence) (err error) {
	s := &w.sentence
	s.Sentence, s.words = read, read
	switch {
	case s.parsed:
		s.words, s.tree = w.asPrinted.Words(read), s.tree[:0]
		for _, a := range s.Attachments() {
			s.tree = append(s.tree, core.Node{Head: a.Head, Label: a.UniversalLabel()})
		}
	case !s.HasGivenTree():
		return fmt.Errorf("%w\n%s", s.TreeErrorAt(0, "has no HEAD, so there is no tree to search"), howToParse)
	case w.scan.upos != nil: // the words that the sieve left have no tree, and the searcher reads only its length
		s.tree = slices.Grow(s.tree[:0], s.Count)[:s.Count]
	default:
		if s.tree, err = s.GivenTree(); err != nil {
			return err
		}
	}
	if s.searcher != nil {
		s.searcher.Load(s.words, s.tree)
	}
	return nil
}
