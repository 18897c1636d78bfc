package lint

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
)

// A source has the lines that the IR was made from.
// The IR has shortcuts spelt out and equal tests merged, so only their tokens can place a warning.
type source map[*diag.Line]*syntax.Line

func newSource(g *syntax.Grammar) source {
	s := source{}
	for _, entry := range g.Rules {
		for _, line := range entry.Lines {
			s[line.Line] = line
		}
	}
	for _, shortcut := range g.Shortcuts {
		s[shortcut.Line.Line] = shortcut.Line
	}
	return s
}

// A writtenTest is the tokens of one test, or of a line of them.
type writtenTest struct {
	line   *syntax.Line
	tokens []syntax.Word
}

func (s source) lineAt(at diag.Pos) writtenTest { return writtenTest{s[at.Line], s[at.Line].Tokens()} }

// test returns the first test from an offset on: the part up to the next tag that no | joins to it.
func (w writtenTest) test(offset int) writtenTest {
	start := slices.IndexFunc(w.tokens, func(t syntax.Word) bool { return t.Pos.Offset >= offset && t.Type == syntax.TagToken })
	end := start + 1
	for end < len(w.tokens) && (w.tokens[end].Type != syntax.TagToken || w.tokens[end-1].Value == "|") {
		end++
	}
	return writtenTest{w.line, w.tokens[start:end]}
}

// node returns all the tests that a tree pattern writes for one of its nodes.
func (w writtenTest) node(node ir.Node) writtenTest {
	if node.Name == "" {
		return w.test(node.Pos.Offset)
	}
	all := writtenTest{line: w.line}
	for _, t := range w.tokens {
		if t.Type == syntax.NameOfTestToken && t.Value == node.Name {
			all.tokens = append(all.tokens, w.test(t.Pos.Offset).tokens...)
		}
	}
	return all
}

// find returns the place of the first token that passes a test. What comes from a shortcut has none.
func (w writtenTest) find(passes func(syntax.Word) bool) (at diag.Pos, ok bool) {
	if i := slices.IndexFunc(w.tokens, passes); i >= 0 {
		return w.line.Place(w.tokens[i]), true
	}
	return at, false
}

func (w writtenTest) tag(name string) (at diag.Pos, ok bool) {
	return w.find(func(t syntax.Word) bool { return t.Type == syntax.TagToken && t.Value == name })
}

func (w writtenTest) feature(name string) (at diag.Pos, ok bool) {
	return w.find(func(t syntax.Word) bool {
		return t.Type == syntax.FeatureToken && core.CanonicalFeature(t.Value) == name
	})
}

func (w writtenTest) value(feature, value string) (at diag.Pos, ok bool) {
	isOfFeature := false
	return w.find(func(t syntax.Word) bool {
		if t.Type == syntax.FeatureToken {
			isOfFeature = core.CanonicalFeature(t.Value) == feature
		}
		return isOfFeature && t.Type == syntax.ValueToken && t.Value == value && value != ""
	})
}
