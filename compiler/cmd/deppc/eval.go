package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
)

type evalCommand struct {
	Gold      string `arg:"" help:"The annotated file: CoNLL-U, chunk labels in the last column, or Penn Treebank trees."`
	Predicted string `arg:"" help:"A parser's output for the same words, or - for standard input."`
	JSON      bool   `name:"json" help:"Print the scores as JSON."`
	MaxWords  count  `placeholder:"N" help:"Score only the sentences of at most N words."`
	encodingFlags
}

func (c *evalCommand) Help() string {
	return `Example:

	deppc run en gold.conllu --to conllu | deppc eval gold.conllu -`
}

func (c *evalCommand) Run(env *environment) error {
	if c.Gold == "-" && c.Predicted == "-" {
		return usageError("only one of the two files can be standard input")
	}
	var inputs [2]score.Input
	for i, path := range []string{c.Gold, c.Predicted} {
		text, name, err := c.open(env, path)
		if err != nil {
			return err
		}
		defer func() { _ = text.Close() }() // it is only read
		inputs[i] = score.Input{Name: name, Reader: text}
	}
	report, err := score.Compare(inputs[0], inputs[1], int(c.MaxWords))
	switch {
	case errors.Is(err, dep.ErrEncoding):
		return corpus.Advise(err)
	case err != nil:
		return err
	case c.JSON:
		encoder := json.NewEncoder(env.stdout)
		encoder.SetIndent("", "  ")
		return encoder.Encode(report)
	}
	_, err = fmt.Fprint(env.stdout, report)
	return err
}
