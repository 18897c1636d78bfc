package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler"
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
	Retag    bool     `help:"Learn from a tagger's mistakes too, for a grammar that is to read raw text."`
	Dev      string   `placeholder:"FILE" help:"Also print what the rules gain on this treebank. It changes nothing."`
	outputFlags
}

func (c *learnRevisionsCommand) Help() string {
	return `The grammar is not changed: include the new file at its end. Example:

	deppc learn revisions en train.conllu --dev dev.conllu -o revisions.dp`
}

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
	out, err := newLearnedOutput("learn revisions", c.guard(env, slices.Concat(g.Files(), c.Treebank, []string{c.Check, c.Dev})...), c.Output, "")
	if err != nil {
		return err
	}
	parsed, err := c.parseTreebanks(env, g)
	if err != nil {
		return err
	}
	task := revisions.Task{Grammar: g.IR(), Train: parsed.train, Retagged: parsed.retagged, Check: parsed.check, MaxRules: c.MaxRules}
	task.Progress = func(rules int) {
		if rules%20 == 0 {
			fmt.Fprintf(env.stderr, "%d rules\n", rules)
		}
	}
	rules := task.Learn()
	if err := out.write(env, task.Text(rules, c.usage()), nil); err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %d learned rules\n", c.Output, len(rules))
	report := func(name string, sentences []revisions.Sentence) {
		if s := revisions.Measure(rules, sentences); s.Words > 0 {
			las := func(right int) float64 { return 100 * float64(right) / float64(s.Words) }
			fmt.Fprintf(env.stdout, "%-5s %7d words  las %.2f -> %.2f\n", name, s.Words, las(s.Before), las(s.After))
		}
	}
	report("train", slices.Concat(parsed.train, parsed.retagged))
	report("check", parsed.check)
	report("dev", parsed.dev)
	fmt.Fprint(env.stdout, c.usage())
	return nil
}

// parsedTreebanks are those that the command names. Under --retag, check and dev have the tagger's tags.
type parsedTreebanks struct{ train, retagged, check, dev []revisions.Sentence }

func (c *learnRevisionsCommand) parseTreebanks(env *environment, g *compiler.Grammar) (parsed parsedTreebanks, err error) {
	var tagger *dep.Tagger
	if c.Retag {
		tagger, err = loadTagger(g.Tagger())
		if tagger == nil {
			return parsed, cmp.Or[error](err, usageError("--retag needs a grammar that names its tagger, in a line such as Tagger: en"))
		}
	}
	parser := g.Parser()
	if parsed.check, err = parseOptional(env, parser, tagger, c.Check); err != nil {
		return parsed, err
	}
	if parsed.dev, err = parseOptional(env, parser, tagger, c.Dev); err != nil {
		return parsed, err
	}
	train, err := readTreebanks(env, c.Treebank...)
	var retagged []*treebank.Sentence
	if err == nil && c.Retag {
		retagged, err = tagAfresh(env, train)
	}
	if err != nil {
		return parsed, err
	}
	if parsed.train, err = parseTreebank(parser, train); err != nil {
		return parsed, err
	}
	parsed.retagged, err = parseTreebank(parser, retagged)
	return parsed, err
}

// parseOptional parses the treebank that a flag names, if it names one, with the tags of a tagger if there is one.
func parseOptional(env *environment, parser *dep.Parser, tagger *dep.Tagger, name string) ([]revisions.Sentence, error) {
	if name == "" {
		return nil, nil
	}
	sentences, err := readTreebanks(env, name)
	if err == nil && tagger != nil {
		sentences, err = retagging.With(tagger, sentences)
	}
	if err != nil {
		return nil, err
	}
	return parseTreebank(parser, sentences)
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
