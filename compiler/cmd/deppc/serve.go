package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/playground"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
)

type serveCommand struct {
	optionalGrammarFlags
	Text   string `arg:"" optional:"" help:"Text or a case file to start with (default: a sample.* or .cases file beside the grammar, or our sample)."`
	Port   uint16 `placeholder:"N" help:"The port, on this machine only (default: a free one)."`
	Tagset string `placeholder:"NAME|PATH" help:"The text's tagset (default: recognised)."`
	taggerFlags
}

func (c *serveCommand) Help() string {
	return `It prints the page's secret address, and runs until interrupted. The page can save the grammar's own files, and add test cases.`
}

func (c *serveCommand) Run(env *environment) error {
	if _, err := dep.OpenTagset(c.Tagset); err != nil {
		return err
	}
	grammar := c.grammar()
	loaded, err := grammar.loadQuietly()
	if err != nil && !errors.As(err, new(*diag.Error)) { // the page shows those
		return err
	}
	saved := cmp.Or(c.Tagger, loaded.IR.Tagger)
	taggers := map[string]func() (*dep.Tagger, error){}
	for _, name := range append(grammars.Languages(), saved, "") {
		taggers[name] = sync.OnceValues(func() (*dep.Tagger, error) {
			flags := c.taggerFlags
			flags.ofGrammar = taggerChoice{name, loaded.IR.Lexicons}
			return flags.tagger()
		})
	}
	if _, err := taggers[saved](); err != nil {
		return err
	}
	// A grammar that the page posts can have the server open no tagger file or lexicon but the saved grammar's.
	allowed := func(named string) (string, error) {
		switch {
		case c.Tagger == "" && taggers[named] != nil:
			return named, nil
		case c.Tagger == "" && filepath.Base(named) != filepath.Base(saved):
			return "", fmt.Errorf("to use the tagger %s, save the grammar and start deppc serve again", named)
		}
		return saved, nil
	}
	server, err := playground.New(playground.Config{
		Source:   playground.Source{Path: grammar.path(), BuiltIn: grammar.builtIn()},
		TextPath: c.Text, TaggerName: saved, Tagset: c.Tagset, Options: c.options(),
		Tagger: func(named string) (*dep.Tagger, error) {
			name, refused := allowed(named)
			tagger, err := taggers[name]()
			return tagger, cmp.Or(refused, err)
		},
		Generate: func(g *ir.Grammar) (map[string]string, error) {
			name, refused := allowed(g.Tagger)
			files, err := generatedFiles(g, taggerChoice{name, loaded.IR.Lexicons}, "parser.go", codegen.Options{Package: "main", Program: true})
			return files, cmp.Or(refused, err)
		},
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
