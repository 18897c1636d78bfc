package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/grammars"
)

// grammarFlags are the argument and flags of every command that reads a grammar.
type grammarFlags struct {
	Grammar        string `arg:"" help:"A .dp file, or one of ${languages}."`
	SinglePass     bool   `help:"Apply each rule once, rather than in passes until nothing changes."`
	KeepDependents bool   `help:"Treat every rule as NoUniq."`
	Lenient        bool   `help:"Skip a malformed rule, with a warning."`
}

func (f *grammarFlags) options() compiler.Options {
	return compiler.Options{SinglePass: f.SinglePass, KeepDependents: f.KeepDependents, Lenient: f.Lenient}
}

// builtIn reports whether the grammar is one of ours. A file of the same name is written ./es.
func (f *grammarFlags) builtIn() bool { return slices.Contains(grammars.Languages(), f.Grammar) }

// path returns the grammar's file. A folder stands for the grammar.dp in it.
func (f *grammarFlags) path() string {
	if info, err := os.Stat(f.Grammar); err == nil && info.IsDir() {
		return filepath.Join(f.Grammar, "grammar.dp")
	}
	return f.Grammar
}

// read reads the grammar, and leaves its warnings to the caller.
func (f *grammarFlags) read() (*compiler.Grammar, error) {
	if f.builtIn() {
		return compiler.LoadFS(grammars.Source(), f.Grammar+"/grammar.dp", f.options())
	}
	g, err := compiler.Load(f.path(), f.options())
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(f.Grammar) == "" {
		err = fmt.Errorf("%w; a grammar is a .dp file or one of %s", err, strings.Join(grammars.Languages(), ", "))
	}
	return g, err
}

// load reads the grammar and prints its warnings.
func (f *grammarFlags) load(env *environment) (*compiler.Grammar, error) {
	g, err := f.read()
	if err == nil && len(g.Warnings()) > 0 {
		fmt.Fprintln(env.stderr, &compiler.Error{Diagnostics: g.Warnings()})
	}
	return g, err
}
