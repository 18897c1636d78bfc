package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// repeats warns of a rule that is written again with nothing in between to give it new work.
// After a rule that removes words, or changes what it reads, a repeat is a way to order a grammar.
func (l *linter) repeats() {
	lastSeen, sections := map[string]int{}, l.grammar.Sections
	lastRemoval, lastChange := -1, map[string]int{} // the latter by feature
	for i, rule := range l.grammar.Rules {
		if len(sections) > 0 && sections[0].First == i { // its rules run when the earlier ones no longer do
			clear(lastSeen)
			sections = sections[1:]
		}
		key, reads := describe(rule)
		if earlier, seen := lastSeen[key]; seen && (lastRemoval <= earlier || looksAtOneWord(rule)) &&
			!slices.ContainsFunc(reads, func(feature string) bool { return lastChange[feature] > earlier }) {
			l.warnf(diag.Doubtful, rule.Steps[0].Pos,
				"this repeats the rule at %s; delete it, or use Repeat to apply a rule several times",
				l.grammar.Rules[earlier].Steps[0].Pos.Line)
		}
		lastSeen[key] = i
		if removes(rule) {
			lastRemoval = i
		}
		for _, step := range rule.Steps {
			for _, u := range step.Updates {
				lastChange[core.CanonicalFeature(u.Feature)] = i
			}
			if step.Relation.Lexical {
				lastChange["lemma"], lastChange["token"] = i, i
			}
		}
	}
}

func removes(rule *ir.Rule) bool {
	return slices.ContainsFunc(rule.Last().Elements, func(e *ir.Element) bool { return e.Removed })
}

func looksAtOneWord(rule *ir.Rule) bool {
	return len(rule.Steps) == 1 && len(rule.Last().Elements) == 1
}

// describe returns a text that rules of one meaning share, and the features that the rule reads or sets.
func describe(rule *ir.Rule) (key string, features []string) {
	var text strings.Builder
	for _, step := range rule.Steps {
		fmt.Fprintf(&text, "\n%s %q", step.Relation.Name, slices.Sorted(slices.Values(step.Agreement)))
		features = append(features, step.Agreement...)
		for _, e := range step.Elements {
			fmt.Fprint(&text, " ", e.Kind, e.Role, e.Removed)
			if e.Test != nil {
				text.WriteString(describeTest(e.Test))
				e.Test.Atoms(func(a *ir.Atom) { features = append(features, a.Feature) })
			}
		}
		for _, u := range step.Updates {
			fmt.Fprintf(&text, " %d %d %q %q %q", u.Word, u.Action, u.Feature, u.Value, u.From)
			features = append(features, u.Feature, u.From)
		}
	}
	for i, feature := range features {
		features[i] = core.CanonicalFeature(feature)
	}
	return text.String(), features
}

func describeTest(t *ir.Test) string {
	if t.Atom != nil {
		return fmt.Sprint(" ", t.Atom.ID)
	}
	operands := make([]string, len(t.Flat()))
	for i, operand := range t.Flat() {
		operands[i] = describeTest(operand)
	}
	slices.Sort(operands)
	return fmt.Sprint(t.All, operands)
}

// alignment warns where a block would remove the wrong word. What goes is decided by lining up the
// steps' elements by index, so each step must have its words at the places where the last step has them.
func (l *linter) alignment(rule *ir.Rule) {
	last := rule.Last().Elements
	removesAll := slices.ContainsFunc(last, func(e *ir.Element) bool { return e.Role == ir.Head && e.Removed })
	if !removes(rule) || removesAll {
		return
	}
	for _, step := range rule.Steps[:len(rule.Steps)-1] {
		for i, e := range step.Elements {
			if fault := l.misfit(e, last, i); fault != "" {
				l.warnf(diag.Doubtful, e.Pos, "the steps do not line up: this is element %d, and %s; "+
					"give every step the same elements, with [ ] around those that it does not link",
					i+1, fault)
				break
			}
		}
	}
}

// misfit says what is wrong with element i of an earlier step, if anything is.
func (l *linter) misfit(e *ir.Element, last []*ir.Element, i int) string {
	switch {
	case e.Role == ir.Context:
		return ""
	case i >= len(last) || last[i].Kind > ir.Plus:
		if e.Role == ir.Head {
			return ""
		}
		return "the last step has no word there, so this one is not removed"
	case last[i].Kind == ir.Star || last[i].Kind == ir.Plus:
		return "the last step has a run of words there, all of which are removed"
	}
	own, other := l.words.tagsOf(e.Test), l.words.tagsOf(last[i].Test)
	if len(own) == 0 || len(other) == 0 || len(common(own, other)) > 0 || e.Role == ir.Head && last[i].Role != ir.Context {
		return ""
	}
	return "the last step has " + list(other) + " there, so the block removes the wrong words"
}
