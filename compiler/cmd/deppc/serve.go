package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/workbench/playground"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
)

type serveCommand struct {
	grammarFlags
	Text   string `arg:"" optional:"" help:"Text or a case file to start with (default: a sample.* or .cases file beside the grammar, or our sample)."`
	Port   uint16 `placeholder:"N" help:"The port, on this machine only (default: a free one)."`
	Tagset string `placeholder:"NAME|PATH" help:"The text's tagset (default: recognised)."`
	taggerFlags
}

func (c *serveCommand) Help() string {
	return `It prints the page's address and runs until interrupted. The page can save the grammar's own files, and add test cases.`
}

func (c *serveCommand) Run(env *environment) error {
	if _, err := dep.OpenTagset(c.Tagset); err != nil {
		return err
	}
	loaded, err := c.readWithSyntax()
	if err != nil && !errors.As(err, new(*compiler.Error)) { // the page shows those
		return err
	}
	taggerFor, err := c.pageTaggers(loaded.IR.Tagger)
	if err != nil {
		return err
	}
	source := playground.OnDisk(c.path())
	if c.builtIn() {
		source = playground.BuiltIn(c.Grammar)
	}
	server, err := playground.New(playground.Config{
		Source: source, TextPath: c.Text, Tagset: c.Tagset, Options: check.Options(c.options()),
		Tagger: taggerFor, Language: cmp.Or(c.Tagger, loaded.IR.Tagger),
	})
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return server.Serve(ctx, c.Port, func(url string) {
		fmt.Fprintf(env.stdout, "The playground is at %s (Ctrl-C stops it).\n", url)
	})
}

// pageTaggers reads the taggers that the page may use: the one that the saved grammar names, and the shipped ones.
// A grammar that the page posts cannot have the server open any other file.
func (c *serveCommand) pageTaggers(saved string) (func(named string) (*dep.Tagger, error), error) {
	taggers := map[string]func() (*dep.Tagger, error){}
	for _, name := range append(grammars.Languages(), saved) {
		taggers[name] = sync.OnceValues(func() (*dep.Tagger, error) { return c.tagger(name) })
	}
	_, err := taggers[saved]()
	return func(named string) (*dep.Tagger, error) {
		if load, ok := taggers[named]; ok && c.Tagger == "" {
			return load()
		}
		if named == "" && c.Tagger == "" {
			return nil, nil
		}
		return taggers[saved]()
	}, err
}
