package main

import (
	"context"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/module"
)

type buildCommand struct {
	grammarFlags
	Output string `short:"o" placeholder:"BINARY" help:"The program to write (default: parser, or parser.exe for Windows)."`
	carriedFlags
	outputFlags
}

func (c *buildCommand) Help() string {
	return `It needs Go, and works in any folder. Examples:

	deppc build grammar.dp -o parser
	GOOS=windows deppc build es --tagger es -o spanish.exe`
}

func (c *buildCommand) Run(env *environment) error {
	if filepath.Ext(c.Output) == ".go" {
		return usageError("build writes a program; for its Go source, run: deppc " + shellWord(c.Grammar) + " -o " + shellWord(c.Output))
	}
	g, err := c.load(env)
	if err != nil {
		return err
	}
	carried := c.carried(&c.grammarFlags, g.IR)
	files, err := generatedFiles(g.IR, carried, "parser.go", codegen.Options{Package: "main", Program: true})
	if err != nil {
		return err
	}
	if c.Output == "" {
		c.Output = "parser" + module.ProgramSuffix()
	}
	guard := c.guard(env, append(g.Paths, carried.files()...)...)
	if err := guard.Check(c.Output); err != nil { // first, since a build is slow
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM) // so that the scratch module is removed
	defer stop()
	binary, err := module.Build(ctx, files)
	if err != nil {
		return err
	}
	built := map[string]string{c.Output: string(binary)}
	if info, err := os.Stat(c.Output); files["parser.tagger"+noticeSuffix] != "" && (err != nil || info.Mode().IsRegular()) {
		built[c.Output+noticeSuffix] = files["parser.tagger"+noticeSuffix]
	}
	if err := guard.WriteFiles(built); err != nil {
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
