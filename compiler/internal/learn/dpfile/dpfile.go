// Package dpfile puts together the files of a learned grammar. The printer of deppc fmt lays them out.
package dpfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// Main is the name of the file that has the rules.
const Main = "grammar.dp"

// Files holds the text of each of a grammar's files, by name.
type Files map[string]string

// Load compiles the grammar.
func (f Files) Load(options check.Options) (*load.Result, error) {
	return load.Runnable(func(name string) (fs.File, error) {
		if text, ok := f[name]; ok {
			return load.Text(text), nil
		}
		return nil, fs.ErrNotExist
	}, Main, options)
}

// A Writer gathers rules and declarations. The zero value is ready.
type Writer struct {
	Suffix string // for the names that are declared, where they might be another grammar's

	taken     []string // the relations of that grammar
	text      [syntax.ClassFile + 1]strings.Builder
	relations map[string]string
}

// After returns a writer of rules that are to follow a grammar.
func After(g *ir.Grammar) *Writer { return &Writer{taken: RelationsOf(g)} }

// RelationsOf returns the names of a grammar's relations, which may be keywords too.
func RelationsOf(g *ir.Grammar) (names []string) {
	for _, relation := range g.Relations {
		names = append(names, relation.Name)
	}
	return names
}

// A Step is a relation, or the keyword Tree, with its pattern and operators.
type Step struct {
	Relation, Pattern string
	Operators         []Operator
}

// An Operator with no arguments is left out.
type Operator struct {
	Keyword   string
	Arguments []string
}

// Comment starts a paragraph of a file.
func (w *Writer) Comment(file syntax.FileKind, format string, args ...any) {
	fmt.Fprintf(&w.text[file], "\n# %s\n", strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "\n# "))
}

// Line adds a declaration or a directive to a file.
func (w *Writer) Line(file syntax.FileKind, fields ...string) {
	w.text[file].WriteString(strings.Join(fields, " ") + "\n")
}

// Rule adds a rule of one step, or a block of several.
func (w *Writer) Rule(steps ...Step) {
	for i, step := range steps {
		if i > 0 {
			w.Line(syntax.RuleFile, "NEXT")
		}
		w.Line(syntax.RuleFile, step.Relation+":", step.Pattern)
		for _, o := range step.Operators {
			if len(o.Arguments) > 0 {
				w.Line(syntax.RuleFile, o.Keyword+":", strings.Join(o.Arguments, ", "))
			}
		}
	}
	w.Line(syntax.RuleFile, "%")
}

// Keyword spells a keyword so that it is not taken for a relation of that name.
func (w *Writer) Keyword(name string) string {
	if slices.Contains(w.taken, name) {
		return strings.ToLower(name)
	}
	return name
}

// Relation returns the one that gives a label to a dependent on one side of its head.
func (w *Writer) Relation(label string, onLeft bool) string {
	if onLeft {
		return w.declare(label+"L", "DepHead "+label)
	}
	return w.declare(label+"R", "HeadDep "+label)
}

// Mark returns the relation of a rule that makes no arc.
func (w *Writer) Mark() string { return w.declare("Mark", "Head") }

func (w *Writer) declare(name, definition string) string {
	if w.relations == nil {
		w.relations = map[string]string{}
	}
	w.relations[name+w.Suffix] = definition
	return name + w.Suffix
}

// Files returns the files, each after the text of the one of its name among earlier, which may be nil. Call it once.
func (w *Writer) Files(earlier Files) Files {
	w.Comment(syntax.RelationFile, "A relation, its word order and its label. L: the dependent is on the left. R: on the right.")
	for _, name := range slices.Sorted(maps.Keys(w.relations)) {
		w.Line(syntax.RelationFile, name, w.relations[name])
	}
	files := Files{}
	maps.Copy(files, earlier)
	for kind := range syntax.ClassFile + 1 {
		if text := files[NameOf(kind)] + w.text[kind].String(); text != "" {
			files[NameOf(kind)] = syntax.Parse(text, syntax.Options{Kind: kind, Relations: w.taken}).String()
		}
	}
	return files
}

// NameOf returns the name of a grammar's file of some kind.
func NameOf(kind syntax.FileKind) string { return cmp.Or(load.ConfNames[kind], Main) }
