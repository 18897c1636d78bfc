// Package cli is the command line of every generated parser, and of deppc run.
// docs/commands.md describes its flags.
package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"syscall"

	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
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
	OutliveClosedPipe()
	p := Program{Name: filepath.Base(os.Args[0]), Parser: parser, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	os.Exit(p.Run(os.Args[1:]))
}

// OutliveClosedPipe makes a write to a closed standard output an error to handle, rather than the end of the process.
func OutliveClosedPipe() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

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
	// AddFlags, if not nil, defines further flags.
	AddFlags func(*flag.FlagSet)
	// Prepare, if not nil, gives the corpus the means to read documents. It is called once the flags are read.
	Prepare func(*corpus.Corpus) error

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Run follows the arguments and returns the exit status: 0 done, 1 bad grammar or input, 2 bad usage.
func (p *Program) Run(args []string) int {
	options, err := p.parseArgs(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		p.printHelp()
		return statusDone
	case err != nil:
		fmt.Fprintf(p.Stderr, "%s: %v\nRun \"%s --help\" for the flags.\n", p.Name, err, p.Name)
		return statusBadUsage
	}
	if err := p.run(options); err != nil && !errors.Is(err, syscall.EPIPE) {
		fmt.Fprintln(p.Stderr, err)
		return statusBadInput
	}
	return statusDone
}

func (p *Program) run(o *options) (err error) {
	if err := p.load(o); err != nil {
		return err
	}
	if o.notice {
		return p.printNotice(o.corpus.Options.Tagger)
	}
	if o.output == "" || o.output == "-" {
		return p.parse(o, p.Stdout)
	}
	others := []string{o.grammar, o.corpus.Options.Tagset, o.tagger, o.lexicon, o.corpus.MetaFile}
	if p.Sources != nil {
		others = append(others, p.Sources()...)
	}
	file, err := textfile.Guard{Force: o.force, Inputs: o.corpus.Names, Others: others, Stdin: p.Stdin}.Create(o.output)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := p.parse(o, file); errors.As(err, new(*dep.InputError)) {
		return fmt.Errorf("%w\n%s was not written", err, o.output)
	} else if err != nil {
		return err
	}
	return file.Commit()
}

// load gives the options their parser and tagger.
func (p *Program) load(o *options) (err error) {
	o.job.Parser = p.Parser
	if p.Load != nil {
		o.job.Parser, err = p.Load(o.grammar)
	}
	if err == nil {
		o.corpus.Options.Tagger, err = p.tagger(o, o.job.Parser)
	}
	if err == nil && p.Prepare != nil {
		err = p.Prepare(&o.corpus)
	}
	return err
}

func (p *Program) parse(o *options, output io.Writer) error {
	if IsTerminal(p.Stderr) && !IsTerminal(output) && !o.job.Trace {
		o.job.Meter = NewMeter(p.Stderr)
	}
	deferCollection()
	o.job.Output = output
	_, err := o.corpus.Run(o.job)
	return err
}

// deferCollection puts off the first garbage collection until the heap has some 32 MB, not 4. Until then, nearly all
// of it is what the parser and any tagger have learned, and looking for garbage would take 3% of a novel's time.
var deferCollection = sync.OnceFunc(func() {
	var memory runtime.MemStats
	if runtime.ReadMemStats(&memory); memory.NextGC <= 8<<20 && os.Getenv("GOGC") == "" { // a large grammar is past that already
		usual := debug.SetGCPercent(800)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
})
