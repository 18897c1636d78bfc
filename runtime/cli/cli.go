// Package cli is the command line of every generated parser, and of deppc run.
// docs/commands.md describes its flags.
package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/pipeline"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
)

// The exit statuses.
const (
	statusDone     = 0
	statusBadInput = 1
	statusBadUsage = 2
)

// Main runs parser as a program, with the process's arguments and files, and exits.
func Main(parser *dep.Parser) {
	p := Program{Name: filepath.Base(os.Args[0]), Parser: parser, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	os.Exit(p.Run(os.Args[1:]))
}

// A Program is a parser with a command line. It has either Parser or Load.
// One with neither only tags: its first argument is for LoadTagger.
type Program struct {
	Name   string // as usage and messages show it
	Parser *dep.Parser
	// Load returns the parser that the first argument names. It is called once the flags are read.
	Load func(grammar string) (*dep.Parser, error)
	// Sources, if not nil, returns the files that Load read, which -o then refuses to overwrite.
	Sources func() []string
	// LoadTagger, if not nil, returns the tagger that --tagger names. Otherwise that must be a file, and the parser must carry one.
	LoadTagger func(name string) (*dep.Tagger, error)
	// Switches are further flags that take no value.
	Switches []Switch

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// A Switch is a flag that sets Value to true. Its Name has no dashes.
type Switch struct {
	Name, Help string
	Value      *bool
}

// Run follows the arguments and returns the exit status: 0 done, 1 bad grammar or input, 2 bad usage.
func (p *Program) Run(args []string) int {
	options, err := p.parseArgs(args)
	switch {
	case err != nil:
		fmt.Fprintf(p.Stderr, "%s: %v\nRun \"%s --help\" for the flags.\n", p.Name, err, p.Name)
		return statusBadUsage
	case options.help:
		p.printHelp()
		return statusDone
	}
	defer outliveClosedPipe()()
	if err := p.run(options); err != nil && !errors.Is(err, syscall.EPIPE) {
		fmt.Fprintln(p.Stderr, err)
		return statusBadInput
	}
	return statusDone
}

func (p *Program) run(o *options) (err error) {
	parser := p.Parser
	if p.Load != nil {
		parser, err = p.Load(o.grammar)
		if err != nil {
			return err
		}
	}
	tagset, err := read.OpenTagset(o.tagset)
	if err != nil {
		return err
	}
	tagger, err := p.tagger(o, parser)
	if err != nil {
		return err
	}
	paths, err := textfile.List(o.files...)
	if err != nil {
		return err
	}
	input := pipeline.NewFiles(paths, p.Stdin, read.Options{
		Format: o.from, Tagset: tagset, Borrow: true, EveryLine: o.everyLine, Tagger: tagger, Retag: o.retag, Offsets: o.offsets,
	})
	job := pipeline.Job{
		Parser: parser, Input: input, Format: o.format, Output: p.Stdout, Notes: p.Stderr,
		Workers: o.jobs, Trace: o.trace, SkipBad: o.skipBad, EveryLine: o.everyLine,
	}
	var file *textfile.Output
	if o.output != "" && o.output != "-" {
		file, err = p.createOutput(o)
		if err != nil {
			return err
		}
		defer file.Discard()
		job.Output = file
	}
	stopProgress := p.showProgress(&job, input, file == nil)
	var finish func() error
	job.Output, finish = o.format.Frame(job.Output)
	defer paceCollector()()
	totals, err := job.Run()
	stopProgress()
	err = cmp.Or(err, finish())
	for _, report := range totals.Warnings.Report() {
		fmt.Fprintf(p.Stderr, "%s: warning: %s\n", p.Name, report)
	}
	if totals.Skipped > 0 {
		fmt.Fprintf(p.Stderr, "%s: bad sentences skipped: %d of %d\n", p.Name, totals.Skipped, totals.Skipped+totals.Sentences)
	}
	switch {
	case errors.As(err, new(*read.Error)) && file != nil:
		return fmt.Errorf("%w\n%s was not written", err, o.output)
	case err == nil && file != nil:
		return file.Commit()
	}
	return err
}

func (p *Program) createOutput(o *options) (*textfile.Output, error) {
	named := []string{o.grammar, o.tagset, o.tagger, o.lexicon}
	if p.Sources != nil {
		named = append(named, p.Sources()...)
	}
	// Only text is read by the folder: in "run en -o en/out.conllu", the folder en is no input.
	inputs := append(slices.DeleteFunc(named, isFolder), o.files...)
	return textfile.Guard{Force: o.force, Inputs: inputs, Stdin: p.Stdin}.Create(o.output)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
