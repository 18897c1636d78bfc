// Command thesaurus finds the nouns that a corpus uses alike, with deppc's generated parsers.
// docs/thesaurus.md describes it.
package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/textfile"
)

// The exit statuses, other than 0.
const (
	statusBadInput = 1
	statusBadUsage = 2
)

type commands struct {
	Build buildCommand `cmd:"" help:"Print each frequent noun's nearest nouns: noun, neighbour and score."`
	Count countCommand `cmd:"" help:"Print how often each noun stands in each context."`
	Merge mergeCommand `cmd:"" help:"Add up files that count printed."`
	Eval  evalCommand  `cmd:"" help:"Score what build printed against WordNet or OpenThesaurus."`

	Quiet bool `short:"q" help:"Show no progress and no totals."`
}

// An environment is where a command reads and prints.
type environment struct {
	stdin    io.Reader
	stdout   io.Writer
	progress *cli.Meter
	warnings *cli.Meter // the same meter, unless progress is hidden
}

// A usageError is a mistake in the command line that kong cannot see.
type usageError struct{ error }

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var flags commands
	parser := kong.Must(&flags, kong.Name("thesaurus"), kong.Writers(stdout, stderr),
		kong.Description("thesaurus finds the nouns that a tagged corpus uses alike."),
		kong.Vars{"languages": languageList(), "cores": strconv.Itoa(runtime.GOMAXPROCS(0))},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if len(args) == 0 {
		args = []string{"--help"}
	}
	command, err := parser.Parse(args)
	if err != nil {
		err = usageError{err}
	} else {
		meter := cli.NewMeter(stderr)
		env := &environment{stdin, stdout, meter, meter}
		if flags.Quiet {
			env.progress = cli.NewMeter(io.Discard)
		}
		err = command.Run(env)
	}
	switch {
	case err == nil:
		return 0
	case errors.As(err, new(usageError)):
		fmt.Fprintf(stderr, "thesaurus: %v\nRun \"thesaurus --help\" for the commands.\n", err)
		return statusBadUsage
	}
	fmt.Fprintln(stderr, err)
	return statusBadInput
}

func languageList() string { return strings.Join(slices.Sorted(maps.Keys(parsers)), ", ") }

// eachFile calls read on each file in turn. The name -, or no name at all, is standard input.
func (env *environment) eachFile(paths []string, read func(name string, r io.Reader) error) error {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	for _, path := range paths { // so that a misspelt name shows before the long work, not after
		if _, err := os.Stat(path); err != nil && path != "-" {
			return err
		}
	}
	files, err := textfile.List(paths...)
	if err != nil {
		return err
	}
	for _, file := range files {
		err := env.readFile(file.Name, read)
		if file.InFolder && errors.Is(err, textfile.ErrNotText) {
			fmt.Fprintf(env.warnings, "%v (passed over)\n", err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (env *environment) readFile(path string, read func(name string, r io.Reader) error) error {
	if path == "-" {
		return read("<stdin>", env.stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return read(path, file)
}

// A positive is a flag's value that must be above 0.
type positive int

func (p positive) Validate() error {
	if p < 1 {
		return fmt.Errorf("found %d; expected a number above 0", p)
	}
	return nil
}

// maxJobs is past the cores of any machine.
const maxJobs = 1024

// jobs is a number of workers.
type jobs int

func (j jobs) Validate() error {
	if j > maxJobs {
		return fmt.Errorf("found %d; expected at most %d", j, maxJobs)
	}
	return positive(j).Validate()
}
