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
	program := cli.Program{
		Name: "deppc run", Stdin: env.stdin, Stdout: env.stdout, Stderr: env.stderr,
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
	}
	if status := program.Run(c.Args); status != 0 {
		return exitStatus(status)
	}
	return nil
}
