package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/compiler/internal/workbench/profile"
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
	g, err := c.read()
	if err != nil {
		return err
	}
	warnings, dead := lint.Warnings(ir.Of(g), g.Warnings()), 0
	if len(warnings) > 0 {
		fmt.Fprintln(env.stderr, &compiler.Error{Diagnostics: warnings})
	}
	if len(c.Corpus) > 0 {
		counts, err := c.profile(ir.Of(g), env)
		if err != nil {
			return err
		}
		fmt.Fprint(env.stdout, counts.Report(profile.Order(c.Sort)))
		dead = counts.Dead()
	}
	if c.Strict && len(warnings)+dead > 0 {
		return fmt.Errorf("--strict: failed (warnings: %d, dead rules: %d)", len(warnings), dead)
	}
	return nil
}

func (c *checkCommand) profile(g *ir.Grammar, env *environment) (*profile.Profile, error) {
	paths, err := cases.Find(c.Corpus...)
	counts := profile.New(g, c.Examples, env.stderr)
	for i := 0; i < len(paths) && err == nil; i++ {
		err = c.add(counts, paths[i], env)
	}
	return counts, err
}

func (c *checkCommand) add(counts *profile.Profile, path string, env *environment) error {
	options := dep.ReadOptions{Name: path, Format: c.From, Tagset: c.Tagset}
	if path == "-" {
		options.Name = "<stdin>"
		return counts.AddText(env.stdin, options)
	}
	if filepath.Ext(path) == cases.Extension {
		file, err := cases.ReadFile(path)
		if err == nil {
			counts.AddCases(file)
		}
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it is only read
	return counts.AddText(file, options)
}
