package dependencies

// This file and pattern.go spell learned rules as a DepPattern grammar that parses as their cascade does.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

type writer struct {
	*dpfile.Writer
	vocabulary *cascade.Vocabulary
	classes    map[string]*cascade.Attribute // whose values are the lemmas
	unions     map[string]string             // names for several tags
}

// writeRules adds the rules to a grammar, each with a comment on how it fares on the trees, and declares the names that they use.
func writeRules(to *dpfile.Writer, v *cascade.Vocabulary, rules []*cascade.Rule, trees []*cascade.Tree) {
	w := &writer{to, v, map[string]*cascade.Attribute{}, map[string]string{}}
	tested, inherited := cascade.Tested(v, rules)
	for i, a := range inherited {
		if i == 0 {
			w.Rules.Comment("Function words keep their lemma in a feature, which their head will inherit.")
		}
		w.Rules.Clause(w.Mark(), w.tagName(a.Tag))
		w.Rules.Clause("Corr", w.featureName(a)+":=lemma")
		w.Rules.Line("%")
	}
	for i, u := range measure(v, rules, trees) {
		r := rules[i]
		w.Rules.Comment("support %d, precision %.0f%%%s", u.matches, tally.Percent(u.right, u.matches), cmp.Or(tally.Commonest(u.pairs, 1, 1)...))
		w.rule(r, tested)
	}
	w.declareTags()
	w.Classes.Comment("Classes of lemmas.")
	for _, name := range slices.Sorted(maps.Keys(w.classes)) {
		w.Classes.Comment("%s", w.classes[name].Description)
		w.Classes.Line(name, "=", strings.Join(slices.Sorted(slices.Values(w.classes[name].Values)), " "))
	}
}

// rule leaves out the marks that no rule tests.
func (w *writer) rule(r *cascade.Rule, tested map[*cascade.Attribute]bool) {
	w.Rules.Clause(w.Relation(w.vocabulary.Labels[r.Label], r.Side == cascade.Left), w.pattern(r))
	var agreeing, added []string
	for _, t := range r.Tests {
		if t.IsAgreement() {
			agreeing = append(agreeing, t.Attribute.Name)
		}
	}
	w.Rules.Clause("Agreement", agreeing...)
	if a := r.Inherits(w.vocabulary); tested[a] {
		w.Rules.Clause("Inherit", w.featureName(a))
	}
	for _, mark := range w.vocabulary.Marks[r.Side][r.Label] {
		if a := mark.Attribute; tested[a] {
			added = append(added, w.featureName(a)+":"+a.Values[mark.Value])
		}
	}
	w.Rules.Clause("Add", added...)
	if r.Repeats > 0 {
		w.Rules.Clause("Recursivity", fmt.Sprint(r.Repeats))
	}
	w.Rules.Line("%")
}

func (w *writer) declareTags() {
	w.Tags.Comment("Every word.")
	w.Tags.Line(w.anyName(), ".+")
	w.Tags.Comment("The parts of speech that the learned rules tell apart, and the sets of them that they name.")
	for tag := range cascade.Sent {
		var choices []string
		for _, r := range w.vocabulary.Readings[tag] {
			if r.Tag != cascade.Punctuation {
				r.Tag = escape.Literal(r.Tag)
			}
			if r.Types != nil {
				r.Tag += "<type:" + escape.Alternatives(r.Types) + ">"
			}
			choices = append(choices, r.Tag)
		}
		w.Tags.Line(w.tagName(tag), strings.Join(choices, "|"))
	}
	for _, name := range slices.Sorted(maps.Keys(w.unions)) {
		w.Tags.Line(name, w.unions[name])
	}
}

// A usage is how a rule fares on the treebank.
type usage struct {
	matches, right int
	pairs          map[string]int // the right matches of words that are not rare, as the end of a comment
}

func measure(v *cascade.Vocabulary, rules []*cascade.Rule, trees []*cascade.Tree) []usage {
	c, usages := cascade.New(v, rules), make([]usage, len(rules))
	for i := range usages {
		usages[i].pairs = map[string]int{}
	}
	for _, t := range trees {
		s := cascade.NewState(t)
		c.Finish(&s, 0, func(rule int) {
			u := &usages[rule]
			for _, m := range s.Matches {
				if s.Live[m.Dep].Gold.Head != cascade.NoHead {
					u.matches++
				}
				if s.GoldLabel(m) != rules[rule].Label {
					continue
				}
				u.right++
				if a, b := s.At(int(min(m.Head, m.Dep))).Lexeme, s.At(int(max(m.Head, m.Dep))).Lexeme; a != 0 && b != 0 {
					arrow := [...]string{cascade.Left: " <- ", cascade.Right: " -> "}[rules[rule].Side]
					u.pairs[": "+v.Lexeme.Values[a]+arrow+v.Lexeme.Values[b]]++
				}
			}
		})
	}
	return usages
}
