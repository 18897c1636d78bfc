package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/deppc/deppc/compiler/learn/patterns"
	"github.com/deppc/deppc/runtime/dep"
)

type learnPatternsCommand struct {
	Corpus      []string `arg:"" optional:"" help:"Tagged text; - for standard input."`
	Levels      string   `default:"second" placeholder:"FILE" help:"A levels file, or a built-in set: first, second (the default) or adverbial."`
	To          string   `default:"prolog" enum:"prolog,dcg,marked,trees" help:"Write the rules as prolog facts or a dcg; or the corpus, marked in Prolog or as trees."`
	Output      string   `short:"o" placeholder:"FILE" help:"Write here rather than to standard output."`
	Grammar     string   `placeholder:"DIR" help:"Also write the rules as a DepPattern starter grammar."`
	Tags        *string  `placeholder:"full|reduced" enum:"full,reduced" help:"Write the tagger's tags or the names of classes, whatever the levels file says."`
	NoAgreement bool     `help:"Do not split a constituent whose parts disagree."`
	ShowLevels  bool     `help:"Print a built-in set, to copy and edit, and read no corpus."`
	corpusFlags
}

func (c *learnPatternsCommand) Run(env *environment) error {
	shipped, isShipped := patterns.Shipped(c.Levels)
	switch {
	case c.ShowLevels && !isShipped:
		return usageError("--show-levels prints a built-in set: first, second or adverbial")
	case !c.ShowLevels && len(c.Corpus) == 0:
		return usageError(`expected "<corpus> ..."`)
	}
	return c.writeOutput(env, c.Output, append([]string{c.Levels}, c.Corpus...), func(w io.Writer) error {
		if c.ShowLevels {
			_, err := io.WriteString(w, shipped)
			return err
		}
		levels, err := c.readLevels()
		if err != nil {
			return err
		}
		if c.Tags != nil {
			levels.FullTags = *c.Tags == "full"
		}
		if c.NoAgreement {
			levels.IgnoreAgreement()
		}
		return c.learn(env, w, patterns.NewRules(levels))
	})
}

// readLevels prefers a built-in set. A file of the same name is written ./second.
func (c *learnPatternsCommand) readLevels() (*patterns.Levels, error) {
	if text, found := patterns.Shipped(c.Levels); found {
		return patterns.Parse(c.Levels, text)
	}
	levels, err := parseFile(c.Levels, patterns.Parse)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; levels are a file or one of first, second, adverbial", err)
	}
	return levels, err
}

func (c *learnPatternsCommand) learn(env *environment, w io.Writer, rules *patterns.Rules) error {
	mark := map[string]func(patterns.Marked) string{"marked": patterns.Marked.Prolog, "trees": patterns.Marked.Tree}[c.To]
	err := c.each(env, c.Corpus, func(r io.Reader, options dep.ReadOptions) error {
		reader := dep.NewReader(r, options)
		for s, err := range reader.All() {
			if err != nil {
				return err
			}
			if marked := rules.Add(s); mark != nil {
				if _, err := fmt.Fprintln(w, mark(marked)); err != nil {
					return err
				}
			}
		}
		warnAbout(env, options.Name, reader.Unmapped())
		return nil
	})
	if err == nil && rules.Len() == 0 {
		err = errors.New("no level matched anything in the corpus")
	}
	if err == nil && c.Grammar != "" {
		err = rules.WriteGrammar(c.Grammar)
	}
	if err != nil {
		return err
	}
	fmt.Fprint(env.stderr, rules.Summary())
	switch c.To {
	case "prolog":
		_, err = io.WriteString(w, rules.Prolog())
	case "dcg":
		_, err = io.WriteString(w, rules.DCG())
	}
	return err
}
