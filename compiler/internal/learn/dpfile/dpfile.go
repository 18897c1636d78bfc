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
	Rules, Tags, Classes Text
	Suffix               string // for the names that are declared, where they might be another grammar's

	taken     []string // the relations of that grammar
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

// A Text is one file in the making.
type Text struct{ strings.Builder }

// Comment starts a paragraph.
func (t *Text) Comment(format string, args ...any) {
	fmt.Fprintf(t, "\n# %s\n", strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", "\n# "))
}

// Line adds a declaration, or a line that ends a step or a rule.
func (t *Text) Line(fields ...string) { t.WriteString(strings.Join(fields, " ") + "\n") }

// Clause adds a relation with its pattern, or a keyword with its arguments, if it has any.
func (t *Text) Clause(head string, arguments ...string) {
	if len(arguments) > 0 {
		t.Line(head+":", strings.Join(arguments, ", "))
	}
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

// Files returns the files, each after the text of the one of its name among earlier, which may be nil.
func (w *Writer) Files(earlier Files) Files {
	var relations Text
	relations.Comment("A relation, its word order and its label. L: the dependent is on the left. R: on the right.")
	for _, name := range slices.Sorted(maps.Keys(w.relations)) {
		relations.Line(name, w.relations[name])
	}
	files := Files{}
	maps.Copy(files, earlier)
	for kind, added := range map[syntax.FileKind]*Text{
		syntax.RuleFile: &w.Rules, syntax.RelationFile: &relations, syntax.ShortcutFile: &w.Tags, syntax.ClassFile: &w.Classes,
	} {
		if text := files[NameOf(kind)] + added.String(); text != "" {
			files[NameOf(kind)] = syntax.Parse(text, syntax.Options{Kind: kind, Relations: w.taken}).String()
		}
	}
	return files
}

// NameOf returns the name of a grammar's file of some kind.
func NameOf(kind syntax.FileKind) string { return cmp.Or(load.ConfNames[kind], Main) }
