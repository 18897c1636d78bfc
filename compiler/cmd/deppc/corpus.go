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

// corpusFlags say how to read tagged text.
type corpusFlags struct {
	From   string `placeholder:"FORMAT" help:"The format of the text; recognised from the content by default."`
	Tagset string `placeholder:"NAME|PATH" help:"The tagger's tagset; recognised by default. For CoNLL-U, it selects the XPOS column."`
}

// Validate has kong report an unknown format as bad usage.
func (f *corpusFlags) Validate() error {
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
	if err := f.corpusFlags.Validate(); err != nil && f.From != brackets.TreeFormat {
		return fmt.Errorf("%w, %s", err, brackets.TreeFormat)
	}
	return nil
}

// each opens the files in turn. The name -, or no name at all, is standard input.
func (f *corpusFlags) each(env *environment, names []string, read func(io.Reader, dep.ReadOptions) error) error {
	if len(names) == 0 {
		names = []string{"-"}
	}
	for _, name := range names {
		options := dep.ReadOptions{Name: name, Format: f.From, Tagset: f.Tagset}
		text := io.NopCloser(env.stdin)
		var err error
		if name == "-" {
			options.Name = "<stdin>"
		} else {
			text, err = os.Open(name)
		}
		if err != nil {
			return err
		}
		err = read(text, options)
		_ = text.Close() // it was only read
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

func warnAbout(env *environment, name, warning string) {
	if warning != "" {
		fmt.Fprintf(env.stderr, "%s: warning: %s\n", name, warning)
	}
}
