// Package compiler reads DepPattern grammars, and turns them into Go source or runs them as they are.
//
// The stages are syntax, check and ir, then layout, and codegen or direct; each is a package under internal.
package compiler

import (
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/runtime/dep"
)

// Options change what a grammar means. The zero value is the default.
type Options struct {
	SinglePass     bool // apply each rule once, rather than in passes until nothing changes
	KeepDependents bool // treat every rule as NoUniq
	Lenient        bool // skip a malformed rule, with a warning
}

// A Diagnostic is an error or a warning at a place in a grammar's files. Its fields are
// File, Line, Column, Warning, Message, Source and Kind, and String prints it with its line.
type Diagnostic = diag.Diagnostic

// A Kind says what sort of fault a [Diagnostic] reports. A later release may add kinds, or reword a message.
type Kind = diag.Kind

// The kinds of diagnostic.
const (
	Malformed       = diag.Malformed       // the line is not written as the language requires
	UnknownTag      = diag.UnknownTag      // it is neither a common tag nor a shortcut
	UnknownRelation = diag.UnknownRelation // dependencies.conf does not declare it
	UnknownClass    = diag.UnknownClass    // lexical_classes.conf does not define it
	UnknownName     = diag.UnknownName     // of a dependency type, or of a node in a tree rule
	Invalid         = diag.Invalid         // well formed but not allowed, such as a pattern that does not fit its relation
	OverLimit       = diag.OverLimit       // the grammar is too large in some way
	Unreadable      = diag.Unreadable      // a file that the line names cannot be read
	Ignored         = diag.Ignored         // the line, or a part of it, has no effect
	NeverMatches    = diag.NeverMatches    // no word can pass the test
	Doubtful        = diag.Doubtful        // it has an effect, but probably not the one that was meant
)

// An Error lists what is wrong with a grammar, its warnings included, by file and line, in its one field Diagnostics.
type Error = diag.Error

// A Grammar is a checked grammar. It never changes, and may be shared between goroutines.
type Grammar struct{ loaded *load.Result }

// Load reads the .dp file at path, with the .conf files beside it and all that they include.
// If the grammar has faults, the error is an [*Error].
func Load(path string, options Options) (*Grammar, error) {
	return loadWith(load.OnDisk, filepath.ToSlash(path), options)
}

// LoadFS is [Load] for a grammar in fsys. It reads no file outside fsys, though it may include a grammar that comes with deppc.
func LoadFS(fsys fs.FS, path string, options Options) (*Grammar, error) {
	return loadWith(load.In(fsys), path, options)
}

func loadWith(open load.Opener, path string, options Options) (*Grammar, error) {
	loaded, err := load.Runnable(open, path, check.Options(options))
	if err != nil {
		return nil, err
	}
	loaded.Syntax = nil // it is large, and not needed again
	return &Grammar{loaded}, nil
}

// Warnings returns what is doubtful in the grammar, or was ignored.
func (g *Grammar) Warnings() []Diagnostic { return slices.Clone(g.loaded.Faults) }

// Files returns the slash-separated paths of the files that were read.
func (g *Grammar) Files() []string { return slices.Clone(g.loaded.Paths) }

// Parser returns a parser that runs the grammar as it is. It gives the results of generated code, a little more slowly.
func (g *Grammar) Parser() *dep.Parser { return g.loaded.Parser() }

// Generate returns the Go source of a parser in the named package. The file declares
//
//	var Parser *dep.Parser
//
// and, in package main, a main function with the parser's command line.
func (g *Grammar) Generate(pkg string) ([]byte, error) {
	return codegen.Generate(g.loaded.IR, codegen.Options{Package: pkg, Program: pkg == "main"})
}

// GenerateLibrary is [Grammar.Generate] with no main function, for a package main that has its own.
func (g *Grammar) GenerateLibrary(pkg string) ([]byte, error) {
	return codegen.Generate(g.loaded.IR, codegen.Options{Package: pkg})
}
