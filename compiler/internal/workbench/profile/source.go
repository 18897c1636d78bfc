package profile

import (
	"iter"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// A source is a rule, a tree rule or an Uncross line as it is written.
type source struct {
	line    *diag.Line // its first
	lines   []*diag.Line
	isBlock bool
}

// sourcesOf yields a grammar's rules in the order in which they run.
func sourcesOf(g *ir.Grammar) iter.Seq2[*core.Rule, source] {
	return func(yield func(*core.Rule, source) bool) {
		for _, r := range g.Rules {
			if !yield(&r.Rule, source{r.Steps[0].Pos.Line, r.Source, len(r.Steps) > 1}) {
				return
			}
		}
		for _, r := range g.TreeRules {
			if !yield(&r.Rule, source{r.Pattern.Nodes[0].Pos.Line, r.Source, false}) {
				return
			}
		}
		for _, u := range g.Uncross {
			line := &diag.Line{File: u.Rule.File, Number: u.Rule.Line, Text: "Uncross: " + u.Label}
			if !yield(u.Rule, source{line, []*diag.Line{line}, false}) {
				return
			}
		}
	}
}

// pattern returns the start of the rule's first line.
func (r source) pattern() string {
	const shown = 72
	text := []rune(strings.Join(strings.Fields(r.line.Joined()), " "))
	switch {
	case len(text) > shown:
		return string(text[:shown]) + "…"
	case r.isBlock:
		return string(text) + " NEXT …"
	}
	return string(text)
}

// text returns the rule without its layout. It is how one rule is known in two grammars, whatever its line.
func (r source) text() string {
	var text strings.Builder
	for _, line := range r.lines {
		text.WriteString(strings.Join(strings.Fields(strings.TrimSuffix(line.Text, `\`)), ""))
	}
	return text.String()
}
