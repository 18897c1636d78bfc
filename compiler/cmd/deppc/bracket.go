package main

import (
	"io"

	"github.com/deppc/deppc/compiler/learn/brackets"
	"github.com/deppc/deppc/compiler/learn/chunks"
	"github.com/deppc/deppc/runtime/dep"
)

type bracketCommand struct {
	Classes string   `arg:"" help:"A file from deppc learn brackets."`
	Files   []string `arg:"" optional:"" help:"Text or Penn Treebank trees; standard input by default."`
	Output  string   `short:"o" placeholder:"FILE" help:"Write here rather than to standard output."`

	Supervise      []string `placeholder:"TYPE" xor:"given" help:"Take phrases of these types, such as NP,VP,PP, from the input's trees or chunk column."`
	Level          int      `placeholder:"N" help:"Take them from only the top N levels of each tree."`
	Chunks         string   `placeholder:"RULES" xor:"chunks" help:"Take them from this chunker instead; NP,VP,PP unless --supervise says otherwise."`
	Alone          bool     `help:"Baseline: print the given phrases and induce nothing."`
	RightBranching bool     `xor:"given,chunks" help:"Baseline: start a bracket at every word."`
	outputFlags
	treeFlags
}

func (c *bracketCommand) Run(env *environment) (err error) {
	method := brackets.Method{Types: c.Supervise, Level: c.Level, Alone: c.Alone, RightBranching: c.RightBranching}
	if c.Chunks != "" && len(c.Supervise) == 0 {
		method.Types = []string{"NP", "VP", "PP"}
	}
	switch {
	case c.Level < 0:
		return usageError("--level cannot be negative")
	case len(method.Types) == 0 && (c.Level > 0 || c.Alone):
		return usageError("--level and --alone need --supervise or --chunks")
	case c.Chunks != "":
		method.Chunker, err = parseFile(c.Chunks, chunks.Parse)
		if err != nil {
			return err
		}
	}
	classes, err := parseFile(c.Classes, brackets.Parse)
	if err != nil {
		return err
	}
	guard := c.guard(env, append([]string{c.Classes, c.Chunks, c.Tagset}, c.Files...)...)
	return writeOutput(env, guard, c.Output, func(w io.Writer) error {
		return c.each(env, c.Files, func(r io.Reader, options dep.ReadOptions) error {
			warnings, err := classes.Annotate(w, brackets.NewReader(r, options), method)
			for _, warning := range warnings {
				warnAbout(env, options.Name, warning)
			}
			return err
		})
	})
}
