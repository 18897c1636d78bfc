package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/tools"
)

// A worker is one goroutine's part of a scan. Its sentence has the words and the tree that CoNLL-U shows, whether it was
// stored or has just been parsed.
type worker struct {
	*core.Sentence
	words   *core.Sentence // what patterns and fields see
	tree    []core.Node
	matches [][]int
	degrees []int // for a sketch: how many arcs each word has

	scan      *scan
	searcher  *engine.Searcher
	labels    *LabelCheck
	prefilter prefilter
	sieve     sieve
	asPrinted tools.AsPrinted
	printer   tools.Printer

	document, announced *core.Document
	group               string
	kept, keptAny       bool // the document is one that the search asks for, and some was
	// counts has each group's words, punctuation aside, or in a sketch each lemma's arcs. Assigning to a map would replace its own copy of the key.
	counts map[string]*int
}

func (sc *scan) newWorker() corpus.Visitor {
	w := &worker{scan: sc, counts: map[string]*int{}}
	if q := sc.query; q != nil {
		w.searcher, w.labels, w.prefilter = q.NewSearcher(), q.NewLabelCheck(), newPrefilter(q.pattern, sc.Parser == nil)
	}
	v := corpus.Visitor{Visit: w.visit}
	if !sc.everyOne && (sc.Where != nil || w.prefilter != nil) {
		v.Skip = w.skip
	}
	if sc.upos != nil {
		w.sieve, v.Keeps = newSieve(sc.upos), w.sieve.keeps
	}
	sc.starting.Lock()
	defer sc.starting.Unlock()
	sc.workers = append(sc.workers, w)
	return v
}

func (w *worker) upos(word int) string  { return w.UniversalTags(word).UPOS }
func (w *worker) lemma(word int) string { return w.words.Rows[word].Lemma }

func (w *worker) count(key string, more int) {
	count := w.counts[key]
	if count == nil {
		count = new(int)
		w.counts[strings.Clone(key)] = count
	}
	*count += more
}

func (w *worker) enter(d *core.Document) {
	if d != w.document {
		w.document, w.kept = d, passes(d, w.scan.Where)
		w.keptAny = w.keptAny || w.kept
		if w.scan.groupOf != nil {
			w.group = w.scan.groupOf(d)
		}
	}
}

// skip returns the length of the sentences at the start of some CoNLL-U that need no visit.
func (w *worker) skip(text string, d *core.Document) int {
	if w.enter(d); !w.kept {
		return sentenceStart(text)
	}
	if w.prefilter == nil || len(w.labels.missing) > 0 { // so that a misspelt label is noticed
		return 0
	}
	length := w.prefilter.skip(text)
	if w.scan.groupOf != nil && length > 0 {
		w.count(w.group, countWords(text[:length]))
	}
	return length
}

// visit also has the catalog see each document, before its first sentence has its turn.
func (w *worker) visit(s *core.Sentence) (func(number int) error, error) {
	var inOrder func(int) error
	d := s.Document
	if w.enter(d); w.kept {
		if err := w.load(s); err != nil {
			return nil, err
		}
		if len(w.matches) > 0 || w.searcher == nil || w.scan.everyOne {
			inOrder = w.scan.visit(w)
		}
		if w.scan.groupOf != nil {
			w.countWords()
		}
	}
	w.sieve.leftOut = 0 // the next file may be one that is not sieved
	if d == w.announced {
		return inOrder, nil
	}
	w.announced = d
	return func(number int) error {
		if w.scan.catalog.add(d); inOrder == nil {
			return nil
		}
		return inOrder(number)
	}, nil
}

func (w *worker) countWords() {
	words := w.sieve.leftOut
	for word := range w.Count {
		if w.upos(word) != "PUNCT" {
			words++
		}
	}
	w.count(w.group, words)
}

// load takes a sentence, and finds its tree and its matches.
func (w *worker) load(s *core.Sentence) (err error) {
	w.Sentence, w.words = s, s
	switch {
	case w.scan.Parser != nil:
		w.words, w.tree = w.asPrinted.Words(s), w.tree[:0]
		for _, a := range s.Attachments() {
			w.tree = append(w.tree, core.Node{Head: a.Head, Label: a.UniversalLabel()})
		}
	case !s.HasGivenTree():
		return fmt.Errorf("%w\n%s", s.TreeErrorAt(0, "has no HEAD, so there is no tree to search"), howToParse)
	case w.scan.upos != nil: // the words that the sieve left have no tree, and the searcher reads only its length
		w.tree = slices.Grow(w.tree[:0], s.Count)[:s.Count]
	default:
		w.tree, err = s.GivenTree()
	}
	if err != nil || w.searcher == nil {
		return err
	}
	w.labels.See(w.tree)
	w.searcher.Load(w.words, w.tree)
	if w.matches, err = w.searcher.Matches(0); err != nil {
		return fmt.Errorf("%s:%d: %w; link its nodes or give them tests, or add --skip-bad", s.File, s.StartLine, err)
	}
	return nil
}
