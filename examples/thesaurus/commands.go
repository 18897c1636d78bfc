package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
)

type countCommand struct {
	Files    []string `arg:"" optional:"" name:"corpus" help:"Raw or tagged text, in files or folders; standard input by default."`
	Lang     string   `placeholder:"LANG" help:"The corpus's language: ${languages}."`
	Contexts *string  `enum:"dependencies,window,sentence" placeholder:"KIND" help:"dependencies (the default), window or sentence."`
	From     string   `placeholder:"FORMAT" help:"The tagger's format, where it is not recognised."`
	Tagset   string   `placeholder:"NAME|PATH" help:"The tagger's tagset, where it is not recognised."`
	Encoding string   `placeholder:"NAME" help:"The files' encoding, such as windows-1252 (default: UTF-8)."`
	SkipBad  bool     `help:"Pass over bad sentences, and say how many there were."`
	Jobs     jobs     `default:"${cores}" help:"How many cores to use."`
}

func (c *countCommand) Run(env *environment) error { return env.printCounts(c.count(env)) }

// count has each worker count into a table of its own, and adds those up.
func (c *countCommand) count(env *environment) (*table, error) {
	parser, m := parsers[c.Lang], method{c.Lang, *cmp.Or(c.Contexts, new(inTree))}
	if parser == nil {
		return nil, usageError{fmt.Errorf("--lang must be one of %s; found %s", languageList(), cmp.Or(c.Lang, "none"))}
	}
	text := env.corpus(c.Files...)
	text.Options = dep.ReadOptions{Format: c.From, Tagset: c.Tagset, Encoding: c.Encoding, Tagger: parser.Tagger()}
	text.SkipBad, text.IsStrict = c.SkipBad, false
	tables := make(chan *table, c.Jobs)
	job := corpus.Job{Workers: int(c.Jobs), Meter: env.meter, NewVisitor: func() corpus.Visitor {
		own := &table{method: m}
		tables <- own
		return corpus.Visitor{Visit: func(s *dep.Sentence) (func(int) error, error) {
			own.count(s)
			return nil, nil
		}}
	}}
	if m.contexts == inTree {
		job.Parser = parser
	}
	if _, err := text.Run(job); err != nil {
		return nil, err
	}
	sum := &table{method: m}
	if len(tables) > 0 {
		sum = <-tables
	}
	for len(tables) > 0 {
		sum.merge(<-tables)
	}
	return sum, nil
}

type mergeCommand struct {
	Files []string `arg:"" optional:"" name:"counts" help:"What count or merge printed; standard input by default."`
}

func (c *mergeCommand) Run(env *environment) error { return env.printCounts(env.readCounts(c.Files)) }

func (env *environment) readCounts(names []string) (*table, error) {
	t := new(table)
	return t, env.corpus(names...).Each(func(r io.Reader, options dep.ReadOptions) error { return t.read(options.Name, r) })
}

func (env *environment) printCounts(t *table, err error) error {
	if err != nil {
		return err
	}
	fmt.Fprintf(env.totals, "thesaurus: %d words\n", t.words)
	return t.write(env.stdout)
}

type buildCommand struct {
	countCommand
	Counts bool `help:"The files are what count or merge printed, not tagged text."`
	similarityFlags
}

func (c *buildCommand) Run(env *environment) (err error) {
	var t *table
	if c.Counts {
		t, err = env.readCounts(c.Files)
	} else {
		t, err = c.count(env)
	}
	if err != nil {
		return err
	}
	if c.Lang != "" && c.Lang != t.method.language || c.Contexts != nil && *c.Contexts != t.method.contexts {
		return usageError{fmt.Errorf("the counts were made with %s, which build cannot change", t.method)}
	}
	words, x := t.words, newIndex(t, c.similarityFlags)
	out, alone := bufio.NewWriter(env.stdout), 0
	for i, neighbours := range c.compare(env, x) {
		if neighbours == nil {
			alone++
		}
		for _, n := range neighbours {
			fmt.Fprintf(out, "%s\t%s\t%.4f\n", x.nouns[i], n.noun, n.score)
		}
	}
	defer fmt.Fprintf(env.totals, "thesaurus: %d words, %d nouns, %d of them with no neighbour\n", words, len(x.nouns), alone)
	return out.Flush()
}

// compare returns the neighbours of each noun.
func (c *buildCommand) compare(env *environment, x *index) [][]neighbour {
	var taken atomic.Int64
	if env.meter != nil {
		defer env.meter.Show(func() string { return fmt.Sprintf("comparing: %d nouns of %d", taken.Load(), len(x.nouns)) })()
	}
	all := make([][]neighbour, len(x.nouns))
	var workers sync.WaitGroup
	for range c.Jobs {
		workers.Go(func() {
			overlaps := make([]float64, len(all))
			for noun := int(taken.Add(1)) - 1; noun < len(all); noun = int(taken.Add(1)) - 1 {
				all[noun] = x.nearest(noun, overlaps)
			}
		})
	}
	workers.Wait()
	return all
}
