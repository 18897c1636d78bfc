package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

type testCommand struct {
	optionalGrammarFlags
	Cases  []string `arg:"" optional:"" name:"case" help:"Case files, folders of .cases files, or a language for its shipped cases (default: the grammar's own)."`
	Update bool     `help:"Rewrite the cases that fail to want what the grammar gives."`
	taggerFlags
}

func (c *testCommand) Help() string {
	return `A case file has sentences, plain or tagged, each with the arcs that are wanted indented below it: relation, head, dependent.
Write only the sentences, and --update adds the arcs. Example, as nouns.cases:

	cases 1
	The cat sleeps.
	  SpecL cat The
	  ...
	The/DT old/ADJ ferries/ferry/NOUN<number:P> .
	  SpecL ferries The
	  AdjnL ferries old`
}

func (c *testCommand) Run(env *environment) error {
	if filepath.Ext(c.Grammar) == cases.Extension {
		c.Grammar, c.Cases = ".", append([]string{c.Grammar}, c.Cases...)
	}
	if len(c.Cases) == 0 && c.grammar().builtIn() {
		c.Cases = []string{c.Grammar}
	} else if len(c.Cases) == 0 {
		c.Cases = []string{filepath.Dir(c.grammar().path())}
	}
	g, err := c.grammar().load(env)
	if err != nil {
		return err
	}
	c.ofGrammar = taggerOf(g.IR)
	tagger, err := c.tagger()
	if err != nil {
		return err
	}
	files, err := c.readCases(tagger)
	if err != nil {
		return err
	}
	relations := arcNames(g.IR)
	parser, total, failed := g.Parser(), 0, 0
	for _, file := range files {
		failures, warnings := file.Run(parser)
		total, failed = total+len(file.Cases), failed+failures
		for _, warning := range append(file.Undeclared(relations), warnings...) {
			fmt.Fprintln(env.stderr, warning)
		}
		fmt.Fprint(env.stdout, file.Diff())
		if c.Update && failures > 0 {
			if err := textfile.WriteFile(file.Name, []byte(textfile.WithLineEndsOf(file.Name, file.Updated()))); err != nil {
				return err
			}
		}
	}
	switch {
	case total == 0:
		return errors.New("found no case to run")
	case failed == 0:
		fmt.Fprintf(env.stdout, "ok: %d of %d cases passed\n", total, total)
	case c.Update:
		fmt.Fprintf(env.stdout, "updated %d of %d cases\n", failed, total)
	default:
		fmt.Fprintf(env.stdout, "FAIL: %d of %d cases failed\n", failed, total)
		return statusBadInput
	}
	return nil
}

// arcNames returns what a case may call an arc: a relation, its label, or a label that tree rules leave.
func arcNames(g *ir.Grammar) []string {
	names := g.RelationNames()
	for _, rule := range g.TreeRules {
		for _, revision := range rule.Revisions {
			names = append(names, revision.Label)
		}
	}
	if len(g.TreeRules) > 0 { // an arc that is moved keeps its label, which may be a relator's, or dep if no rule gave one
		names = append(names, "dep")
		for _, relation := range g.Relations {
			names = append(names, relation.RelatorLabel)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// readCases reads every file before any is run, so that --update changes none if one is malformed.
func (c *testCommand) readCases(tagger *dep.Tagger) (files []*cases.File, faults error) {
	for _, name := range c.Cases {
		read := cases.ReadFile
		paths, err := cases.Find(name)
		if _, missing := os.Stat(name); isLanguage(name) && (missing != nil || name == c.Grammar) {
			if c.Update {
				return nil, usageError(fmt.Sprintf("--update cannot change the cases that come with deppc; \"deppc new DIR --copy %s\" writes them out", name))
			}
			read, paths, err = cases.ReadShipped, cases.Shipped(name), nil
		}
		faults = errors.Join(faults, err)
		for _, path := range paths {
			file, err := read(path, tagger)
			files, faults = append(files, file), errors.Join(faults, err)
		}
	}
	return files, faults
}
