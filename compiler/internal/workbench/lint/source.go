package lint

import (
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
)

// A source finds, by their lines, the parts of the syntax tree that the IR was made from.
// The IR has shortcuts spelt out and equal tests merged, so only the tree can place a warning.
type source struct {
	steps     map[*diag.Line]*syntax.Step
	patterns  map[*diag.Line]*syntax.TreePattern
	shortcuts map[*diag.Line]*syntax.Shortcut
}

func newSource(g *syntax.Grammar) *source {
	s := &source{map[*diag.Line]*syntax.Step{}, map[*diag.Line]*syntax.TreePattern{}, map[*diag.Line]*syntax.Shortcut{}}
	for _, entry := range g.Rules {
		if entry.TreeRule != nil {
			s.patterns[entry.Lines[0].Line] = entry.TreeRule.Pattern
			continue
		}
		for _, step := range entry.Rule.Steps {
			s.steps[step.Line.Line] = step
		}
	}
	for _, shortcut := range g.Shortcuts {
		s.shortcuts[shortcut.Line.Line] = shortcut
	}
	return s
}

// A writtenTest is a test as its line has it.
type writtenTest struct {
	line    *syntax.Line
	choices syntax.Test
}

func (s *source) shortcut(shortcut ir.Shortcut) writtenTest {
	parsed := s.shortcuts[shortcut.Pos.Line]
	return writtenTest{parsed.Line, parsed.Test}
}

func (s *source) element(step *ir.Step, i int) writtenTest {
	parsed := s.steps[step.Pos.Line]
	return writtenTest{parsed.Line, parsed.Elements[i].Choices()}
}

// node returns all the tests that a tree pattern writes for one of its nodes.
func (s *source) node(node ir.Node) writtenTest {
	parsed := s.patterns[node.Pos.Line]
	w := writtenTest{line: parsed.Line}
	for _, clause := range parsed.Clauses {
		for _, n := range clause.Nodes() {
			if n.Pos.Offset == node.Pos.Offset || node.Name != "" && n.Name().Value == node.Name {
				w.choices = append(w.choices, n.Test...)
			}
		}
	}
	return w
}

// agreement returns where a step asks for agreement on a feature.
func (s *source) agreement(step *ir.Step, feature string) diag.Pos {
	for _, o := range s.steps[step.Pos.Line].Operators {
		for _, name := range o.Features {
			if o.Line.Keyword == syntax.Agreement && core.CanonicalFeature(name.Value) == feature {
				return o.Line.Place(name)
			}
		}
	}
	return step.Pos
}

// feature returns the first place where the test names a feature. One that comes from a shortcut has none.
func (w writtenTest) feature(name string) (at diag.Pos, ok bool) {
	for _, c := range syntax.Constraints(w.choices) {
		if core.CanonicalFeature(c.Feature.Value) == name {
			return w.line.Place(c.Feature), true
		}
	}
	return at, false
}

// value returns the first place where the test has a value of a feature, written as it is.
func (w writtenTest) value(feature, value string) (at diag.Pos, ok bool) {
	for _, c := range syntax.Constraints(w.choices) {
		for _, alternative := range syntax.Items(c.Values) {
			if alternative.Value == value && value != "" && core.CanonicalFeature(c.Feature.Value) == feature {
				return w.line.Place(alternative), true
			}
		}
	}
	return at, false
}

// tag returns the first place where the test has a tag, written as it is.
func (w writtenTest) tag(name string) (at diag.Pos, ok bool) {
	for _, choice := range w.choices {
		if choice.Tag.Value == name {
			return w.line.Place(choice.Tag), true
		}
	}
	return at, false
}
