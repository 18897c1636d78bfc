package main

import (
	"context"
	"io"

	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/compiler/internal/workbench/lsp"
)

type lspCommand struct {
	meaningFlags
	Stdio bool `hidden:""` // some editors always add it
}

func (c *lspCommand) Help() string {
	return `An editor starts it, and speaks the Language Server Protocol on its standard input and output.`
}

func (c *lspCommand) Run(env *environment) error {
	editor := struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(env.stdin), env.stdout}
	return lsp.Serve(context.Background(), editor, c.options(), module.Release)
}
