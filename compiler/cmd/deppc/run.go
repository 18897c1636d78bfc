package main

import (
	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/dep"
)

// runCommand hands its arguments to the command line that generated parsers have.
type runCommand struct {
	Args []string `arg:"" optional:"" name:"grammar-and-files"`
}

func (c *runCommand) Run(env *environment) error {
	var flags grammarFlags
	var sources []string
	program := cli.Program{
		Name: "deppc run", Stdin: env.stdin, Stdout: env.stdout, Stderr: env.stderr,
		Switches: []cli.Switch{
			{Name: "single-pass", Help: "apply each rule once, rather than in passes until nothing changes", Value: &flags.SinglePass},
			{Name: "keep-dependents", Help: "treat every rule as NoUniq", Value: &flags.KeepDependents},
			{Name: "lenient", Help: "skip a malformed rule, with a warning", Value: &flags.Lenient},
		},
		Load: func(name string) (parser *dep.Parser, err error) {
			flags.Grammar = name
			parser, sources, err = flags.parser(env)
			return parser, err
		},
		LoadTagger: loadTagger,
		Sources:    func() []string { return sources },
	}
	if status := program.Run(c.Args); status != 0 {
		return exitStatus(status)
	}
	return nil
}
