package main

import (
	"cmp"
	"fmt"

	"github.com/deppc/deppc/compiler/internal/workbench/profile"
)

type diffCommand struct {
	Old      string   `arg:"" help:"The grammar before the change: a .dp file, a folder that has a grammar.dp, or one of ${languages}."`
	New      string   `arg:"" help:"The grammar after it."`
	Corpus   []string `arg:"" help:"Text, treebanks, case files or folders; - for standard input."`
	Examples count    `default:"3" placeholder:"N" help:"Show N sentences for each rule (default: 3)."`
	meaningFlags
	corpusFlags
}

func (c *diffCommand) Help() string {
	return `It groups the sentences whose trees differ by the rule responsible. On a treebank it counts arcs mended and broken. Examples:

	deppc diff es mine texts/
	deppc diff old.dp new.dp treebank.conllu --examples 10`
}

func (c *diffCommand) Run(env *environment) error {
	before, err := (&grammarFlags{c.Old, c.meaningFlags}).load(env)
	if err != nil {
		return err
	}
	after, err := (&grammarFlags{c.New, c.meaningFlags}).load(env)
	if err != nil {
		return err
	}
	oldTagger, newTagger := before.IR.Tagger, after.IR.Tagger
	c.ofGrammar = taggerChoice{cmp.Or(newTagger, oldTagger), after.IR.Lexicons}
	if c.Tagger == "" && oldTagger != "" && oldTagger != c.ofGrammar.name {
		fmt.Fprintf(env.stderr, "warning: the grammars name different taggers; both get the words that %s gives\n", newTagger)
	}
	diff := profile.NewDiff(before.IR, after.IR, int(c.Examples), env.stderr)
	if err := c.eachSentence(env, c.Corpus, diff.Add); err != nil {
		return err
	}
	fmt.Fprint(env.stdout, diff.Report())
	return nil
}
