package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// maxRecursivity is a hundred times what real grammars ask for.
const maxRecursivity = 1000

func (c *checker) repeats(o *syntax.Operator) int {
	if len(o.Arguments) == 0 {
		return 0
	}
	n, err := strconv.Atoi(o.Arguments[0].Name.Text)
	if err != nil || n > maxRecursivity || len(o.Arguments) > 1 {
		c.faults.Errorf(o.Line.At(o.Arguments[0].Name.Offset), "Recursivity takes one number from 0 to %d", maxRecursivity)
	}
	return n
}

// stepOperator adds an operator that belongs to one step.
func (c *checker) stepOperator(step *ir.Step, o *syntax.Operator) {
	needsDependent := o.Kind == syntax.Agreement || o.Kind == syntax.Inherit
	if needsDependent && step.Relation != nil && len(step.Relation.Roles) == 1 {
		c.faults.Warnf(o.Line.Start(), "this line is ignored: %s needs a dependent, and %s has none", o.Kind, step.Relation.Name)
		return
	}
	for _, a := range o.Arguments {
		if o.Kind == syntax.Agreement {
			step.Agreement = append(step.Agreement, c.spell(a.Name.Text))
		} else {
			step.Updates = append(step.Updates, c.update(o, a))
		}
	}
}

var actions = map[syntax.OperatorKind]ir.Action{
	syntax.Inherit: ir.Inherit, syntax.Add: ir.Set, syntax.Declare: ir.Declare, syntax.Corr: ir.Set,
}

func (c *checker) update(o *syntax.Operator, a syntax.Argument) ir.Update {
	u := ir.Update{Pos: o.Line.At(a.Name.Offset), Action: actions[o.Kind], Feature: c.spell(a.Name.Text), Value: a.Value.Text}
	if o.Kind == syntax.Corr && u.Feature == "tag" {
		u.Action = ir.Retag
	}
	switch at := o.Line.At(a.Value.Offset); {
	case u.Feature == "pos":
		c.faults.Errorf(u.Pos, "pos is a word's place in the input, and cannot be changed")
	case a.Copy:
		u.Value, u.From = "", c.spell(a.Value.Text)
	case strings.Contains(u.Value, "\t") || strings.Contains(u.Value, "|") && u.Feature != "lemma" && u.Feature != "token":
		c.faults.Errorf(at, "a feature takes one value, with no | or tab in it")
	case u.Feature == "tag" && o.Kind != syntax.Inherit:
		// As in the original, the word takes the name itself, and not what tagset.conf makes of it.
		if u.Value = canonicalTag(u.Value); c.tags[a.Value.Text].single != u.Value {
			c.faults.Warnf(at, "tagset.conf makes %.60[1]s stand for other tags, so %.60[1]s in a pattern may not match this word", a.Value.Text)
		}
	}
	return u
}

// spell gives a feature's name the grammar's one spelling.
func (c *checker) spell(feature string) string {
	if feature = canonicalFeature(feature); feature == "gender" && c.grammar.Spelling.Genre {
		return "genre"
	}
	return feature
}

// inOrder sorts operators as they apply: the order of their lines does not count.
func inOrder(operators []*syntax.Operator) []*syntax.Operator {
	order := []syntax.OperatorKind{syntax.Inherit, syntax.Add, syntax.Declare, syntax.Corr}
	return slices.SortedStableFunc(slices.Values(operators), func(a, b *syntax.Operator) int {
		return slices.Index(order, a.Kind) - slices.Index(order, b.Kind)
	})
}
