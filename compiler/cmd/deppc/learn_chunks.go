package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/deppc/deppc/compiler/learn/chunks"
	"github.com/deppc/deppc/runtime/dep"
)

// maxFolds bounds memory: each rule keeps a count for each fold.
const maxFolds = 1000

type learnChunksCommand struct {
	Train   []string `arg:"" help:"Words, tags and IOB2 labels in columns, as in the CoNLL-2000 task; - for standard input."`
	Output  string   `short:"o" placeholder:"RULES" help:"Write the rules here rather than to standard output."`
	Grammar string   `placeholder:"DIR" help:"Also write the rules as a DepPattern starter grammar." xor:"grammar"`

	Lexicon []chunks.Criterion `placeholder:"wcc|whf|wch|wte" enum:"wcc,whf,wch,wte" help:"Let rules see closed-class, frequent, ambiguous or hard words."`

	Pruning    string `placeholder:"FILE" help:"Score the rules on this corpus rather than on folds."`
	Folds      int    `default:"5" help:"Score the rules on so many folds of the training text; with 1, on the text as it is."`
	Threshold  int    `default:"0" help:"Prune the rules whose benefit does not exceed this."`
	Stop       int    `default:"10" help:"Stop once an iteration prunes no more rules than this."`
	Worst      int    `placeholder:"N" help:"Instead, prune the N worst rules at a time until precision falls."`
	KeepUnused bool   `help:"Keep the rules that never matched while pruning."`
	FixGain    int    `default:"2" help:"Then learn the context fixes that gain so many labels; 0 for none, as in the paper."`
	Baseline   bool   `help:"Only give each tag its most frequent label." xor:"grammar"`
	Dev        string `placeholder:"FILE" help:"Also print F1 on this corpus at each iteration. It changes nothing."`
	outputFlags
	formatFlags
}

func (c *learnChunksCommand) Run(env *environment) error {
	if min(c.Folds, c.Stop, c.Worst, c.FixGain) < 0 {
		return usageError("--folds, --stop, --worst and --fix-gain cannot be negative")
	}
	if c.Folds > maxFolds {
		return usageError(fmt.Sprintf("--folds can be at most %d", maxFolds))
	}
	out, err := newLearnedOutput("learn chunks", c.guard(env, append([]string{c.Pruning, c.Dev, c.Tagset}, c.Train...)...), c.Output, c.Grammar)
	if err != nil {
		return err
	}
	train, err := c.read(env, c.Train...)
	if err != nil {
		return err
	}
	rules, err := c.learn(env, train)
	if err != nil {
		return err
	}
	var grammar map[string]string
	if c.Grammar != "" {
		if grammar, err = rules.GrammarFiles(train); err != nil {
			return err
		}
	}
	return out.write(env, rules.String(), grammar)
}

func (c *learnChunksCommand) learn(env *environment, train *chunks.Corpus) (_ *chunks.Rules, err error) {
	if c.Baseline {
		return chunks.Baseline(train)
	}
	options := chunks.Options{
		Lexicon: c.Lexicon, Folds: c.Folds, Threshold: c.Threshold, Stop: c.Stop, Worst: c.Worst,
		KeepUnused: c.KeepUnused, FixGain: c.FixGain, Log: env.stderr,
	}
	if c.Pruning != "" {
		options.Pruning, err = c.read(env, c.Pruning)
		if err != nil {
			return nil, err
		}
	}
	if c.Dev != "" {
		options.Dev, err = c.read(env, c.Dev)
		if err != nil {
			return nil, err
		}
	}
	return chunks.Learn(train, options)
}

func (c *learnChunksCommand) read(env *environment, names ...string) (*chunks.Corpus, error) {
	corpus := &chunks.Corpus{}
	tagged := corpusFlags{formatFlags: c.formatFlags}
	return corpus, tagged.each(env, names, func(r io.Reader, options dep.ReadOptions) error {
		unmapped, err := corpus.Read(r, options)
		if c.Grammar != "" || slices.Contains(c.Lexicon, chunks.ClosedClass) {
			warnAbout(env, options.Name, unmapped)
		}
		return err
	})
}
