package main

import (
	"io"

	"github.com/deppc/deppc/compiler/internal/learn/brackets"
	"github.com/deppc/deppc/compiler/internal/learn/chunks"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

type learnBracketsCommand struct {
	Corpus   []string `arg:"" help:"Text, or Penn Treebank trees for their words and tags; - for standard input."`
	Output   string   `short:"o" placeholder:"CLASSES" help:"Write the classes here rather than to standard output."`
	MaxWords count    `placeholder:"N" help:"Learn only from sentences of up to N words, punctuation aside."`
	Tags     string   `placeholder:"own|common" enum:"own,common," default:"" help:"The tags to classify; by default, own for Penn's."`
	outputFlags
	treeFlags
}

func (c *learnBracketsCommand) Run(env *environment) error {
	out, err := newLearnedOutput("learn brackets", c.keeping(c.guard(env, c.Corpus...)), c.Output, "")
	if err != nil {
		return err
	}
	var corpus []*dep.Sentence
	err = c.each(env, c.Corpus, func(r io.Reader, options dep.ReadOptions) error {
		for s, err := range phrases.Read(r, options, warnerOf(env, options)) {
			if err != nil {
				return err
			}
			corpus = append(corpus, s.Sentence)
		}
		return nil
	})
	if err != nil {
		return err
	}
	classes, err := brackets.Learn(corpus, c.Tags, int(c.MaxWords))
	if err != nil {
		return err
	}
	return out.write(env, classes.String(), nil)
}

type bracketCommand struct {
	Classes string   `arg:"" help:"A file from deppc learn brackets."`
	Files   []string `arg:"" optional:"" help:"Text or Penn Treebank trees; standard input by default."`
	Output  string   `short:"o" placeholder:"FILE" help:"Write here rather than to standard output."`
	brackets.Method
	Chunks string `placeholder:"RULES" xor:"chunks" help:"Take the phrases from this chunker; NP,VP,PP unless --supervise says otherwise."`
	outputFlags
	treeFlags
}

func (c *bracketCommand) Run(env *environment) (err error) {
	if c.Chunks != "" && c.Supervise == nil {
		c.Supervise = []string{"NP", "VP", "PP"}
	}
	switch {
	case c.Level < 0:
		return usageError("--level cannot be negative")
	case c.Supervise == nil && (c.Level > 0 || c.Alone):
		return usageError("--level and --alone need --supervise or --chunks")
	case c.Chunks != "":
		if c.Chunker, err = parseFile(c.Chunks, chunks.Parse); err != nil {
			return err
		}
	}
	classes, err := parseFile(c.Classes, brackets.Parse)
	if err != nil {
		return err
	}
	return writeOutput(env, c.keeping(c.guard(env, c.Files...), c.Classes, c.Chunks), c.Output, func(w io.Writer) error {
		return c.each(env, c.Files, func(r io.Reader, options dep.ReadOptions) error {
			return classes.Annotate(w, r, options, c.Method, warnerOf(env, options))
		})
	})
}
