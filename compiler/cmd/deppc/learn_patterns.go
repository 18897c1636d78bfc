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
	guard := c.guard(env, append([]string{c.Levels, c.Tagset}, c.Corpus...)...)
	out, err := newLearnedOutput("learn patterns", guard, c.Output, c.Grammar)
	if err != nil {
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
	rules := patterns.NewRules(levels)
	if c.To == "dcg" { // a grammar, which people edit; the other outputs are results
		if err := c.count(env, io.Discard, rules); err != nil {
			return err
		}
		return out.write(env, rules.DCG(), c.grammar(rules))
	}
	return writeOutput(env, guard, c.Output, func(w io.Writer) error {
		if err := c.count(env, w, rules); err != nil {
			return err
		}
		err := out.write(env, "", c.grammar(rules))
		if err == nil && c.To == "prolog" {
			_, err = io.WriteString(w, rules.Prolog())
		}
		return err
	})
}

// grammar returns the files of the starter grammar, if it is asked for.
func (c *learnPatternsCommand) grammar(rules *patterns.Rules) map[string]string {
	if c.Grammar == "" {
		return nil
	}
	return rules.GrammarFiles()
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

// count adds the corpus to the rules, and writes it to w if --to asks for the corpus.
func (c *learnPatternsCommand) count(env *environment, w io.Writer, rules *patterns.Rules) error {
	mark := map[string]func(patterns.Marked) string{"marked": patterns.Marked.Prolog, "trees": patterns.Marked.Tree}[c.To]
	if c.To == "marked" {
		if _, err := io.WriteString(w, patterns.PrologEncoding); err != nil {
			return err
		}
	}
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
		warnAbout(env, options.Name, reader.Warnings()...)
		return nil
	})
	switch {
	case err != nil:
		return err
	case rules.Len() == 0:
		return errors.New("no level matched anything in the corpus")
	}
	fmt.Fprint(env.stderr, rules.Summary())
	return nil
}
