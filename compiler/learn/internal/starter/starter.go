// Package starter turns flat rules for constituents into a DepPattern grammar that attaches the parts
// of each constituent to its head.
//
// The grammar keeps a word's class in a feature, and changes it to the name of a constituent once the
// word heads one. So no rule takes a word twice, and later rules can build on earlier ones.
package starter

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Feature holds the class of a word, or the name of the constituent that it heads.
const Feature = "cat"

// GrammarFile is the file to compile, among those that Files returns.
const GrammarFile = "grammar.dp"

// Class is a set of words. A word is in the first class whose test it passes.
type Class struct {
	Name string
	Test string // in DepPattern's syntax
}

// Part is a class or a constituent within a rule.
type Part struct {
	Name string
	Kind Kind
}

// Rule makes a constituent of a sequence of parts.
type Rule struct {
	Constituent string
	Parts       []Part
	Head        int      // an index into Parts
	Agreement   []string // the features on which each part must agree with the head
	Comment     string
}

// Stage is a set of rules of which the longest is tried first, and of equals the earliest.
type Stage []Rule

// Grammar is a starter grammar. Names must come from Names.
type Grammar struct {
	Title   string
	Classes []Class
	Stages  []Stage
}

// markRelation is the relation of a rule that makes no arc.
const markRelation = "Mark"

// Files returns the text of the grammar and of its .conf files, by name.
func (g *Grammar) Files() map[string]string {
	var b strings.Builder
	relations := map[string]string{markRelation: "Head"}
	categories := map[string]bool{}
	fmt.Fprintf(&b, "# %s\n#\n# First each word gets a class, in its feature %s. tagset.conf makes a tag of each value of %[2]s.\n",
		g.Title, Feature)
	for _, c := range g.Classes {
		categories[c.Name] = true
		fmt.Fprintf(&b, "\n%s: %s\nDeclare: %s:%s\n%%\n", markRelation, c.Test, Feature, c.Name)
	}
	if len(g.Stages) > 0 {
		b.WriteString("\n# Then each rule attaches the parts of a constituent to its head, which takes the constituent's name.\n" +
			"# Longer rules come first. Add your own at the end: they see one word for each constituent.\n")
	}
	for _, stage := range g.Stages {
		longestFirst := func(a, b Rule) int { return cmp.Compare(len(b.Parts), len(a.Parts)) }
		for _, r := range slices.SortedStableFunc(slices.Values(stage), longestFirst) {
			categories[r.Constituent] = true
			r.write(&b, relations)
		}
	}
	tags := map[string]string{"X": "[A-Z]+", "PUNCT": "F[a-z]+"} // as in a grammar with no tagset.conf
	for name := range categories {
		tags[name] = fmt.Sprintf("%s<%s:%s>", anyTag, Feature, name)
	}
	return map[string]string{
		GrammarFile:         b.String(),
		"dependencies.conf": "# Name, type and Universal Dependencies label.\n" + table(relations),
		"tagset.conf":       "# A tag for each class of words and each constituent.\n" + table(tags),
	}
}

// anyTag matches every tag, those of punctuation too.
const anyTag = "[A-Za-z]+"

func table(definitions map[string]string) string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(definitions)) {
		fmt.Fprintf(&b, "%-15s %s\n", name, definitions[name])
	}
	return b.String()
}

// write gives the rule one step for each dependent, and records the relations that it uses.
func (r Rule) write(b *strings.Builder, relations map[string]string) {
	var steps []string
	for dependent := range r.Parts {
		if dependent == r.Head {
			continue
		}
		before := dependent < r.Head
		label := label(r.Parts[r.Head].Kind, r.Parts[dependent].Kind, before)
		name, order := label+"R", "HeadDep"
		if before {
			name, order = label+"L", "DepHead"
		}
		relations[name] = order + " " + label
		step := name + ":" + r.pattern(dependent) + "\n"
		if len(r.Agreement) > 0 {
			step += "Agreement: " + strings.Join(r.Agreement, ", ") + "\n"
		}
		steps = append(steps, step)
	}
	if len(steps) == 0 {
		steps = []string{markRelation + ":" + r.pattern(r.Head) + "\n"}
	}
	fmt.Fprintf(b, "\n# %s\n%sAdd: %s:%s\n%%\n", r.Comment, strings.Join(steps, "NEXT\n"), Feature, r.Constituent)
}

// pattern has all parts but the head and one dependent as context.
func (r Rule) pattern(dependent int) string {
	var b strings.Builder
	for i, part := range r.Parts {
		if i == r.Head || i == dependent {
			b.WriteString(" " + part.Name)
		} else {
			b.WriteString(" [" + part.Name + "]")
		}
	}
	return b.String()
}
