package main

import (
	"io"

	"github.com/deppc/deppc/compiler/learn/chunks"
	"github.com/deppc/deppc/runtime/dep"
)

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
	guard := c.guard(env, append([]string{c.Rules, c.Tagset}, c.Files...)...)
	return writeOutput(env, guard, c.Output, func(w io.Writer) error {
		return c.each(env, c.Files, func(r io.Reader, options dep.ReadOptions) error {
			warning, err := rules.Annotate(w, r, options)
			warnAbout(env, options.Name, warning)
			return err
		})
	})
}
