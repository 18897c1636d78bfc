package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/compiler/internal/workbench/profile"
	"github.com/deppc/deppc/compiler/learn/score"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

type checkCommand struct {
	grammarFlags
	Corpus   []string `arg:"" optional:"" help:"Text, treebanks, case files or folders, on which to count each rule."`
	Strict   bool     `help:"Fail on a warning, and on a rule that never fires on the corpus."`
	Sort     string   `enum:"file,fired,wrong" default:"file" placeholder:"ORDER" help:"Order the rules by file (the default), fired or wrong."`
	Examples int      `default:"1" placeholder:"N" help:"Show N mistakes of each rule on a treebank (default: 1)."`
	corpusFlags
}

func (c *checkCommand) Help() string {
	return `It prints nothing for a grammar with no fault. Examples:

	deppc check grammar.dp --strict
	deppc check grammar.dp treebank.conllu --sort wrong`
}

func (c *checkCommand) Run(env *environment) error {
	if c.Examples < 0 {
		return usageError("--examples takes a number from 0 up")
	}
	loaded, err := c.readWithSyntax()
	if err != nil {
		return err
	}
	warnings, dead := lint.Warnings(loaded, lint.Input{Format: c.From, Tagset: c.Tagset}), 0
	if len(warnings) > 0 {
		fmt.Fprintln(env.stderr, &compiler.Error{Diagnostics: warnings})
	}
	if len(c.Corpus) > 0 {
		c.grammarTagger = loaded.IR.Tagger
		counts := &corpusCounts{Profile: profile.New(loaded.IR, c.Examples, env.stderr), flags: c.corpusFlags, env: env}
		if err := counts.addAll(c.Corpus); err != nil {
			return err
		}
		fmt.Fprintln(env.stdout, counts.Report(profile.Order(c.Sort))+counts.scores())
		dead = counts.Dead()
	}
	if c.Strict && len(warnings)+dead > 0 {
		return fmt.Errorf("--strict: failed (warnings: %d, dead rules: %d)", len(warnings), dead)
	}
	return nil
}

// corpusCounts feeds files to a profile, and scores the sentences that come with trees.
type corpusCounts struct {
	*profile.Profile
	score score.Dependencies
	flags corpusFlags
	env   *environment
}

// addAll reads the case files of a folder that has any, and otherwise all its files.
func (c *corpusCounts) addAll(named []string) error {
	for _, name := range named {
		paths, err := cases.Find(name)
		if err != nil || filepath.Ext(paths[0]) != cases.Extension {
			paths, err = nil, c.flags.each(c.env, []string{name}, c.addText)
		}
		for i := 0; i < len(paths) && err == nil; i++ {
			err = c.addCases(paths[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *corpusCounts) addCases(path string) error {
	tagger, err := c.flags.tagger(c.flags.grammarTagger)
	if err != nil {
		return err
	}
	file, err := cases.ReadFile(path, tagger)
	if err != nil {
		return err
	}
	for _, one := range file.Cases {
		c.Add(one.Sentence, file.Name, one.Line, nil)
	}
	return nil
}

func (c *corpusCounts) addText(text io.Reader, options dep.ReadOptions) error {
	reader, name := dep.NewReader(text, options), options.Name
	for s, err := range reader.All() {
		if err != nil {
			return err
		}
		annotated, err := treebank.Of(s, name)
		if err != nil {
			return err
		}
		if annotated == nil {
			c.Add(s, name, s.Line(), nil)
			continue
		}
		c.Add(s, name, s.Line(), annotated.Gold)
		c.score.Add(annotated.Gold, s.Tree())
	}
	for _, report := range reader.Warnings() {
		fmt.Fprintf(c.env.stderr, "warning: %s\n", report)
	}
	return nil
}

func (c *corpusCounts) scores() string {
	if c.score.Sentences == 0 {
		return ""
	}
	return fmt.Sprintf(" UAS %.2f, LAS %.2f.", c.score.UAS(), c.score.LAS())
}
