package main

import "github.com/deppc/deppc/runtime/cli"

// tagCommand hands its arguments to the command line that parsers have, with no grammar.
type tagCommand struct {
	Args []string `arg:"" optional:"" name:"tagger-and-files"`
}

func (c *tagCommand) Run(env *environment) error {
	var documents documentFlags
	program := cli.Program{
		Name: "deppc tag", Stdin: env.stdin, Stdout: env.stdout, Stderr: env.stderr,
		LoadTagger: loadTagger, AddFlags: documents.addTo, Prepare: documents.prepare,
	}
	if status := program.Run(c.Args); status != 0 {
		return exitStatus(status)
	}
	return nil
}
