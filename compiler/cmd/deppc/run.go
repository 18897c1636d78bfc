package main

import (
	"flag"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/dep"
)

// runCommand hands its arguments to the command line that generated parsers have.
type runCommand struct {
	Args []string `arg:"" optional:"" name:"grammar-and-files"`
}

func (c *runCommand) Run(env *environment) error {
	var flags grammarFlags
	var documents documentFlags
	var sources []string
	var choice taggerChoice
	return runProgram(env, c.Args, cli.Program{
		Name: "deppc run",
		AddFlags: func(f *flag.FlagSet) {
			documents.addTo(f)
			f.BoolVar(&flags.SinglePass, "single-pass", false, "apply each rule once, rather than in passes until nothing changes")
			f.BoolVar(&flags.KeepDependents, "keep-dependents", false, "treat every rule as NoUniq")
			f.BoolVar(&flags.Lenient, "lenient", false, "skip a malformed rule, with a warning")
		},
		Load: func(name string) (parser *dep.Parser, err error) {
			flags.Grammar = name
			parser, choice, sources, err = flags.parser(env)
			return parser, err
		},
		Prepare:    documents.prepare,
		LoadTagger: func(name string) (*dep.Tagger, error) { return choice.or(name).load() },
		Sources:    func() []string { return sources },
	})
}

// tagCommand does the same with no grammar.
type tagCommand struct {
	Args []string `arg:"" optional:"" name:"tagger-and-files"`
}

func (c *tagCommand) Run(env *environment) error {
	var documents documentFlags
	return runProgram(env, c.Args, cli.Program{Name: "deppc tag", LoadTagger: loadTagger, AddFlags: documents.addTo, Prepare: documents.prepare})
}

func runProgram(env *environment, args []string, p cli.Program) error {
	p.Stdin, p.Stdout, p.Stderr = env.stdin, env.stdout, env.stderr
	if status := p.Run(args); status != 0 {
		return exitStatus(status)
	}
	return nil
}
