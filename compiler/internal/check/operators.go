package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
)

// maxRecursivity is a hundred times what real grammars ask for.
const maxRecursivity = 1000

func (c *checker) repeats(o *syntax.Operator) int {
	n, err := strconv.Atoi(o.Times.Value)
	if err != nil || n > maxRecursivity {
		kind := diag.Malformed
		if n > maxRecursivity {
			kind = diag.OverLimit
		}
		c.faults.Errorf(kind, o.Line.Place(o.Times), "Recursivity takes one number from 0 to %d", maxRecursivity)
	}
	return n
}

// stepOperator adds an operator that belongs to one step.
func (c *checker) stepOperator(step *ir.Step, o *syntax.Operator) {
	kind := o.Line.Keyword
	if (o.Features != nil || kind == syntax.Keep) && step.Relation != nil && len(step.Relation.Roles) == 1 {
		c.faults.Warnf(diag.Ignored, o.Line.Start(), "this line is ignored: %s needs a dependent, and %s has none", kind, step.Relation.Name)
		return
	}
	for _, feature := range syntax.Items(o.Features) {
		if kind == syntax.Agreement {
			step.Agreement = append(step.Agreement, core.CanonicalFeature(feature.Value))
			step.AgreementAt = append(step.AgreementAt, o.Line.Place(feature))
		} else {
			step.Updates = append(step.Updates, c.update(ir.Inherit, feature, o.Line))
		}
	}
	for _, s := range o.Settings {
		step.Updates = append(step.Updates, c.setting(s, o.Line))
	}
}

func (c *checker) update(action ir.Action, feature syntax.Word, line *syntax.Line) ir.Update {
	u := ir.Update{Pos: line.Place(feature), Word: ir.Head, Action: action, Feature: core.CanonicalFeature(feature.Value)}
	if line.Keyword == syntax.Keep {
		u.Word = ir.Dependent
	}
	if u.Feature == "pos" {
		c.faults.Errorf(diag.Invalid, u.Pos, "pos is a word's place in the input, and cannot be changed")
	}
	return u
}

func (c *checker) setting(s *syntax.Setting, line *syntax.Line) ir.Update {
	action := ir.Set
	switch {
	case line.Keyword == syntax.Declare:
		action = ir.Declare
	case line.Keyword == syntax.Corr && s.Feature.Value == "tag":
		action = ir.Retag
	}
	u := c.update(action, s.Feature, line)
	u.Value, u.From = s.Text(), core.CanonicalFeature(s.Source.Value)
	switch at := line.Place(s.Value); {
	case u.Feature == "pos" || u.From != "":
	case strings.Contains(u.Value, "\t") || strings.Contains(u.Value, "|") && u.Feature != "lemma" && u.Feature != "token":
		c.faults.Errorf(diag.Invalid, at, "a feature takes one value, with no | or tab in it")
	case u.Feature == "tag" && c.tags[u.Value] == nil: // the name of a mark
		u.Value = syntax.Punctuation[u.Value]
	case u.Feature == "tag":
		// As in the original, the word takes the name itself, and not what tagset.conf makes of it.
		name := u.Value
		u.Value = core.CanonicalTag(name)
		if c.tags[name].single != u.Value {
			c.faults.Warnf(diag.Doubtful, at, "tagset.conf makes %.60[1]s stand for other tags, so %.60[1]s in a pattern may not match this word", name)
		}
	}
	return u
}

// inOrder sorts operators as they apply: the order of their lines does not count.
func inOrder(operators []*syntax.Operator) []*syntax.Operator {
	if len(operators) < 2 {
		return operators
	}
	order := []syntax.Keyword{syntax.Inherit, syntax.Add, syntax.Declare, syntax.Corr, syntax.Keep}
	return slices.SortedStableFunc(slices.Values(operators), func(a, b *syntax.Operator) int {
		return slices.Index(order, a.Line.Keyword) - slices.Index(order, b.Line.Keyword)
	})
}
