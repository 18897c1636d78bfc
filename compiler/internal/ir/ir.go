// Package ir is a checked grammar with every name resolved. The interpreter runs it and the
// code generator prints it; both trust it, and judge nothing.
package ir

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/engine"
)

// A Grammar is a list of rules and all that they use.
type Grammar struct {
	Name      string   // of the .dp file, without its folder
	Tagger    string   // the tagger that the grammar names: a language, or a path; or empty
	Lexicons  []string // the paths of the lexicons that it names for the tagger
	Rules     []*Rule
	Sections  []Section // in order; each has a rule, and each rule is in one
	TreeRules []*TreeRule
	Uncross   []engine.Uncross
	Atoms     []*Atom     // by ID; a skipped rule may have left some unused
	Relations []*Relation // all that are declared, in order
	Classes   []*Class    // likewise
	Shortcuts []Shortcut  // likewise
	Spelling  engine.Spelling
	// OwnRelations is false where the built-in dependencies.conf serves.
	OwnRelations bool
}

// RelationNames returns the names and the labels of the declared relations.
func (g *Grammar) RelationNames() (names []string) {
	for _, r := range g.Relations {
		names = slices.AppendSeq(append(names, r.Name, r.Label), maps.Values(r.LabelByTag))
	}
	return names
}

// Steps returns those of all the rules, in order.
func (g *Grammar) Steps() (steps []*Step) {
	for _, rule := range g.Rules {
		steps = append(steps, rule.Steps...)
	}
	return steps
}

// Tests yields the test of each element of the rules, and then those of the tree rules.
func (g *Grammar) Tests() iter.Seq[*Test] {
	var tests []*Test
	for _, step := range g.Steps() {
		for _, e := range step.Elements {
			if e.Test != nil {
				tests = append(tests, e.Test)
			}
		}
	}
	for _, rule := range g.TreeRules {
		for _, clause := range rule.Pattern.Clauses() {
			for _, t := range clause.Tests {
				tests = append(tests, t.Test)
			}
		}
	}
	return slices.Values(tests)
}

// A Relation is a kind of arc.
type Relation struct {
	engine.Relation
	Pos   diag.Pos
	Type  string
	Roles []Role // of a pattern's plain elements, in order
}

// BaseLabel returns a label without its subtype: nsubj for nsubj:pass.
func BaseLabel(label string) string {
	base, _, _ := strings.Cut(label, ":")
	return base
}

// A Class is a named set of words.
type Class struct {
	Name  string // with its $
	Pos   diag.Pos
	Words []string // sorted
	Used  bool     // by a rule, a shortcut or another class
	// Replaces is the line of an earlier class of this name, whose words are lost; or nil.
	Replaces *diag.Line
}

// A Shortcut is a line of tagset.conf. Its test is also part of each element that uses it.
type Shortcut struct {
	Pos  diag.Pos
	Test *Test
}

// A Section is a run of rules that is applied in passes. Its numbers are indexes into Grammar.Rules.
type Section struct {
	engine.Section
	Pos diag.Pos // none for the rules before the first Section line
}

// A Rule is a block of one or more steps.
type Rule struct {
	engine.Rule
	Source []*diag.Line
	Steps  []*Step
	Times  int // how often it is applied in a row, or engine.UntilDone
}

// Last returns the step that removes words.
func (r *Rule) Last() *Step { return r.Steps[len(r.Steps)-1] }

// A Step is a pattern and what a match of it does.
type Step struct {
	Pos         diag.Pos
	Relation    *Relation
	Elements    []*Element
	Agreement   []string   // features
	AgreementAt []diag.Pos // where each is written
	Updates     []Update   // in the order in which they apply
}

// A Role is the part that an element's word plays in the arc.
type Role uint8

// The roles.
const (
	Context Role = iota
	Head
	Dependent
	Relator
)

// A Kind says how many words an element matches.
type Kind uint8

// The kinds of element. The last three match no word.
const (
	One         Kind = iota
	Optional         // [T]?
	Star             // [T]*
	Plus             // [T]+
	NotNext          // -[T]
	NotPrevious      // --[T]
	Start            // ^
)

// An Element is one item of a pattern.
type Element struct {
	Pos     diag.Pos
	Kind    Kind
	Role    Role
	Test    *Test // nil for Start
	Removed bool  // its words go when its step, the last, matches
}

// An Action is what an update does to its word.
type Action uint8

// The actions.
const (
	Inherit Action = iota // take the dependent's value
	Set
	Declare // Set, where the word lacks the feature
	Retag   // set the tag, and fit the features to it
)

// An Update changes one feature of the head, or for Keep of the dependent. The tag counts as a feature.
type Update struct {
	Pos     diag.Pos
	Word    Role // Head or Dependent
	Action  Action
	Feature string
	Value   string
	From    string // if not empty, the value is that of this feature of the same word
}
