package check

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/engine"
)

// Real patterns have at most a dozen elements, and real blocks as many steps.
const maxElements, maxSteps = 100, 100

// rule lowers a rule. The result is whole only if no error was reported.
func (c *checker) rule(entry *syntax.Entry, place engine.Rule) *ir.Rule {
	rule := &ir.Rule{Rule: place, Source: entry.Source(), Times: 1}
	if len(entry.Steps) > maxSteps {
		c.faults.Errorf(diag.OverLimit, entry.Lines[0].Start(), "a block may have at most %d steps", maxSteps)
		return rule
	}
	removal := syntax.Uniq
	for i, s := range entry.Steps {
		step := c.step(s)
		rule.Steps = append(rule.Steps, step)
		for _, o := range inOrder(s.Operators) {
			switch kind := o.Line.Keyword; {
			case kind != syntax.Recursivity && kind != syntax.Repeat && kind != syntax.NoUniq && kind != syntax.Remove:
				c.stepOperator(step, o)
			case i < len(entry.Steps)-1:
				c.faults.Warnf(diag.Ignored, o.Line.Start(), "this line is ignored: %s belongs under the last step of its block", kind)
			case kind == syntax.Repeat:
				rule.Times = engine.UntilDone
			case kind == syntax.Recursivity:
				rule.Times = c.repeats(o) + 1
			case removal != syntax.Uniq && removal != kind:
				c.faults.Warnf(diag.Doubtful, o.Line.Start(), "NoUniq and Remove contradict each other; nothing is removed")
				removal = syntax.NoUniq
			default:
				removal = kind
			}
		}
	}
	if !c.faults.Failed() && removal != syntax.NoUniq && !c.options.KeepDependents {
		markRemoved(rule, removal == syntax.Remove)
	}
	return rule
}

// markRemoved marks the elements of the last step whose words are removed. The steps' elements are lined up
// by index: a word goes if its element is outside brackets in any step, unless it is the last step's head or a step keeps it.
func markRemoved(rule *ir.Rule, everything bool) {
	for i, e := range rule.Last().Elements {
		plain := slices.ContainsFunc(rule.Steps, func(s *ir.Step) bool {
			return i < len(s.Elements) && s.Elements[i].Role != ir.Context
		})
		kept := slices.ContainsFunc(rule.Steps, func(s *ir.Step) bool {
			return i < len(s.Elements) && s.Elements[i].Role == ir.Dependent &&
				slices.ContainsFunc(s.Updates, func(u ir.Update) bool { return u.Word == ir.Dependent })
		})
		e.Removed = e.Kind <= ir.Plus && !kept && (everything || plain && e.Role != ir.Head)
	}
}

func (c *checker) step(parsed *syntax.Step) *ir.Step {
	step := &ir.Step{Pos: parsed.Line.Start()}
	if name := parsed.Relation.Value; name != "" {
		relation, declared := c.relations[name]
		step.Relation = relation
		if !declared {
			c.faults.Errorf(diag.UnknownRelation, step.Pos, "unknown relation %.60s; %s", name, c.suggestRelation(name))
		}
	}
	if parsed.Malformed {
		return step
	}
	if len(parsed.Elements) > maxElements {
		c.faults.Errorf(diag.OverLimit, step.Pos, "a pattern may have at most %d elements", maxElements)
		return step
	}
	var plain []*ir.Element
	step.Elements = make([]*ir.Element, 0, len(parsed.Elements))
	for _, e := range parsed.Elements {
		element := c.element(e, parsed.Line)
		step.Elements = append(step.Elements, element)
		if e.Test != nil {
			plain = append(plain, element)
		}
	}
	if step.Relation != nil {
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
	c.faults.Errorf(diag.Invalid, at, "%s is of type %s, which needs %d outside brackets (%s), but the pattern has %d; %s",
		step.Relation.Name, step.Relation.Type, len(roles), strings.Join(names, ", "), len(plain), advice)
}

var elementKinds = map[string]ir.Kind{
	"": ir.One, "[": ir.One, "[?": ir.Optional, "[*": ir.Star, "[+": ir.Plus, "-[": ir.NotNext, "--[": ir.NotPrevious,
}

func (c *checker) element(parsed *syntax.Element, line *syntax.Line) *ir.Element {
	e := &ir.Element{Pos: line.At(parsed.Pos.Offset), Kind: ir.Start}
	if parsed.Anchor {
		return e
	}
	kind, ok := elementKinds[parsed.Opening+parsed.Repeat]
	if !ok {
		c.faults.Errorf(diag.Malformed, e.Pos, "%[1]s can only follow context, as in [ADV]%[1]s", parsed.Repeat)
	}
	e.Kind, e.Test = kind, c.test(parsed.Choices(), line, c.tagTest)
	return e
}
