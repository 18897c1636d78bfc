package main

import (
	"fmt"
	"io"
	"os"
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
	Corpus   []string `arg:"" optional:"" help:"Tagged text, treebanks, case files or folders of case files, on which to count each rule."`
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

func (c *corpusCounts) addAll(named []string) error {
	paths, err := cases.Find(named...)
	for i := 0; i < len(paths) && err == nil; i++ {
		err = c.addFile(paths[i])
	}
	return err
}

func (c *corpusCounts) addFile(path string) error {
	if path == "-" {
		return c.addText(c.env.stdin, "<stdin>")
	}
	if filepath.Ext(path) == cases.Extension {
		return c.addCases(path)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it is only read
	return c.addText(file, path)
}

func (c *corpusCounts) addCases(path string) error {
	file, err := cases.ReadFile(path)
	if err != nil {
		return err
	}
	for _, one := range file.Cases {
		c.Add(one.Sentence, file.Name, one.Line, nil)
	}
	return nil
}

func (c *corpusCounts) addText(text io.Reader, name string) error {
	reader := dep.NewReader(text, dep.ReadOptions{Name: name, Format: c.flags.From, Tagset: c.flags.Tagset})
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
	if report := reader.Unmapped(); report != "" {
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
