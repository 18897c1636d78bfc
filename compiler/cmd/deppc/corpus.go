package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/deppc/deppc/compiler/learn/brackets"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// maxRulesBytes is fifty times the largest file of chunk rules that is learned. Rules take up to 40 times their text in memory.
const maxRulesBytes = 16 << 20

// formatFlags say how to read tagged text.
type formatFlags struct {
	From   string `placeholder:"FORMAT" help:"The format of the text; recognised from the content by default."`
	Tagset string `placeholder:"NAME|PATH" help:"The tagger's tagset; recognised by default. For CoNLL-U, it selects the XPOS column."`
}

// corpusFlags say how to read any text.
type corpusFlags struct {
	formatFlags
	taggerFlags
	Retag bool `help:"Keep the input's sentences and words, and tag them afresh."`

	grammarTagger string // the one that the command's grammar names, if it has one
}

// Validate has kong report an unknown format as bad usage.
func (f *formatFlags) Validate() error {
	err := dep.NewReader(strings.NewReader(""), dep.ReadOptions{Format: f.From}).Read(new(dep.Sentence))
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// treeFlags are the corpusFlags of a command that also reads phrase trees.
type treeFlags struct{ corpusFlags }

// Validate allows one more format.
func (f *treeFlags) Validate() error {
	if err := f.formatFlags.Validate(); err != nil && f.From != brackets.TreeFormat {
		return fmt.Errorf("%w, %s", err, brackets.TreeFormat)
	}
	return nil
}

// each opens the files in turn, and those in folders. The name -, or no name at all, is standard input.
func (f *corpusFlags) each(env *environment, names []string, read func(io.Reader, dep.ReadOptions) error) error {
	if len(names) == 0 {
		names = []string{"-"}
	}
	paths, err := textfile.List(names...)
	if err != nil {
		return err
	}
	tagger, err := f.tagger(f.grammarTagger)
	if err != nil {
		return err
	}
	if tagger == nil && f.Retag {
		return usageError("--retag needs a tagger; name one with --tagger")
	}
	for _, path := range paths {
		options := dep.ReadOptions{Name: path.Name, Format: f.From, Tagset: f.Tagset, Tagger: tagger, Retag: f.Retag}
		text := io.NopCloser(env.stdin)
		if path.Name == "-" {
			options.Name = "<stdin>"
		} else {
			text, err = os.Open(path.Name)
		}
		if err != nil {
			return err
		}
		err = read(text, options)
		_ = text.Close() // it was only read
		if path.InFolder && errors.Is(err, textfile.ErrNotText) {
			fmt.Fprintf(env.stderr, "%v (passed over)\n", err)
			err = nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// parseFile reads a file of rules.
func parseFile[T any](path string, parse func(name, text string) (T, error)) (rules T, err error) {
	text, err := textfile.ReadFile(path, maxRulesBytes)
	if err != nil {
		return rules, err
	}
	return parse(path, text)
}

func warnAbout(env *environment, name string, warnings ...string) {
	for _, warning := range warnings {
		if warning != "" {
			fmt.Fprintf(env.stderr, "%s: warning: %s\n", name, warning)
		}
	}
}
