package main

import (
	"encoding/json"
	"io"
	"os"

	"github.com/deppc/deppc/compiler/learn/score"
)

type evalCommand struct {
	Gold      string `arg:"" help:"The annotated file: CoNLL-U, chunk labels in the last column, or Penn Treebank trees."`
	Predicted string `arg:"" help:"A parser's output for the same words, or - for standard input."`
	JSON      bool   `name:"json" help:"Print the scores as JSON."`
	MaxWords  int    `placeholder:"N" help:"Score only the sentences of at most N words."`
}

func (c *evalCommand) Help() string {
	return `Example:

	deppc run en gold.conllu --to conllu | deppc eval gold.conllu -`
}

func (c *evalCommand) Run(env *environment) error {
	if c.MaxWords < 0 {
		return usageError("--max-words cannot be negative")
	}
	if c.Gold == "-" && c.Predicted == "-" {
		return usageError("only one of the two files can be standard input")
	}
	var inputs [2]score.Input
	for i, path := range []string{c.Gold, c.Predicted} {
		inputs[i] = score.Input{Name: "standard input", Reader: env.stdin}
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				return err
			}
			defer func() { _ = file.Close() }()
			inputs[i] = score.Input{Name: path, Reader: file}
		}
	}
	report, err := score.Compare(inputs[0], inputs[1], c.MaxWords)
	if err != nil {
		return err
	}
	return c.print(env.stdout, report)
}

func (c *evalCommand) print(w io.Writer, report score.Report) error {
	if c.JSON {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(report)
	}
	_, err := io.WriteString(w, report.String())
	return err
}
