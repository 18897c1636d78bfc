package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/deppc/deppc/compiler/internal/learn/patterns"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

type learnPatternsCommand struct {
	Corpus      []string `arg:"" optional:"" help:"Text files or folders; - for standard input."`
	Levels      string   `default:"second" placeholder:"FILE" help:"A levels file, or a built-in set: first, second (the default) or adverbial."`
	To          string   `default:"prolog" enum:"prolog,dcg,marked,trees" help:"Write the rules (prolog, dcg) or the corpus (marked, trees)."`
	Output      string   `short:"o" placeholder:"FILE" help:"Write here rather than to standard output."`
	Grammar     string   `placeholder:"DIR" help:"Also write the rules as a DepPattern starter grammar."`
	Tags        *string  `placeholder:"full|reduced" enum:"full,reduced" help:"Write the tagger's tags or the names of classes, whatever the levels file says."`
	NoAgreement bool     `help:"Do not split a constituent whose parts disagree."`
	ShowLevels  bool     `help:"Print a built-in set, to copy and edit, and read no corpus."`
	outputFlags
	corpusFlags
}

func (c *learnPatternsCommand) Run(env *environment) error {
	shipped, isShipped := patterns.Shipped(c.Levels)
	switch {
	case c.ShowLevels && !isShipped:
		return usageError("--show-levels prints a built-in set: first, second or adverbial")
	case c.ShowLevels:
		return writeText(env, c.guard(env), c.Output, shipped)
	case len(c.Corpus) == 0:
		return usageError(`expected "<corpus> ..."`)
	}
	guard := c.keeping(c.guard(env, c.Corpus...), c.Levels)
	out, err := newLearnedOutput("learn patterns", guard, c.Output, c.Grammar)
	if err != nil {
		return err
	}
	var levels *patterns.Levels
	if isShipped { // a file of the same name is written ./second
		levels, err = patterns.Parse(c.Levels, shipped)
	} else if levels, err = parseFile(c.Levels, patterns.Parse); errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; levels are a file or one of first, second, adverbial", err)
	}
	if err != nil {
		return err
	}
	if c.Tags != nil {
		levels.FullTags = *c.Tags == "full"
	}
	if c.NoAgreement {
		levels.IgnoreAgreement()
	}
	if c.To == "dcg" { // a grammar, which people edit; the other outputs are results
		grammar, err := c.count(env, io.Discard, levels)
		if err != nil {
			return err
		}
		return out.write(env, levels.DCG(), grammar)
	}
	return writeOutput(env, guard, c.Output, func(w io.Writer) error {
		grammar, err := c.count(env, w, levels)
		if err == nil {
			err = out.write(env, "", grammar)
		}
		if err == nil && c.To == "prolog" {
			_, err = io.WriteString(w, levels.Prolog())
		}
		return err
	})
}

// count finds the rules of the corpus, and writes it to w if --to asks for that. It returns the starter grammar, if one is wanted.
func (c *learnPatternsCommand) count(env *environment, w io.Writer, levels *patterns.Levels) (grammar map[string]string, err error) {
	mark := map[string]func(patterns.Marked) string{"marked": patterns.Marked.Prolog, "trees": patterns.Marked.Tree}[c.To]
	if c.To == "marked" {
		fmt.Fprint(w, patterns.PrologEncoding) // a failure shows with the next line
	}
	err = c.each(env, c.Corpus, func(r io.Reader, options dep.ReadOptions) error {
		for s, err := range phrases.ReadChunks(r, options, warnerOf(env, options)) {
			if err != nil {
				return err
			}
			if marked := levels.Add(s.Sentence); mark != nil {
				if _, err := fmt.Fprintln(w, mark(marked)); err != nil {
					return err
				}
			}
		}
		return nil
	})
	summary, nothingFound := levels.Summary()
	if err := cmp.Or(err, nothingFound); err != nil {
		return nil, err
	}
	fmt.Fprint(env.stderr, summary)
	if c.Grammar != "" {
		grammar = levels.Grammar()
	}
	return grammar, nil
}
