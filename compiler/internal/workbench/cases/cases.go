// Package cases reads, runs and updates a grammar's test cases: sentences, each with
// the arcs that are wanted. docs/workbench.md describes the format.
package cases

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// Extension ends the name of a case file.
const Extension = ".cases"

// Header is the first line of a case file that is not a comment. Its number is the format's version.
const Header = "cases 1"

// maxBytes holds some hundred thousand cases.
const maxBytes = 64 << 20

// A File is a list of cases, with the text that they were read from.
type File struct {
	Name  string
	Cases []*Case
	lines []string
}

// A Case is a sentence and what is wanted of its analysis.
type Case struct {
	Line     int // of the sentence, from 1
	Sentence *dep.Sentence
	names    wordNames
	wants    []want
	partial  bool // arcs that are not listed may be there
	lastLine int  // the last one that belongs to the case

	differences []difference // as File.Run found them
}

type wantKind uint8

const (
	wantArc wantKind = iota
	wantNoArc
	wantValues
)

// A want is one indented line.
type want struct {
	line int
	kind wantKind

	relation                 string // a relation's name, or its label
	head, dependent, relator int    // relator is -1 if the line has none

	word   int // of a wantValues line
	values []dep.Feature
}

// Undeclared returns a warning for each line that forbids an arc by a name that is not among the known ones.
// Such a line always holds, so nothing else would show that it is misspelt.
func (f *File) Undeclared(known []string) (warnings []string) {
	for _, c := range f.Cases {
		for _, w := range c.wants {
			if w.kind == wantNoArc && !slices.Contains(known, w.relation) {
				warnings = append(warnings, fmt.Sprintf("%s:%d: warning: this line always holds: the grammar has no relation %.60s; %s",
					f.Name, w.line, w.relation, diag.Suggest(w.relation, slices.Values(known), "use a name or a label from dependencies.conf")))
			}
		}
	}
	return warnings
}

// Find returns the case files under a folder, or else the path itself. A grammar inside another keeps its cases to itself.
func Find(path string) (files []string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("in %s: %w", path, err)
		case entry.IsDir() && name != "." && (strings.HasPrefix(entry.Name(), ".") || hasGrammar(path) && hasGrammar(filepath.Join(path, name))):
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(name) == Extension:
			files = append(files, filepath.Join(path, name))
		}
		return nil
	})
	if err == nil && files == nil {
		err = fmt.Errorf("the folder %s has no %s file; \"deppc test --help\" shows one", path, Extension)
	}
	return files, err
}

func hasGrammar(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "grammar.dp"))
	return err == nil
}

// ReadFile reads the case file at path.
func ReadFile(path string, tagger *dep.Tagger) (*File, error) {
	text, err := textfile.ReadFile(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, tagger)
}

// Shipped returns the paths, in grammars.Source, of a shipped grammar's case files.
func Shipped(language string) []string {
	paths, _ := fs.Glob(grammars.Source(), language+"/cases/*"+Extension) // the pattern is well formed
	return paths
}

// ReadShipped reads one of those files.
func ReadShipped(path string, tagger *dep.Tagger) (*File, error) {
	text, _ := fs.ReadFile(grammars.Source(), path) // it is embedded
	return Parse("built-in:"+path, string(text), tagger)
}
