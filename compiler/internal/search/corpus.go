package search

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tools"
)

// A Corpus says what to search, and how to read it.
type Corpus struct {
	*corpus.Corpus
	Parser   *dep.Parser // nil for CoNLL-U that has its own trees
	Where    []Condition // which documents to keep
	Jobs     int
	Progress bool // show a progress bar among the notes
}

// A scan is one reading of a corpus.
type scan[V visitor] struct {
	*Corpus
	query        *Query // nil if there is no pattern to match
	newVisitor   func() V
	catalog      *catalog
	groupOf      func(*core.Document) string // nil unless words are to be counted
	upos         []string                    // if not nil, only words with these are needed; see sieve.go
	everyOne     bool                        // no sentence may be skipped
	showsChanges bool                        // the output has what a grammar did to the words

	workers []*worker[V] // to be read only after a run with no error
}

// words returns the number of words in each group, punctuation aside.
func (sc *scan[V]) words() map[string]int {
	all := map[string]int{}
	for _, w := range sc.workers {
		for group, words := range w.words {
			all[group] += words
		}
	}
	return all
}

// run has the visitors see the corpus.
func (sc *scan[V]) run() error {
	var starting sync.Mutex
	job := corpus.Job{Parser: sc.Parser, Workers: max(sc.Jobs, 1), ArcsOnly: !sc.showsChanges}
	job.NewVisitor = func() corpus.Visitor {
		starting.Lock()
		defer starting.Unlock()
		w := newWorker(sc)
		sc.workers = append(sc.workers, w)
		v := corpus.Visitor{Visit: w.visit}
		if !sc.everyOne && (sc.Where != nil || sc.query != nil && newPrefilter(sc.query.pattern) != nil) {
			v.Skip = w.skip
		}
		if sc.upos != nil {
			w.sieve = newSieve(sc.upos)
			v.Keeps = w.sieve.keeps
		}
		return v
	}
	if sc.Progress {
		job.Meter = cli.NewMeter(sc.Notes)
	}
	sc.TreebanksOnly, sc.Command = sc.Parser == nil, "note"
	totals, err := sc.Run(job)
	switch unknown := sc.catalog.check(); {
	case sc.Parser == nil && errors.Is(err, dep.ErrFormat):
		return fmt.Errorf("%w\nThis is not a treebank. %s", err, howToParse)
	case errors.Is(err, errLimit) && unknown != nil:
		sc.note("as far as the search went, %v", unknown)
	case err == nil && unknown != nil && totals.Sentences > 0:
		return unknown
	case err == nil && totals.Sentences > 0 && !slices.ContainsFunc(sc.workers, func(w *worker[V]) bool { return w.keptAny }):
		sc.note("no document passes --where")
	}
	sc.catalog.noteLacking(sc.Corpus, sc.Where, "left out")
	return err
}

const howToParse = "To parse text as it is searched, add --grammar with a language or a grammar, as in --grammar en."

func (c *Corpus) note(format string, args ...any) {
	fmt.Fprintf(c.Notes, "note: %s\n", tools.Visible(fmt.Sprintf(format, args...)))
}
