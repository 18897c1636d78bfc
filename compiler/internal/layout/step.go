package layout

import (
	"fmt"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/engine"
)

// A Step is one step of a rule, with its names turned into numbers.
type Step struct {
	*ir.Step
	Rule  *ir.Rule
	Entry engine.Step // all but Apply

	Tests   []engine.Test // by element; nil for ^
	Scratch []int         // by element, counting from the first scratch mask: the mask that holds its words, or engine.None
	needs   []need        // by element
	Agree   []int         // features
	Changes []Change

	KeepsRefused bool // it must not remove a word that failed Agreement in an earlier step
	Deferred     bool // its changes wait until the rule's idioms are joined
}

// A Change is one call that updates a word. It has a Value, a List, a From or Inherited features.
type Change struct {
	Word      ir.Role
	Action    ir.Action
	Feature   int
	Value     engine.Value // or engine.None
	List      int          // an index into ValueLists, or engine.None
	From      int          // the feature to copy, or engine.None
	Inherited []int
}

// HasRole reports whether one of the step's elements plays the role.
func (s *Step) HasRole(role ir.Role) bool { return slices.Contains(s.Relation.Roles, role) }

func (l *Layout) addRule(r *ir.Rule) {
	idioms := slices.ContainsFunc(r.Steps, func(s *ir.Step) bool { return s.Relation.Lexical })
	refuses := slices.ContainsFunc(r.Steps[:len(r.Steps)-1], func(s *ir.Step) bool { return s.Agreement != nil })
	for i, step := range r.Steps {
		s := l.newStep(step)
		s.Rule = r
		if i == 0 {
			s.Entry.Rule, s.Entry.Times, s.Entry.Idioms = &r.Rule, r.Times, idioms
		}
		if step == r.Last() {
			s.KeepsRefused, s.Deferred = refuses, idioms && len(s.Changes) > 0
		}
		if !refuses { // a refusal lasts for one application, so each must look at every word again
			s.measureReach()
		}
		l.Steps = append(l.Steps, s)
	}
}

func (l *Layout) newStep(step *ir.Step) *Step {
	s := &Step{Step: step, Tests: make([]engine.Test, len(step.Elements)), Scratch: make([]int, len(step.Elements))}
	s.needs = make([]need, len(step.Elements))
	count := 0
	for i, e := range step.Elements {
		if e.Test != nil {
			s.Tests[i], s.needs[i] = l.Test(e.Test), l.need(e.Test)
		}
		s.Scratch[i] = engine.None
		if e.Kind == ir.Optional || e.Kind == ir.Star || e.Kind == ir.Plus || e.Kind == ir.NotPrevious {
			s.Scratch[i] = count
			count++
		}
	}
	l.Scratch = max(l.Scratch, count)
	for _, feature := range step.Agreement {
		s.Agree = append(s.Agree, l.feature(feature))
	}
	for updates := step.Updates; len(updates) > 0; {
		count := 1
		for count < len(updates) && goTogether(updates[0], updates[count]) {
			count++
		}
		s.Changes, updates = append(s.Changes, l.change(updates[:count])), updates[count:]
	}
	if onlyDeclares(step) && !slices.ContainsFunc(step.Updates, func(u ir.Update) bool { return l.isManyValued[u.Feature] }) {
		for _, u := range step.Updates {
			s.Entry.Lacks = append(s.Entry.Lacks, l.feature(u.Feature))
		}
	}
	s.chooseFilter()
	return s
}

// onlyDeclares reports whether a step does nothing where its head has all the features that it declares.
func onlyDeclares(step *ir.Step) bool {
	return len(step.Relation.Roles) == 1 &&
		!slices.ContainsFunc(step.Elements, func(e *ir.Element) bool { return e.Removed }) &&
		!slices.ContainsFunc(step.Updates, func(u ir.Update) bool { return u.Action != ir.Declare })
}

// goTogether reports whether the engine can make two updates at once.
func goTogether(a, b ir.Update) bool {
	return a.Word == b.Word && a.Action == b.Action && (a.Action == ir.Inherit || isPlain(a) && isPlain(b))
}

func isPlain(u ir.Update) bool {
	return (u.Action == ir.Set || u.Action == ir.Declare) && u.From == "" && u.Feature != "tag" && u.Feature != "token" && u.Feature != "lemma"
}

func (l *Layout) change(updates []ir.Update) Change {
	u := updates[0]
	c := Change{Word: u.Word, Action: u.Action, Feature: l.feature(u.Feature), Value: engine.None, List: engine.None, From: engine.None}
	switch {
	case u.Action == ir.Inherit:
		for _, u := range updates {
			c.Inherited = append(c.Inherited, l.feature(u.Feature))
		}
	case len(updates) > 1:
		var values []engine.Value
		for _, u := range updates {
			values = append(values, l.value(u.Feature, u.Value))
		}
		c.List = number(l.valueLists, fmt.Sprint(values), &l.Tables.ValueLists, values)
	case u.From != "":
		c.From = l.feature(u.From)
	default:
		c.Value = l.value(u.Feature, u.Value)
	}
	return c
}
