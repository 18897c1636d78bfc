package revisions

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/tagsets"
)

// compile returns nil if the draft names something that no rule can, such as a feature with a space in its name.
func (l *learner) compile(d *draft) *Rule {
	names, n := d.names(), d.length()
	text := l.pattern(d)
	pattern, _, faults := check.Pattern(text, l.Grammar.IR)
	if len(faults) > 0 {
		return nil
	}
	number := func(name string) int {
		return pattern.Nodes[slices.IndexFunc(pattern.Nodes, func(n ir.Node) bool { return n.Name == name })].Number
	}
	word, partner := names[0], names[n-1]
	change := "Attach: " + word + " " + partner
	switch {
	case d.move == ir.Promote:
		change = "Promote: " + word + " " + d.to
	case d.move == ir.Relabel:
		change = "Label: " + word + " " + d.to
	case d.to != d.from: // or else the word keeps any subtype
		change += " " + d.to
	}
	revision := ir.Revision{Move: d.move, Word: number(word), Head: number(partner), Label: d.to}
	return &Rule{
		prepared: direct.PrepareRules(&ir.TreeRule{Pattern: pattern, Revisions: []ir.Revision{revision}}), label: d.from,
		pattern: text, change: change,
	}
}

// names returns those of a path's nodes.
func (r route) names() []string {
	if r.length() == 2 {
		return []string{"w", "head"}
	}
	return slices.Concat([]string{"w", "old"}, []string{"a", "b"}[:r.length()-3], []string{"new"})
}

// pattern prints a draft's path, with the first test of each of its words and links, and then a clause for each other test.
func (l *learner) pattern(d *draft) string {
	names, top := d.names(), 1+d.up
	nodes, labels := slices.Clone(names), make([]string, len(names))
	clauses := []string{"{first} before {last}"}
	for _, t := range d.Tests {
		p, at, above := l.facts.properties[t.Attribute], max(0, t.Place/2-1), "_"
		if at != top {
			above = names[at+cmp.Compare(top, at)]
		}
		list := l.list(p.feature, t.Values())
		switch clause := strings.NewReplacer("{it}", names[at], "{above}", above, "{list}", list).Replace(p.clause); {
		case t.Negated:
			clauses = append(clauses, "not "+clause)
		case p.clause == ownLabel && at != top && labels[at] == "":
			labels[at] = list
		case p.clause == ownFeature && nodes[at] == names[at]:
			nodes[at] = clause
		default:
			clauses = append(clauses, clause)
		}
	}
	path := nodes[top]
	for at := top - 1; at > 0; at-- {
		path += " -" + labels[at] + "-> " + nodes[at]
	}
	path += " -" + d.from + "-> " + nodes[0]
	if d.down > 0 {
		path += "; " + names[top]
	}
	for at := top + 1; at < len(names); at++ {
		path += " -" + labels[at] + "-> " + nodes[at]
	}
	word, partner := names[0], names[len(names)-1]
	first, last := word, partner
	if d.side > 0 {
		first, last = partner, word
	}
	layout := strings.NewReplacer("{word}", word, "{head}", names[1], "{partner}", partner, "{first}", first, "{last}", last)
	return layout.Replace(path + "; " + strings.Join(clauses, "; "))
}

// list prints labels, or the test of a word for some values of a feature.
func (l *learner) list(feature string, values []string) string {
	// A tag's bare name may mean something else in the grammar, or nothing.
	isNoPlainTag := func(tag string) bool {
		return !slices.Contains(tagsets.Tags(), tag) || slices.ContainsFunc(l.Grammar.IR.Shortcuts, func(s ir.Shortcut) bool { return s.Pos.Word() == tag })
	}
	if feature == "" || feature == "tag" && !slices.ContainsFunc(values, isNoPlainTag) {
		return strings.Join(values, "|")
	}
	return "_<" + feature + ":" + escape.Alternatives(values) + ">"
}
