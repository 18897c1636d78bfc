package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/playground"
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
	c.ofGrammar = taggerOf(loaded.IR)
	if _, err := c.tagger(); err != nil {
		return err
	}
	// A grammar that the page posts can have the server open no tagger file but the saved grammar's.
	saved := cmp.Or(c.Tagger, loaded.IR.Tagger)
	allowed := func(named string, lexicons []string) (choice taggerChoice, refused error) {
		switch {
		case c.Tagger == "" && (named == "" || isLanguage(named)):
			return taggerChoice{named, lexicons}, nil
		case c.Tagger == "" && filepath.Base(named) != filepath.Base(saved):
			return choice, fmt.Errorf("to use the tagger %s, save the grammar and start deppc serve again", named)
		}
		return taggerChoice{saved, lexicons}, nil
	}
	server, err := playground.New(playground.Config{
		Source:   playground.Source{Path: grammar.path(), BuiltIn: grammar.builtIn()},
		TextPath: c.Text, TaggerName: saved, Lexicons: loaded.IR.Lexicons, Tagset: c.Tagset, Options: c.options(),
		Tagger: func(named string, lexicons []string) (*dep.Tagger, error) {
			choice, refused := allowed(named, lexicons)
			tagger, err := (&taggerFlags{Lexicon: c.Lexicon, ofGrammar: choice}).tagger()
			return tagger, cmp.Or(refused, err)
		},
		Generate: func(g *ir.Grammar) (map[string]string, error) {
			choice, refused := allowed(g.Tagger, g.Lexicons)
			files, err := generatedFiles(g, choice, "parser.go", codegen.Options{Package: "main", Program: true})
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
