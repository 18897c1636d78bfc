package lint

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
)

// treeRules warns of tests that no word passes, of labels that no arc has, and of links that rule each other out.
func (l *linter) treeRules() {
	labels := map[string]bool{"dep": true} // of the words that no rule attaches
	for _, step := range l.grammar.Steps() {
		if r := step.Relation; len(r.Roles) > 1 {
			labels[r.Label], labels[r.RelatorLabel] = true, true
			for _, label := range r.LabelByTag {
				labels[label] = true
			}
		}
	}
	for _, rule := range l.grammar.TreeRules {
		// A rule's matches are found before it changes anything, so only those above it add labels.
		l.treePattern(rule.Pattern, labels)
		for _, r := range rule.Revisions {
			labels[r.Label] = true
		}
	}
}

func (l *linter) treePattern(p *ir.TreePattern, labels map[string]bool) {
	nodes, line := p.AllNodes(), l.source.lineAt(p.Nodes[0].Pos)
	for _, clause := range p.Clauses() {
		for _, t := range clause.Tests {
			l.test(t.Test, line.node(nodes[t.Node]))
		}
		for _, link := range clause.Links {
			l.labels(link, labels)
		}
		l.twoHeads(clause.Links)
	}
}

func (l *linter) labels(link ir.Link, given map[string]bool) {
	if shared(link.Pos) { // another grammar may give them
		return
	}
	for _, wanted := range link.Labels {
		isWanted := func(label string) bool { return label == wanted || strings.HasPrefix(label, wanted+":") }
		if given[wanted] || slices.ContainsFunc(slices.Collect(maps.Keys(given)), isWanted) {
			continue
		}
		advice := diag.Suggest(wanted, maps.Keys(given), "labels are in the third column of dependencies.conf")
		for _, r := range l.grammar.Relations {
			if r.Name == wanted && r.Label != wanted {
				advice = "that is a relation's name, and its label is " + r.Label
			}
		}
		l.warnf(diag.NeverMatches, link.Pos, "no rule gives the label %.60s; %s", wanted, advice)
	}
}

// twoHeads warns of a node that is given two heads. Different nodes are different words, and a tree has one head a word.
func (l *linter) twoHeads(links []ir.Link) {
	heads := map[int]int{}
	for _, link := range links {
		if link.Kind != ir.Child {
			continue
		}
		if head, has := heads[link.To]; has && head != link.From {
			l.warnf(diag.NeverMatches, link.Pos, "this never matches: the word has a head already; to mean the same head again, give it a name")
		}
		heads[link.To] = link.From
	}
}
