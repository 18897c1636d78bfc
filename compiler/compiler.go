// Package compiler reads DepPattern grammars, and turns them into Go source or runs them as they are.
//
// The stages are syntax, check and ir, then codegen or interp; each is a package under internal.
package compiler

import (
	"fmt"
	"io/fs"
	"os"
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
// File, Line, Column, Warning, Message and Source, and String prints it with its line.
type Diagnostic = diag.Diagnostic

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
	holder
	ir       *ir.Grammar
	warnings []Diagnostic
	files    []string
}

type holder = ir.Holder

// Load reads the .dp file at path, with the .conf files beside it and all that they include.
// If the grammar has faults, the error is an [*Error].
func Load(path string, options Options) (*Grammar, error) {
	open := func(name string) (fs.File, error) { return os.Open(filepath.FromSlash(name)) }
	return loadWith(open, filepath.ToSlash(path), options)
}

// LoadFS is [Load] for a grammar in fsys. It reads no file outside fsys.
func LoadFS(fsys fs.FS, path string, options Options) (*Grammar, error) {
	open := func(name string) (fs.File, error) {
		if !fs.ValidPath(name) {
			return nil, fs.ErrInvalid
		}
		return fsys.Open(name)
	}
	return loadWith(open, path, options)
}

func loadWith(open load.Opener, path string, options Options) (*Grammar, error) {
	read, err := load.Read(open, path)
	if err != nil {
		return nil, err
	}
	checked, faults := check.Check(read.Grammar, check.Options(options))
	if faults = append(faults, read.Faults...).Sorted(); faults.Failed() {
		return nil, &Error{faults}
	}
	return &Grammar{holder: ir.Hold(checked), ir: checked, warnings: faults, files: read.Paths}, nil
}

// Warnings returns what is doubtful in the grammar, or was ignored.
func (g *Grammar) Warnings() []Diagnostic { return slices.Clone(g.warnings) }

// Files returns the slash-separated paths of the files that were read.
func (g *Grammar) Files() []string { return slices.Clone(g.files) }
