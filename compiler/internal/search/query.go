// Package search asks a corpus questions: where a tree pattern matches, and what company a word keeps.
//
// There is no index. The runtime's pipeline reads and parses on every core, each worker matches with the
// engine's tree matcher, and what the workers find is printed or counted in the order of the input.
package search

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A Query is a checked tree pattern. Goroutines may share it.
type Query struct {
	// Names has the name of each node that a match gives a word. The first may be empty.
	Names []string

	text     string
	pattern  *ir.TreePattern
	prepared *engine.Prepared
	grammar  *ir.Grammar     // may be nil
	features map[string]bool // those that a word may have, other than UD's
	tested   []string        // those that the pattern tests
	labels   [][]string      // those that each link names
}

// Compile checks a pattern, which may use the classes and shortcuts of the grammar, if that is not nil.
// The query is nil if the list has an error.
func Compile(text string, grammar *ir.Grammar) (*Query, diag.List) {
	pattern, own, faults := check.Pattern(text, grammar)
	if faults.Failed() {
		return nil, faults
	}
	q := &Query{text: text, pattern: pattern, prepared: direct.PrepareSearch(pattern), grammar: grammar, features: grammar.Features()}
	for _, number := range pattern.MatchNodes() {
		q.Names = append(q.Names, pattern.AllNodes()[number].Name)
	}
	for _, a := range own.Atoms {
		q.tested = append(q.tested, a.Feature)
		if !q.isFeature(a.Feature) {
			faults.Warnf(diag.NeverMatches, a.Pos, "no tagger gives the feature %.60s; %s", a.Feature, q.suggestFeature(a.Feature))
		}
	}
	for _, clause := range pattern.Clauses() {
		for _, link := range clause.Links {
			if len(link.Labels) > 0 && link.Kind == ir.Child { // a further head may have a label that no tree has
				q.labels = append(q.labels, link.Labels)
			}
		}
	}
	if node := pattern.AllNodes()[0]; strings.TrimSpace(text) == node.Name {
		faults.Warnf(diag.Doubtful, node.Pos, "%[1]s names a node, and matches every word; for the word write _<token:%[1]s>", node.Name)
	}
	return q, faults.Sorted()
}

// Declarations returns what a search of CoNLL-U may take from a grammar, which may be nil: its classes, and those of its
// shortcuts that give no other meaning to a tag such as AUX. So a pattern means the same with the grammar and without it.
func Declarations(g *ir.Grammar) *ir.Grammar {
	if g == nil {
		return nil
	}
	shortcuts := slices.DeleteFunc(slices.Clone(g.Shortcuts), func(s ir.Shortcut) bool {
		_, _, faults := check.Pattern(s.Pos.Word(), nil)
		return !faults.Failed()
	})
	return &ir.Grammar{Classes: g.Classes, Relations: g.Relations, Shortcuts: shortcuts}
}

// NewSearcher returns a searcher for one goroutine. The pattern is its rule 0.
func (q *Query) NewSearcher() *engine.Searcher { return q.prepared.NewSearcher() }

// isFeature allows any name that starts with a capital, as those of Universal Dependencies do.
func (q *Query) isFeature(name string) bool {
	return q.features[core.CanonicalFeature(name)] || strings.IndexFunc(name, unicode.IsUpper) == 0
}

func (q *Query) suggestFeature(name string) string {
	switch name {
	case "form", "word":
		return "did you mean token?"
	case "label", "deprel":
		return "a label goes in a link, as in _ -obj-> o"
	}
	return diag.Suggest(name, maps.Keys(q.features), "use token, lemma, upos, or a feature such as number or Number")
}

// Marks returns the words of some matches, each with the names that it takes, joined by commas.
func (q *Query) Marks(matches [][]int) map[int]string {
	marks := map[int]string{}
	for node, name := range q.Names {
		named := map[int]bool{}
		for _, match := range matches {
			if word := match[node]; word != core.None && !named[word] {
				marks[word], named[word] = strings.Trim(marks[word]+","+name, ","), true
			}
		}
	}
	return marks
}
