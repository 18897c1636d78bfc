package search

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/runtime/textfile"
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

// A visitor looks at one worker's sentences, as an tools.Visitor does.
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
	paths, err := c.paths()
	if err != nil {
		return err
	}
	options := c.Options
	if c.Parser == nil {
		options.Format = "conllu"
	}
	job, files, err := tools.NewJob(paths, c.Stdin, options, c.Parser)
	if err != nil {
		return err
	}
	var starting sync.Mutex
	job.Workers, job.SkipBad, job.Notes, job.ArcsOnly = max(c.Jobs, 1), c.SkipBad, c.Notes, sc.arcsOnly
	job.NewVisitor = func() tools.Visitor {
		starting.Lock()
		defer starting.Unlock()
		v := sc.newVisitor()
		sc.visitors = append(sc.visitors, v)
		s := &sentence{parsed: c.Parser != nil, searcher: sc.patterns.NewSearcher()}
		return func(inner *engine.Sentence) (inOrder func() error, err error) {
			s.Sentence = inner
			if err := s.load(); err != nil {
				return nil, err
			}
			return v.visit(s)
		}
	}
	stopMeter := func() {}
	if c.Progress {
		if update, draw := files.ProgressBar(); draw != nil {
			meter := cli.NewMeter(c.Notes)
			job.Notes, job.Progress, stopMeter = meter, update, meter.Show(draw)
		}
	}
	totals, err := job.Run()
	stopMeter()
	sc.sentences = totals.Sentences
	for _, report := range totals.Warnings.Report() {
		if c.Parser != nil || !strings.Contains(report, "no FEATS") { // that one is about a grammar's rules
			c.note("%s", report)
		}
	}
	if totals.Skipped > 0 {
		c.note("bad sentences skipped: %d of %d", totals.Skipped, totals.Skipped+totals.Sentences)
	}
	return c.explain(err)
}

// paths lists the files. A treebank's folder also has a README and plain text, so its CoNLL-U files stand for it.
func (c *Corpus) paths() (all []textfile.Path, err error) {
	isOther := func(p textfile.Path) bool { return !strings.Contains(strings.ToLower(filepath.Base(p.Name)), ".conll") }
	for _, name := range c.Names {
		paths, err := textfile.List(name)
		if err != nil {
			return nil, err
		}
		if trees := slices.DeleteFunc(slices.Clone(paths), isOther); c.Parser == nil && len(trees) > 0 && len(trees) < len(paths) {
			c.note("only the CoNLL-U files of %s are read: %d of %d", name, len(trees), len(paths))
			paths = trees
		}
		all = append(all, paths...)
	}
	return all, nil
}

// explain says what to do about input that is not a treebank.
func (c *Corpus) explain(err error) error {
	var bad *tools.InputError
	if c.Parser == nil && errors.As(err, &bad) && strings.Contains(bad.Message, "tab-separated columns") {
		return fmt.Errorf("%w\nThis is not a treebank. %s", err, howToParse)
	}
	return err
}

const howToParse = "To parse text as it is searched, add --grammar with a language or a grammar, as in --grammar en."

func (c *Corpus) note(format string, args ...any) {
	fmt.Fprintf(c.Notes, "note: %s\n", tools.Visible(fmt.Sprintf(format, args...)))
}
