package search

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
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
type scan struct {
	*Corpus
	query *Query // nil if there is no pattern to match
	// visit looks at a worker's sentence. It may return a function, to be called in the order of the corpus, until when the sentence's strings last.
	visit        func(*worker) (inOrder func(number int) error)
	catalog      *catalog
	groupOf      func(*core.Document) string // nil unless words are to be counted
	upos         []string                    // if not nil, only words with these are needed; see sieve.go
	everyOne     bool                        // sentences with no match are visited too
	showsChanges bool                        // the output has what a grammar did to the words
	showsNumbers bool                        // it numbers a stored sentence that has no id, as all outputs do a parsed one

	starting sync.Mutex
	workers  []*worker // to be read only after a run with no error
}

// run has the workers read the corpus.
func (sc *scan) run() error {
	job := corpus.Job{Parser: sc.Parser, Workers: max(sc.Jobs, 1), NewVisitor: sc.newWorker, ArcsOnly: !sc.showsChanges}
	job.CountsSkipped = sc.Parser != nil || sc.showsNumbers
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
	case err == nil && totals.Sentences > 0 && !slices.ContainsFunc(sc.workers, func(w *worker) bool { return w.keptAny }):
		sc.note("no document passes --where")
	}
	sc.catalog.noteLacking(sc.Corpus, sc.Where, "left out")
	return err
}

// search gives take each hit, in the order of the corpus.
func (sc *scan) search(r request, take func(*hit) error) error {
	found := false
	sc.visit = func(w *worker) func(int) error {
		h := r.newHit(w)
		return func(number int) error {
			h.number, found = number, found || len(h.matches) > 0
			if h.id == "" && sc.Parser != nil { // as CoNLL-U would number it
				h.id = strconv.Itoa(number)
			}
			defer h.free()
			return take(h)
		}
	}
	if err := sc.run(); err != nil {
		return err
	}
	labels := sc.query.NewLabelCheck()
	for _, w := range sc.workers {
		for label := range w.labels.met {
			labels.meet(label)
		}
	}
	for _, note := range labels.Notes() {
		sc.note("%s", note)
	}
	if !found {
		sc.note("no match")
	}
	return nil
}

// counts adds up the workers'.
func (sc *scan) counts() map[string]int {
	all := map[string]int{}
	for _, w := range sc.workers {
		for key, count := range w.counts {
			all[key] += *count
		}
	}
	return all
}

const howToParse = "To parse text as it is searched, add --grammar with a language or a grammar, as in --grammar en."

func (c *Corpus) note(format string, args ...any) {
	fmt.Fprintf(c.Notes, "note: %s\n", tools.Visible(fmt.Sprintf(format, args...)))
}
