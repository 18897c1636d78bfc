package main

import (
	"fmt"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/compiler/internal/workbench/lint"
	"github.com/deppc/deppc/compiler/internal/workbench/profile"
	"github.com/deppc/deppc/runtime/dep"
)

type checkCommand struct {
	optionalGrammarFlags
	Corpus   []string `arg:"" optional:"" help:"Text, treebanks, case files or folders, on which to count each rule."`
	Strict   bool     `help:"Fail on a warning, and on a rule that never fires on the corpus."`
	Sort     string   `enum:"file,fired,wrong" default:"file" placeholder:"ORDER" help:"Order the rules by file (the default), fired or wrong."`
	Examples count    `default:"1" placeholder:"N" help:"Show N mistakes of each rule on a treebank (default: 1)."`
	corpusFlags
}

func (c *checkCommand) Help() string {
	return `It prints nothing for a grammar with no fault. Examples:

	deppc check grammar.dp --strict
	deppc check grammar.dp treebank.conllu --sort wrong`
}

func (c *checkCommand) Run(env *environment) error {
	loaded, err := c.grammar().loadQuietly()
	if err != nil {
		return err
	}
	warnings, dead := lint.Warnings(loaded, lint.Input{Format: c.From, Tagset: c.Tagset}), 0
	printWarnings(env, warnings)
	if len(c.Corpus) > 0 {
		dead, err = c.profile(loaded.IR, env)
		if err != nil {
			return err
		}
	}
	if c.Strict && len(warnings)+dead > 0 {
		return fmt.Errorf("--strict: failed (warnings: %d, dead rules: %d)", len(warnings), dead)
	}
	return nil
}

// profile counts what the rules do on the corpus, and scores the sentences that come with trees.
func (c *checkCommand) profile(g *ir.Grammar, env *environment) (dead int, err error) {
	counts, scores := profile.New(g, int(c.Examples), env.stderr), score.Dependencies{}
	c.ofGrammar = taggerOf(g)
	err = c.eachSentence(env, c.Corpus, func(s *dep.Sentence) {
		counts.Add(s)
		if s.HasGivenTree() {
			gold, _ := s.GivenTree() // eachSentence has refused a faulty one
			scores.Add(gold, s.Tree())
		}
	})
	if err != nil {
		return 0, err
	}
	report := counts.Report(c.Sort)
	if scores.Sentences > 0 {
		report += fmt.Sprintf(" UAS %.2f, LAS %.2f.", scores.UAS(), scores.LAS())
	}
	fmt.Fprintln(env.stdout, report)
	return counts.Dead(), nil
}
