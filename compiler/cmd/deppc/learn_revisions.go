package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/retagging"
	"github.com/deppc/deppc/compiler/internal/learn/revisions"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

type learnRevisionsCommand struct {
	grammarFlags
	Treebank []string `arg:"" help:"CoNLL-U files with trees; - for standard input."`
	Output   string   `short:"o" required:"" placeholder:"FILE" help:"Write the tree rules here."`
	MaxRules int      `default:"200" placeholder:"N" help:"Write at most N rules (default: ${default})."`
	Check    string   `placeholder:"TREEBANK" help:"Keep only the rules that do no harm on this second treebank."`
	Retag    bool     `help:"Learn from tags with a tagger's mistakes, for a grammar that is to read raw text."`
	Dev      string   `placeholder:"FILE" help:"Also print what the rules gain on this treebank. It changes nothing."`
	outputFlags
}

func (c *learnRevisionsCommand) Help() string {
	return `The grammar is not changed: include the new file at its end. Example:

	deppc learn revisions en train.conllu --dev dev.conllu -o revisions.dp`
}

var revisionsSeal = seal{command: "learn revisions"}

func (c *learnRevisionsCommand) Run(env *environment) error {
	if c.MaxRules < 1 {
		return usageError("--max-rules must be at least 1")
	}
	if isStdout(c.Output) {
		return usageError("a grammar includes the rules by their file's name; give -o one")
	}
	g, err := c.load(env)
	if err != nil {
		return err
	}
	guard := c.guard(env, revisionsSeal.own, slices.Concat(g.Files(), c.Treebank, []string{c.Check, c.Dev})...)
	if err := revisionsSeal.checkFileEarly(guard, c.Output); err != nil {
		return err
	}
	parsed, err := c.parseTreebanks(env, g)
	if err != nil {
		return err
	}
	task := revisions.Task{Grammar: ir.Of(g), Train: parsed[0], Check: parsed[1], MaxRules: c.MaxRules, Progress: func(rules int) {
		if rules%20 == 0 {
			fmt.Fprintf(env.stderr, "%d rules\n", rules)
		}
	}}
	rules := task.Learn()
	if err := revisionsSeal.write(env, guard, learnedFiles{c.Output: task.Text(rules, c.usage())}); err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %d learned rules\n", c.Output, len(rules))
	for i, name := range []string{"train", "check", "dev"} {
		if s := revisions.Measure(rules, parsed[i]); s.Words > 0 {
			las := func(right int) float64 { return 100 * float64(right) / float64(s.Words) }
			fmt.Fprintf(env.stdout, "%-5s %7d words  las %.2f -> %.2f\n", name, s.Words, las(s.Before), las(s.After))
		}
	}
	fmt.Fprint(env.stdout, c.usage())
	return nil
}

// parseTreebanks returns the sentences to learn from, those of --check and those of --dev.
func (c *learnRevisionsCommand) parseTreebanks(env *environment, g *compiler.Grammar) (parsed [3][]revisions.Sentence, err error) {
	var tagger *dep.Tagger
	if c.Retag {
		tagger, err = loadTagger(ir.Of(g).Tagger)
		if tagger == nil {
			return parsed, cmp.Or[error](err, usageError("--retag needs a grammar that names its tagger, in a line such as Tagger: en"))
		}
	}
	parser := g.Parser()
	for i, names := range [][]string{c.Treebank, {c.Check}, {c.Dev}} {
		if names[0] == "" {
			continue
		}
		sentences, err := readTreebanks(env, names...)
		switch {
		case err != nil || !c.Retag:
		case i == 0:
			sentences, err = tagAfresh(env, sentences)
		default:
			sentences, err = retagging.With(tagger, sentences)
		}
		if err == nil {
			parsed[i], err = parseTreebank(parser, sentences)
		}
		if err != nil {
			return parsed, err
		}
	}
	return parsed, nil
}

func parseTreebank(parser *dep.Parser, sentences []*treebank.Sentence) (parsed []revisions.Sentence, err error) {
	for _, s := range sentences {
		if err := s.Check(); err != nil {
			return nil, err
		}
		parser.Parse(s.Sentence)
		parsed = append(parsed, revisions.Sentence{Parsed: s.Sentence, Gold: s.Gold})
	}
	return parsed, nil
}

// usage says how a grammar takes in the rules.
func (c *learnRevisionsCommand) usage() string {
	if c.builtIn() {
		return fmt.Sprintf("To use the rules, put these lines in a .dp file beside them:\n    Include: %s\n    Include: %s\n", c.Grammar, filepath.Base(c.Output))
	}
	return fmt.Sprintf("To use the rules, end %s with this line:\n    Include: %s\n", filepath.Base(c.path()), pathFrom(filepath.Dir(c.path()), c.Output))
}

// pathFrom returns a file's path as a grammar in the folder would name it.
func pathFrom(folder, file string) string {
	folder, _ = filepath.Abs(folder)
	file, _ = filepath.Abs(file)
	if relative, err := filepath.Rel(folder, file); err == nil {
		file = relative
	}
	return filepath.ToSlash(file)
}
