package main

import (
	"io"

	"github.com/deppc/deppc/compiler/learn/brackets"
	"github.com/deppc/deppc/runtime/dep"
)

type learnBracketsCommand struct {
	Corpus   []string          `arg:"" help:"Text, or Penn Treebank trees for their words and tags; - for standard input."`
	Output   string            `short:"o" placeholder:"CLASSES" help:"Write the classes here rather than to standard output."`
	MaxWords int               `placeholder:"N" help:"Learn only from sentences of up to N words, punctuation aside."`
	Tags     *brackets.TagKind `placeholder:"own|common" enum:"own,common" help:"The tags to classify; by default, own for Penn's."`
	outputFlags
	treeFlags
}

func (c *learnBracketsCommand) Run(env *environment) error {
	if c.MaxWords < 0 {
		return usageError("--max-words cannot be negative")
	}
	options := brackets.Options{MaxWords: c.MaxWords}
	if c.Tags != nil {
		options.Tags = *c.Tags
	}
	out, err := newLearnedOutput("learn brackets", c.guard(env, append([]string{c.Tagset}, c.Corpus...)...), c.Output, "")
	if err != nil {
		return err
	}
	var corpus []*brackets.Sentence
	err = c.each(env, c.Corpus, func(r io.Reader, options dep.ReadOptions) error {
		reader := brackets.NewReader(r, options)
		for s, err := range reader.All() {
			if err != nil {
				return err
			}
			corpus = append(corpus, s)
		}
		warnAbout(env, options.Name, reader.Unmapped())
		return nil
	})
	if err != nil {
		return err
	}
	classes, err := brackets.Learn(corpus, options)
	if err != nil {
		return err
	}
	return out.write(env, classes.String(), nil)
}
