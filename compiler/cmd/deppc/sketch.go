package main

import "github.com/deppc/deppc/compiler/internal/search"

type sketchCommand struct {
	Lemma  string   `arg:"" help:"The word, in its dictionary form."`
	Corpus []string `arg:"" optional:"" help:"Files and folders (default: standard input)."`
	To     string   `placeholder:"FORMAT" help:"Print text (the default), tsv, csv, json or html."`
	Limit  *int     `placeholder:"N" help:"Print N companions in each relation (default: 5)."`
	Sort   string   `enum:"count,logdice" default:"count" help:"Put first the commonest companions (count), or the most typical (logdice)."`
	searchFlags
}

func (c *sketchCommand) Help() string {
	return `Each companion has its count, its logDice and an example.

Example:

	deppc sketch drink --grammar en texts/`
}

func (c *sketchCommand) Run(env *environment) error {
	output, err := searchOutput(c.To, []string{"text", "tsv", "csv", "json", "html"}, c.Limit)
	if err != nil {
		return err
	}
	corpus, _, err := c.open(env, c.Corpus)
	if err != nil {
		return err
	}
	return c.print(env, corpus, output, func(o search.Output) error { return search.Sketch(c.Lemma, c.Sort == "logdice", corpus, o) })
}
