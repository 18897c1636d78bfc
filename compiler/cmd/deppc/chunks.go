package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/chunks"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

type learnChunksCommand struct {
	Train   []string `arg:"" help:"Words, tags and IOB2 labels in columns, as in the CoNLL-2000 task; - for standard input."`
	Output  string   `short:"o" placeholder:"RULES" help:"Write the rules here rather than to standard output."`
	Grammar string   `placeholder:"DIR" help:"Also write the rules as a DepPattern starter grammar." xor:"grammar"`
	Pruning string   `placeholder:"FILE" help:"Score the rules on this corpus rather than on folds."`
	Dev     string   `placeholder:"FILE" help:"Also print F1 on this corpus at each iteration. It changes nothing."`
	chunks.Options
	outputFlags
	formatFlags
}

func (c *learnChunksCommand) Run(env *environment) error {
	if min(c.Folds, c.Stop, c.Worst, c.FixGain) < 0 {
		return usageError("--folds, --stop, --worst and --fix-gain cannot be negative")
	}
	out, err := newLearnedOutput("learn chunks", c.guard(env, append([]string{c.Pruning, c.Dev, c.Tagset}, c.Train...)...), c.Output, c.Grammar)
	if err != nil {
		return err
	}
	train, trainErr := c.read(env, c.Train...)
	pruning, pruningErr := c.read(env, c.Pruning)
	dev, devErr := c.read(env, c.Dev)
	if err := cmp.Or(trainErr, pruningErr, devErr); err != nil {
		return err
	}
	rules, err := chunks.Task{Options: c.Options, Train: train, Pruning: pruning, Dev: dev, Log: env.stderr}.Learn()
	var grammar map[string]string
	if err == nil && c.Grammar != "" {
		grammar, err = rules.Grammar(train)
	}
	if err != nil {
		return err
	}
	return out.write(env, rules.String(), grammar)
}

// read returns nil for a flag that names no file.
func (c *learnChunksCommand) read(env *environment, names ...string) (chunks.Corpus, error) {
	if names[0] == "" {
		return nil, nil
	}
	corpus, tagged := chunks.Corpus{}, corpusFlags{formatFlags: c.formatFlags}
	err := tagged.each(env, names, func(r io.Reader, options dep.ReadOptions) error {
		warn := warnerOf(env, options)
		if c.Grammar == "" && !slices.Contains(c.Lexicon, "wcc") { // nothing else looks at common tags
			warn = func(...string) {}
		}
		for s, err := range phrases.ReadChunks(r, options, warn) {
			if err == nil {
				err = s.NoLabels
			}
			if err != nil {
				return err
			}
			corpus = append(corpus, s)
		}
		return nil
	})
	return corpus, err
}

type chunkCommand struct {
	Rules  string   `arg:"" help:"A file from deppc learn chunks."`
	Files  []string `arg:"" optional:"" help:"Text files or folders; standard input by default."`
	Output string   `short:"o" placeholder:"FILE" help:"Write here rather than to standard output."`
	outputFlags
	corpusFlags
}

func (c *chunkCommand) Run(env *environment) error {
	rules, err := parseFile(c.Rules, chunks.Parse)
	if err != nil {
		return err
	}
	return writeOutput(env, c.keeping(c.guard(env, c.Files...), c.Rules), c.Output, func(w io.Writer) error {
		return c.each(env, c.Files, func(r io.Reader, options dep.ReadOptions) error {
			return rules.Annotate(w, r, options, warnerOf(env, options))
		})
	})
}

func warnerOf(env *environment, options dep.ReadOptions) func(...string) {
	return func(warnings ...string) {
		for _, warning := range warnings {
			fmt.Fprintf(env.stderr, "%s: warning: %s\n", options.Name, warning)
		}
	}
}
