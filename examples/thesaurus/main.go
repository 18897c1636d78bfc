// Command thesaurus finds the nouns that a corpus uses alike, with deppc's generated parsers.
// docs/thesaurus.md describes it.
package main

import (
	"bufio"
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
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/grammars/es"
	"github.com/deppc/deppc/grammars/fr"
	"github.com/deppc/deppc/grammars/gl"
	"github.com/deppc/deppc/grammars/pt"
	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// parsers has the generated parser and the tagger of each language. Any grammar that gives UD labels will do.
var parsers = map[string]*dep.Parser{
	"en": en.Parser.WithTagger(en.Tagger()),
	"es": es.Parser.WithTagger(es.Tagger()),
	"fr": fr.Parser.WithTagger(fr.Tagger()),
	"gl": gl.Parser.WithTagger(gl.Tagger()),
	"pt": pt.Parser.WithTagger(pt.Tagger()),
}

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
	stdin                  io.Reader
	stdout, stderr, totals io.Writer
	meter                  corpus.Meter // nil if progress is hidden
}

// corpus reads files as the text that they are, though they be named as tables.
func (env *environment) corpus(names ...string) *corpus.Corpus {
	return &corpus.Corpus{Names: names, Stdin: env.stdin, Options: dep.ReadOptions{Format: "text"}, IsStrict: true, Notes: env.stderr, Command: "thesaurus"}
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
	} else if meter := cli.NewMeter(stderr); flags.Quiet {
		err = command.Run(&environment{stdin, stdout, stderr, io.Discard, nil})
	} else {
		err = command.Run(&environment{stdin, stdout, meter, meter, meter})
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

// maxLineBytes is far above the longest synset of WordNet, which has 13,000.
const maxLineBytes = 1 << 20

// eachLine calls use with each line of r that is not blank, less its trailing spaces.
// It stops at the first error, and puts name and the line's number before it.
func eachLine(name string, r io.Reader, use func(line string) error) error {
	scanner := bufio.NewScanner(textfile.Decode(r, name, ""))
	scanner.Buffer(nil, maxLineBytes+len("\n"))
	number := 1
	// After a failed read the scanner still hands over the broken last line.
	for ; scanner.Scan() && scanner.Err() == nil; number++ {
		if line := strings.TrimRight(scanner.Text(), " \t"); line != "" {
			if err := use(norm.NFC.String(line)); err != nil {
				return fmt.Errorf("%s:%d: %w", name, number, err)
			}
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("%s:%d: found a line of over %d bytes", name, number, maxLineBytes)
	}
	return scanner.Err()
}

func unexpected(line, expected string) error {
	return fmt.Errorf("found %.60q; expected %s", line, expected)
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
