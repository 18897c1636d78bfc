// Package compiler reads DepPattern grammars, and turns them into Go source or runs them as they are.
//
// The stages are syntax, check and ir, then layout, and codegen or direct; each is a package under internal.
package compiler

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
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

// An Error lists what is wrong with a grammar, its warnings included, by file and line.
type Error struct{ Diagnostics []Diagnostic }

// maxPrinted keeps a file that is no grammar at all from flooding the terminal.
const maxPrinted = 100

// Error prints each diagnostic with its source line.
func (e *Error) Error() string {
	shown := e.Diagnostics
	if len(shown) > maxPrinted { // errors matter more than warnings
		shown = slices.DeleteFunc(slices.Clone(shown), func(d Diagnostic) bool { return d.Warning })
		shown = shown[:min(len(shown), maxPrinted)]
	}
	var lines []string
	for _, d := range shown {
		lines = append(lines, d.String())
	}
	if hidden := len(e.Diagnostics) - len(shown); hidden > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", hidden))
	}
	return strings.Join(lines, "\n")
}

// A Grammar is a checked grammar. It never changes, and may be shared between goroutines.
type Grammar struct {
	ir       *ir.Grammar
	warnings []Diagnostic
	files    []string
}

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
	loaded, err := load.Grammar(open, path, check.Options(options))
	if err != nil {
		return nil, err
	}
	if loaded.Faults.Failed() {
		return nil, &Error{loaded.Faults}
	}
	return &Grammar{ir: loaded.IR, warnings: loaded.Faults, files: loaded.Paths}, nil
}

// Warnings returns what is doubtful in the grammar, or was ignored.
func (g *Grammar) Warnings() []Diagnostic { return slices.Clone(g.warnings) }

// Tagger returns what the grammar's Tagger line names: a language, a path, or "" if it has none.
func (g *Grammar) Tagger() string { return g.ir.Tagger }

// Lexicons returns the paths that the grammar's Lexicon lines name, in order.
func (g *Grammar) Lexicons() []string { return slices.Clone(g.ir.Lexicons) }

// IR returns the grammar as deppc's own commands work on it. Any release may change that form.
func (g *Grammar) IR() *ir.Grammar { return g.ir }

// Files returns the slash-separated paths of the files that were read.
func (g *Grammar) Files() []string { return slices.Clone(g.files) }
