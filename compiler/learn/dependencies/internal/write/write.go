// Package write prints learned rules as a DepPattern grammar that parses as their cascade does.
package write

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
)

// Options fit the rules into a grammar that has others.
type Options struct {
	Suffix string // for every name that is declared
	Gate   string // a condition that a word must pass before the rules may attach it
}

type writer struct {
	Options
	vocabulary *cascade.Vocabulary
	tested     map[*cascade.Attribute]bool
	relations  map[string]string // the definitions of the names in use
	classes    map[string]wordClass
	unions     map[string]string // names for several tags
}

type wordClass struct {
	comment string
	words   []string
}

// Grammar prints the rules, each with a comment on how it fares on the trees.
func Grammar(v *cascade.Vocabulary, rules []*cascade.Rule, trees []*cascade.Tree, options Options) Text {
	w := &writer{
		Options: options, vocabulary: v, tested: testedBy(rules),
		relations: map[string]string{}, classes: map[string]wordClass{}, unions: map[string]string{},
	}
	var b strings.Builder
	for i, a := range passedOn(v, rules) {
		if i == 0 {
			b.WriteString("\n# Function words keep their lemma in a feature, which their head will inherit.\n")
		}
		w.relations["Mark"+w.Suffix] = "Head"
		fmt.Fprintf(&b, "Mark%s: %s\nCorr: %s:=lemma\n%%\n", w.Suffix, w.tagName(a.Tag), w.featureName(a))
	}
	if w.Gate != "" {
		w.relations["Mark"+w.Suffix] = "Head"
	}
	for i, u := range measure(v, rules, trees) {
		r := rules[i]
		fmt.Fprintf(&b, "\n%s\n%s: %s\n%s%%\n", u.comment(v, r.Side), w.relation(r), w.pattern(r), w.operators(r))
	}
	return Text{Rules: b.String(), Dependencies: w.dependencies(), Tagset: w.tagset(), Classes: w.classList()}
}

// Size returns how many rules Grammar prints.
func Size(v *cascade.Vocabulary, rules []*cascade.Rule) int {
	return len(rules) + len(passedOn(v, rules))
}

func testedBy(rules []*cascade.Rule) map[*cascade.Attribute]bool {
	tested := map[*cascade.Attribute]bool{}
	for _, r := range rules {
		for _, t := range r.Tests {
			tested[t.Attribute] = true
		}
	}
	return tested
}

// passedOn returns the inherited marks that some rule tests.
func passedOn(v *cascade.Vocabulary, rules []*cascade.Rule) []*cascade.Attribute {
	tested := testedBy(rules)
	return slices.DeleteFunc(slices.Clone(v.Attributes), func(a *cascade.Attribute) bool {
		return a.Kind != cascade.KindInherited || !tested[a]
	})
}

func (w *writer) relation(r *cascade.Rule) string {
	label := w.vocabulary.Labels[r.Label]
	name, order := label+"R"+w.Suffix, "HeadDep"
	if r.Side == cascade.Left {
		name, order = label+"L"+w.Suffix, "DepHead"
	}
	w.relations[name] = order + " " + label
	return name
}

// operators leaves out the marks that no rule tests.
func (w *writer) operators(r *cascade.Rule) string {
	var b strings.Builder
	line := func(operator string, arguments []string) {
		if len(arguments) > 0 {
			fmt.Fprintf(&b, "%s: %s\n", operator, strings.Join(arguments, ", "))
		}
	}
	var agreeing, added []string
	for _, a := range r.Agreement {
		agreeing = append(agreeing, a.Name)
	}
	line("Agreement", agreeing)
	if a := r.Inherits(w.vocabulary); w.tested[a] {
		line("Inherit", []string{w.featureName(a)})
	}
	for _, mark := range w.vocabulary.Marks[r.Side][r.Label] {
		if a := mark.Attribute; w.tested[a] {
			added = append(added, w.featureName(a)+":"+a.ValuesIn(mark.Bit)[0])
		}
	}
	line("Add", added)
	if r.Repeats > 0 {
		fmt.Fprintf(&b, "Recursivity: %d\n", r.Repeats)
	}
	return b.String()
}

func (w *writer) dependencies() string {
	var b strings.Builder
	b.WriteString("# A relation, its word order and its label. L: the dependent is on the left. R: on the right.\n")
	for _, name := range slices.Sorted(maps.Keys(w.relations)) {
		fmt.Fprintf(&b, "%-14s %s\n", name, w.relations[name])
	}
	return b.String()
}

func (w *writer) tagset() string {
	var b strings.Builder
	define := func(name, definition string) { fmt.Fprintf(&b, "%-10s %s\n", name, definition) }
	b.WriteString("# Every word.\n")
	define(w.anyName(), ".+")
	b.WriteString("\n# The parts of speech that the learned rules tell apart.\n")
	for tag := range cascade.Sent {
		define(w.tagName(tag), w.readings(tag))
	}
	for i, name := range slices.Sorted(maps.Keys(w.unions)) {
		if i == 0 {
			b.WriteString("\n# Sets of tags that rules name.\n")
		}
		define(name, w.unions[name])
	}
	return b.String()
}

// readings spells a tag in the common tagset.
func (w *writer) readings(tag cascade.Tag) string {
	var choices []string
	for _, r := range w.vocabulary.Readings[tag] {
		var conditions []string
		if r.Types != nil {
			conditions = append(conditions, "type:"+alternatives(r.Types))
		}
		if w.Gate != "" {
			conditions = append(conditions, w.Gate)
		}
		choice := r.Tag
		if choice != cascade.Punctuation {
			choice = alternatives([]string{r.Tag})
		}
		if conditions != nil {
			choice += "<" + strings.Join(conditions, "&") + ">"
		}
		choices = append(choices, choice)
	}
	return strings.Join(choices, "|")
}

func (w *writer) classList() string {
	var b strings.Builder
	b.WriteString("# Classes of lemmas.\n")
	for _, name := range slices.Sorted(maps.Keys(w.classes)) {
		class := w.classes[name]
		fmt.Fprintf(&b, "\n# %s\n%s = %s\n", class.comment, name, strings.Join(slices.Sorted(slices.Values(class.words)), " "))
	}
	return b.String()
}
