package main

import (
	"context"
	"os"
	"os/signal"

	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/runtime/textfile"
)

type buildCommand struct {
	grammarFlags
	Output string `short:"o" default:"parser" placeholder:"BINARY" help:"The program to write (default: parser)."`
}

func (c *buildCommand) Help() string {
	return `It needs Go, works in any folder, and downloads nothing. Examples:

	deppc build grammar.dp -o parser
	GOOS=windows deppc build es -o spanish.exe`
}

func (c *buildCommand) Run(env *environment) error {
	g, err := c.load(env)
	if err != nil {
		return err
	}
	source, err := g.Generate("main")
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt) // so that the scratch module is removed
	defer stop()
	binary, err := module.Build(ctx, source)
	if err != nil {
		return err
	}
	if err := textfile.WriteFile(c.Output, binary, g.Files()...); err != nil {
		return err
	}
	return makeExecutable(c.Output)
}

// makeExecutable lets those who may read a file run it.
func makeExecutable(path string) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return err
	}
	return os.Chmod(path, info.Mode()|info.Mode()&0o444>>2)
}
