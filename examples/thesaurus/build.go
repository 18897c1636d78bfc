package main

import (
	"bufio"
	"fmt"
	"sync/atomic"

	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
	"github.com/deppc/deppc/examples/thesaurus/internal/similar"
)

type buildCommand struct {
	corpusFlags
	Counts     bool            `help:"The files are what count or merge printed, not tagged text."`
	Nouns      positive        `default:"10000" help:"How many of the most frequent nouns to compare."`
	Neighbours positive        `default:"10" help:"How many neighbours to print for each."`
	Measure    similar.Measure `default:"cosine" enum:"cosine,jaccard" help:"The similarity: cosine or jaccard."`
	Weights    similar.Weights `default:"ppmi" enum:"ppmi,raw" help:"The weight of a context: ppmi, or its raw count."`
	Files      []string        `arg:"" optional:"" name:"corpus" help:"Raw or tagged text, in files or folders; standard input by default."`
}

func (c *buildCommand) Run(env *environment) error {
	table, err := c.table(env)
	if err != nil {
		return err
	}
	words := table.Words
	var done atomic.Int64
	stop := env.progress.Show(func() string { return fmt.Sprintf("comparing: %d nouns of at most %d", done.Load(), c.Nouns) })
	entries := similar.Nearest(table, similar.Options{
		Nouns: int(c.Nouns), Neighbours: int(c.Neighbours), Measure: c.Measure, Weights: c.Weights, Workers: int(c.Jobs), Done: &done,
	})
	stop()
	out, alone := bufio.NewWriter(env.stdout), 0
	for _, entry := range entries {
		if len(entry.Neighbours) == 0 {
			alone++
		}
		for _, neighbour := range entry.Neighbours {
			fmt.Fprintf(out, "%s\t%s\t%.4f\n", entry.Noun, neighbour.Noun, neighbour.Score)
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	fmt.Fprintf(env.progress, "thesaurus: %d words, %d nouns, %d of them with no neighbour\n", words, len(entries), alone)
	return nil
}

func (c *buildCommand) table(env *environment) (*counts.Table, error) {
	if !c.Counts {
		return c.count(env, c.Files)
	}
	table, err := readCounts(env, c.Files)
	if err != nil {
		return nil, err
	}
	if c.Lang != "" && c.Lang != table.Method.Language || c.Contexts != nil && string(*c.Contexts) != table.Method.Contexts {
		return nil, usageError{fmt.Errorf("the counts were made with %s, which build cannot change", table.Method)}
	}
	return table, nil
}
