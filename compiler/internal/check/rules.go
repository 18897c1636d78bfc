package check

import (
	"iter"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// Real patterns have at most a dozen elements, and real blocks as many steps.
const maxElements, maxSteps = 100, 100

func steps(rules []*syntax.Rule) iter.Seq[*syntax.Step] {
	return func(yield func(*syntax.Step) bool) {
		for _, rule := range rules {
			for _, step := range rule.Steps {
				if !yield(step) {
					return
				}
			}
		}
	}
}

// rule lowers a rule. The result is whole only if no error was reported.
func (c *checker) rule(parsed *syntax.Rule) *ir.Rule {
	first := parsed.Lines[0]
	rule := &ir.Rule{Source: parsed.Lines, Times: 1}
	rule.File, rule.Line = first.Name, first.Number
	if len(parsed.Steps) > maxSteps {
		c.faults.Errorf(first.Start(), "a block may have at most %d steps", maxSteps)
		return rule
	}
	removal := syntax.Uniq
	for i, s := range parsed.Steps {
		step := c.step(s)
		rule.Steps = append(rule.Steps, step)
		for _, o := range inOrder(s.Operators) {
			switch ofRule := o.Kind == syntax.Recursivity || o.Kind == syntax.NoUniq || o.Kind == syntax.Remove; {
			case !ofRule:
				c.stepOperator(step, o)
			case i < len(parsed.Steps)-1:
				c.faults.Warnf(o.Line.Start(), "this line is ignored: %s belongs under the last step of its block", o.Kind)
			case o.Kind == syntax.Recursivity:
				rule.Times = c.repeats(o) + 1
			case removal != syntax.Uniq && removal != o.Kind:
				c.faults.Warnf(o.Line.Start(), "NoUniq and Remove contradict each other; nothing is removed")
				removal = syntax.NoUniq
			default:
				removal = o.Kind
			}
		}
	}
	if !c.faults.Failed() && removal != syntax.NoUniq && !c.options.KeepDependents {
		markRemoved(rule, removal == syntax.Remove)
	}
	return rule
}

// markRemoved lines the steps' elements up by index. One that is plain in any step goes, unless it is the last head.
func markRemoved(rule *ir.Rule, everything bool) {
	for i, e := range rule.Last().Elements {
		plain := slices.ContainsFunc(rule.Steps, func(s *ir.Step) bool {
			return i < len(s.Elements) && s.Elements[i].Role != ir.Context
		})
		e.Removed = e.Kind <= ir.Plus && (everything || plain && e.Role != ir.Head)
	}
}

func (c *checker) step(parsed *syntax.Step) *ir.Step {
	step := &ir.Step{Pos: parsed.Line.Start()}
	if name := parsed.Name.Text; name != "" {
		relation, declared := c.relations[name]
		if step.Relation = relation; !declared {
			c.faults.Errorf(step.Pos, "unknown relation %.60s; %s", name, c.suggestRelation(name))
		}
	}
	if len(parsed.Elements) > maxElements {
		c.faults.Errorf(step.Pos, "a pattern may have at most %d elements", maxElements)
		return step
	}
	var plain []*ir.Element
	for _, e := range parsed.Elements {
		element := c.element(e, parsed.Line)
		if step.Elements = append(step.Elements, element); e.Test != nil {
			plain = append(plain, element)
		}
	}
	if step.Relation != nil && parsed.Elements != nil {
		c.assignRoles(step, plain)
	}
	return step
}

var roleNames = map[ir.Role]string{ir.Head: "head", ir.Dependent: "dependent", ir.Relator: "relator"}

func (c *checker) assignRoles(step *ir.Step, plain []*ir.Element) {
	roles := step.Relation.Roles
	if len(plain) == len(roles) {
		for i, e := range plain {
			e.Role = roles[i]
		}
		return
	}
	var names []string
	for _, role := range roles {
		names = append(names, roleNames[role])
	}
	at, advice := step.Pos, "only context goes in [ ]"
	if len(plain) > len(roles) {
		at, advice = plain[len(roles)].Pos, "put context in [ ]"
	}
	c.faults.Errorf(at, "%s is of type %s, which needs %d outside brackets (%s), but the pattern has %d; %s",
		step.Relation.Name, step.Relation.Type, len(roles), strings.Join(names, ", "), len(plain), advice)
}

var elementKinds = map[string]ir.Kind{
	"": ir.One, "[": ir.One, "[?": ir.Optional, "[*": ir.Star, "[+": ir.Plus, "-[": ir.NotNext, "--[": ir.NotPrevious,
}

func (c *checker) element(parsed *syntax.Element, line *diag.Line) *ir.Element {
	e := &ir.Element{Pos: line.At(parsed.Pos.Offset), Kind: ir.Start}
	if parsed.Anchor {
		return e
	}
	var ok bool
	if e.Kind, ok = elementKinds[parsed.Opening+parsed.Repeat]; !ok {
		c.faults.Errorf(e.Pos, "%[1]s can only follow context, as in [ADV]%[1]s", parsed.Repeat)
	}
	e.Test = c.elementTest(slices.Concat(parsed.Test, parsed.Context), line)
	return e
}
