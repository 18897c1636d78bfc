package main

import "github.com/deppc/deppc/compiler/internal/search"

type sketchCommand struct {
	Lemma  string   `arg:"" help:"The word, in its dictionary form."`
	Corpus []string `arg:"" optional:"" help:"Files and folders (default: standard input)."`
	To     string   `placeholder:"FORMAT" help:"Print text (the default), tsv, csv, json or html."`
	Limit  positive `placeholder:"N" help:"Print N companions in each relation (default: 5)."`
	Sort   string   `enum:"count,logdice" default:"count" help:"Put first the commonest companions (count), or the most typical (logdice)."`

	Versus    string   `placeholder:"LEMMA" help:"Set another word's companions beside these."`
	Relations []string `placeholder:"LABEL" help:"Print only these relations, as in obj,nsubj."`
	Min       count    `placeholder:"N" help:"Print only the companions that were seen N times (default: 2)."`
	All       bool     `help:"Print determiners, conjunctions and companions that were seen once too."`
	searchFlags
}

func (c *sketchCommand) Help() string {
	return `Each companion has its count, its logDice and an example.

Examples:

	deppc sketch drink --grammar en texts/
	deppc sketch big --versus large novels.conllu --to html -o big.html`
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
	sketching := search.Sketching{Lemmas: []string{c.Lemma}, Relations: c.Relations, ByLogDice: c.Sort == "logdice", Min: int(c.Min), All: c.All}
	if c.Versus != "" {
		sketching.Lemmas = append(sketching.Lemmas, c.Versus)
	}
	if c.Min == 0 && !c.All {
		sketching.Min = 2
	}
	return c.print(env, corpus, output, func(o search.Output) error { return search.Sketch(sketching, corpus, o) })
}
