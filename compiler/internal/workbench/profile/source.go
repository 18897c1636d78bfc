package profile

import (
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// A source is a rule, a tree rule or an Uncross line as it is written.
type source struct {
	id      *core.Rule // as traces name it
	line    *diag.Line // its first
	lines   []*diag.Line
	isBlock bool
}

// sourcesOf returns a grammar's rules in the order in which they run.
func sourcesOf(g *ir.Grammar) (sources []source) {
	for _, r := range g.Rules {
		sources = append(sources, source{&r.Rule, r.Steps[0].Pos.Line, r.Source, len(r.Steps) > 1})
	}
	for _, r := range g.TreeRules {
		sources = append(sources, source{&r.Rule, r.Pattern.Nodes[0].Pos.Line, r.Source, false})
	}
	for _, u := range g.Uncross {
		line := &diag.Line{File: u.Rule.File, Number: u.Rule.Line, Text: "Uncross: " + u.Label}
		sources = append(sources, source{u.Rule, line, []*diag.Line{line}, false})
	}
	return sources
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
