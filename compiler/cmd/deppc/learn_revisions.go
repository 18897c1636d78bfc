package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/revisions"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

type learnRevisionsCommand struct {
	grammarFlags
	treebankFlags
	Output   string   `short:"o" required:"" placeholder:"FILE" help:"Write the tree rules here."`
	MaxRules positive `default:"200" placeholder:"N" help:"Write at most N rules (default: ${default})."`
	Check    string   `placeholder:"TREEBANK" help:"Keep only the rules that do no harm on this second treebank."`
	outputFlags
}

func (c *learnRevisionsCommand) Help() string {
	return `The grammar is not changed: include the new file at its end. Example:

	deppc learn revisions en train.conllu --dev dev.conllu -o revisions.dp`
}

func (c *learnRevisionsCommand) Run(env *environment) error {
	if isStdout(c.Output) {
		return usageError("a grammar includes the rules by their file's name; give -o one")
	}
	g, err := c.load(env)
	if err != nil {
		return err
	}
	out, err := newLearnedOutput("learn revisions", c.guard(env, slices.Concat(g.Paths, c.Treebank, []string{c.Check, c.Dev})...), c.Output, "")
	if err != nil {
		return err
	}
	var tagger *dep.Tagger
	if c.Retag {
		if tagger, err = taggerOf(g.IR).load(); tagger == nil {
			return cmp.Or[error](err, usageError("--retag needs a grammar that names its tagger, in a line such as Tagger: en"))
		}
	}
	check, err := c.read(env, tagger, c.Check)
	if err != nil {
		return err
	}
	train, retagged, dev, err := c.readAll(env, tagger)
	if err != nil {
		return err
	}
	task := revisions.Task{Grammar: g, Train: train, Retagged: retagged, Check: check, MaxRules: int(c.MaxRules), Log: env.stderr}
	rules := task.Learn()
	if err := out.write(env, task.Text(rules, c.usage()), nil); err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %d learned rules\n", c.Output, len(rules))
	for i, sentences := range [][]*treebank.Sentence{slices.Concat(train, retagged), check, dev} {
		if before, after := task.Measure(rules, sentences); before.Words > 0 {
			fmt.Fprintf(env.stdout, "%-5s %7d words  las %.2f -> %.2f\n", [...]string{"train", "check", "dev"}[i], before.Words, before.LAS(), after.LAS())
		}
	}
	fmt.Fprint(env.stdout, c.usage())
	return nil
}

// usage says how a grammar takes in the rules.
func (c *learnRevisionsCommand) usage() string {
	if c.builtIn() {
		return fmt.Sprintf("To use the rules, put these lines in a .dp file beside them:\n    Include: %s\n    Include: %s\n", c.Grammar, filepath.Base(c.Output))
	}
	return fmt.Sprintf("To use the rules, end %s with this line:\n    Include: %s\n", filepath.Base(c.path()), pathFrom(filepath.Dir(c.path()), c.Output))
}
