package search

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/tools"
)

// A Corpus says what to search, and how to read it.
type Corpus struct {
	Names   []string // of files and folders; - is Stdin
	Stdin   io.Reader
	Options dep.ReadOptions
	Parser  *dep.Parser // nil for CoNLL-U that has its own trees
	Jobs    int
	SkipBad bool

	Notes    io.Writer // takes warnings
	Progress bool      // show a progress bar there too
}

// A visitor looks at one worker's sentences, as a corpus.Visitor does.
type visitor interface {
	visit(*sentence) (inOrder func() error, err error)
}

// A scan is one reading of a corpus.
type scan[V visitor] struct {
	patterns   *engine.Prepared // for the sentences' searchers
	newVisitor func() V
	arcsOnly   bool // the visitors read only what isSettledEarly

	visitors  []V // one for each worker that had work; to be read only after a run with no error
	sentences int
}

// run has the visitors see the corpus.
func (sc *scan[V]) run(c *Corpus) error {
	var starting sync.Mutex
	job := corpus.Job{Parser: c.Parser, Workers: max(c.Jobs, 1), ArcsOnly: sc.arcsOnly}
	job.NewVisitor = func() corpus.Visitor {
		starting.Lock()
		defer starting.Unlock()
		v := sc.newVisitor()
		sc.visitors = append(sc.visitors, v)
		s := &sentence{parsed: c.Parser != nil, searcher: sc.patterns.NewSearcher()}
		return corpus.Visitor{Visit: func(inner *engine.Sentence) (func(int) error, error) {
			s.Sentence = inner
			if err := s.load(); err != nil {
				return nil, err
			}
			inOrder, err := v.visit(s)
			if inOrder == nil {
				return nil, err
			}
			return func(int) error { return inOrder() }, err
		}}
	}
	if c.Progress {
		job.Meter = cli.NewMeter(c.Notes)
	}
	input := corpus.Corpus{
		Names: c.Names, Stdin: c.Stdin, Options: c.Options, TreebanksOnly: c.Parser == nil, SkipBad: c.SkipBad, Notes: c.Notes, Command: "note",
	}
	totals, err := input.Run(job)
	sc.sentences = totals.Sentences
	if c.Parser == nil && errors.Is(err, dep.ErrFormat) {
		return fmt.Errorf("%w\nThis is not a treebank. %s", err, howToParse)
	}
	return err
}

const howToParse = "To parse text as it is searched, add --grammar with a language or a grammar, as in --grammar en."

func (c *Corpus) note(format string, args ...any) {
	fmt.Fprintf(c.Notes, "note: %s\n", tools.Visible(fmt.Sprintf(format, args...)))
}
