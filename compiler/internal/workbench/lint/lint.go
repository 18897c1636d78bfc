// Package lint finds what is allowed in a grammar but is almost surely a mistake. Unlike the warnings of
// package check, these change nothing about how the grammar is read, so only the workbench shows them.
//
// A warning must be true of every input that the tagsets in use give. Where that is in doubt, there is none.
package lint

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
)

type linter struct {
	grammar  *ir.Grammar
	source   source
	words    *vocabulary
	warnings diag.List
}

// Warnings returns the doubtful places of a grammar that has no error, with the warnings of loading it, by file and line.
func Warnings(loaded *load.Result, input Input) diag.List {
	g := loaded.IR
	l := &linter{grammar: g, source: newSource(loaded.Syntax), words: newVocabulary(g, input.tagsets()), warnings: slices.Clone(loaded.Faults)}
	l.unused()
	l.repeats()
	l.classes(loaded.Syntax.Classes)
	for _, shortcut := range g.Shortcuts {
		written := l.source.lineAt(shortcut.Pos)
		l.tagsOfNoWord(shortcut, written)
		l.test(shortcut.Test, written)
	}
	for _, rule := range g.Rules {
		l.alignment(rule)
		for _, step := range rule.Steps {
			l.pattern(step)
			l.impossible(step)
			l.operators(step)
		}
	}
	l.treeRules()
	return l.warnings.Sorted()
}

// warnf adds a warning, unless its place is in a shipped grammar, which the user cannot change.
func (l *linter) warnf(kind diag.Kind, at diag.Pos, format string, args ...any) {
	if !at.Line.Shipped {
		l.warnings.Warnf(kind, at, format, args...)
	}
}

// shared reports whether a place is outside the grammar's folder, in a file that other grammars may use too.
func shared(at diag.Pos) bool { return !fs.ValidPath(at.Line.Name) }

func (l *linter) unused() {
	for _, class := range l.grammar.Classes {
		if !class.Used && !shared(class.Pos) {
			l.warnf(diag.Unused, class.Pos, "no rule uses the class %.60s", class.Name)
		}
	}
	used := map[*ir.Relation]bool{}
	for _, step := range l.grammar.Steps() {
		used[step.Relation] = true
	}
	for _, relation := range l.grammar.Relations {
		if l.grammar.OwnRelations && !used[relation] && !shared(relation.Pos) {
			l.warnf(diag.Unused, relation.Pos, "no rule uses the relation %.60s", relation.Name)
		}
	}
}

// list joins names for a message.
func list(names []string) string {
	const shown = 12
	if len(names) > shown {
		return strings.Join(names[:shown], ", ") + " and more"
	}
	return strings.Join(names, ", ")
}
