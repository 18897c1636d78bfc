// Package lint finds what is allowed in a grammar but is almost surely a mistake. Unlike the warnings of
// package check, these change nothing about how the grammar is read, so only the workbench shows them.
//
// A warning must be true of every input that the built-in tagsets give. Where that is in doubt, there is none.
package lint

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
)

type linter struct {
	grammar  *ir.Grammar
	words    *vocabulary
	warnings diag.List
}

// Warnings returns the grammar's doubtful places, with the given ones, by file and line.
func Warnings(g *ir.Grammar, given []diag.Diagnostic) diag.List {
	l := &linter{grammar: g, words: newVocabulary(g), warnings: slices.Clone(given)}
	l.unused()
	l.repeats()
	l.classes()
	for _, shortcut := range g.Shortcuts {
		l.strangeTags(shortcut)
		l.test(shortcut.Test, shortcut.Pos, len(shortcut.Pos.Line.Text))
	}
	for _, rule := range g.Rules {
		l.alignment(rule)
		for _, step := range rule.Steps {
			l.pattern(step)
			l.impossible(step)
			l.operators(rule, step)
		}
	}
	return l.warnings.Sorted()
}

// shared reports whether a place is outside the grammar's folder, in a file that other grammars may use too.
func shared(at diag.Pos) bool { return !fs.ValidPath(at.Line.Name) }

func (l *linter) unused() {
	for _, class := range l.grammar.Classes {
		if !class.Used && !shared(class.Pos) {
			l.warnings.Warnf(class.Pos, "no rule uses the class %.60s", class.Name)
		}
	}
	used := map[*ir.Relation]bool{}
	for _, rule := range l.grammar.Rules {
		for _, step := range rule.Steps {
			used[step.Relation] = true
		}
	}
	for _, relation := range l.grammar.Relations {
		if l.grammar.OwnRelations && !used[relation] && !shared(relation.Pos) {
			l.warnings.Warnf(relation.Pos, "no rule uses the relation %.60s", relation.Name)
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
