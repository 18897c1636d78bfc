package main

import (
	"cmp"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/deppc/deppc/examples/thesaurus/internal/contexts"
	"github.com/deppc/deppc/examples/thesaurus/internal/corpus"
	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
	"github.com/deppc/deppc/runtime/dep"
)

// corpusFlags say how to count a corpus.
type corpusFlags struct {
	Lang     string         `placeholder:"LANG" help:"The corpus's language: ${languages}."`
	Contexts *contexts.Kind `enum:"dependencies,window,sentence" placeholder:"KIND" help:"dependencies (the default), window or sentence."`
	From     string         `placeholder:"FORMAT" help:"The tagger's format, where it is not recognised."`
	Tagset   string         `placeholder:"NAME|PATH" help:"The tagger's tagset, where it is not recognised."`
	SkipBad  bool           `help:"Pass over bad sentences, and say how many there were."`
	Jobs     jobs           `default:"${cores}" help:"How many cores to use."`
}

func (f *corpusFlags) kind() contexts.Kind {
	if f.Contexts == nil {
		return contexts.Dependencies
	}
	return *f.Contexts
}

func (f *corpusFlags) count(env *environment, paths []string) (*counts.Table, error) {
	if parsers[f.Lang] == nil {
		return nil, usageError{fmt.Errorf("--lang must be one of %s; found %s", languageList(), cmp.Or(f.Lang, "none"))}
	}
	var words atomic.Int64
	options := corpus.Options{Language: f.Lang, Parser: parsers[f.Lang], Contexts: f.kind(), Workers: int(f.Jobs), Words: &words}
	skipped := 0
	if f.SkipBad {
		options.Skip = func(err error) {
			skipped++
			fmt.Fprintf(env.warnings, "%v\n", err)
		}
	}
	defer env.progress.Show(func() string { return fmt.Sprintf("counting: %d words", words.Load()) })()
	counter := corpus.Start(options)
	err := env.eachFile(paths, func(name string, r io.Reader) error {
		reader := dep.NewReader(r, dep.ReadOptions{Name: name, Format: f.From, Tagset: f.Tagset, Tagger: options.Parser.Tagger()})
		err := counter.Add(reader)
		for _, report := range reader.Warnings() {
			fmt.Fprintf(env.warnings, "thesaurus: warning: %s\n", report)
		}
		return err
	})
	table := counter.Finish()
	if skipped > 0 {
		fmt.Fprintf(env.warnings, "thesaurus: bad sentences skipped: %d\n", skipped)
	}
	return table, err
}

type countCommand struct {
	corpusFlags
	Files []string `arg:"" optional:"" name:"corpus" help:"Raw or tagged text, in files or folders; standard input by default."`
}

func (c *countCommand) Run(env *environment) error {
	table, err := c.count(env, c.Files)
	if err != nil {
		return err
	}
	fmt.Fprintf(env.progress, "thesaurus: %d words\n", table.Words)
	return table.Write(env.stdout)
}

type mergeCommand struct {
	Files []string `arg:"" optional:"" name:"counts" help:"What count or merge printed; standard input by default."`
}

func (c *mergeCommand) Run(env *environment) error {
	table, err := readCounts(env, c.Files)
	if err != nil {
		return err
	}
	fmt.Fprintf(env.progress, "thesaurus: %d words\n", table.Words)
	return table.Write(env.stdout)
}

func readCounts(env *environment, paths []string) (*counts.Table, error) {
	table := new(counts.Table)
	var started atomic.Int64
	defer env.progress.Show(func() string { return fmt.Sprintf("reading counts: file %d of %d", started.Load(), max(1, len(paths))) })()
	return table, env.eachFile(paths, func(name string, r io.Reader) error {
		started.Add(1)
		return table.Read(name, r)
	})
}
