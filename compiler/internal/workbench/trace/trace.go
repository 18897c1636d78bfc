// Package trace parses and keeps what each rule did, for the tools that
// explain a grammar to its writer.
package trace

import (
	"context"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A Parser parses one sentence at a time, with tracing on.
type Parser struct {
	// MaxSteps, if not 0, leaves an analysis unfinished once its trace has that many.
	MaxSteps int

	matcher  *engine.Matcher
	sentence *core.Sentence
}

// NewParser returns a parser for the grammar. Once ctx is done, it leaves each analysis unfinished.
func NewParser(ctx context.Context, g *ir.Grammar) *Parser {
	p := &Parser{matcher: direct.NewWorker(g)}
	p.matcher.Stop = func() bool { return p.MaxSteps > 0 && len(p.sentence.Trace) >= p.MaxSteps || ctx.Err() != nil }
	return p
}

// Parse analyses s, and fills its trace.
func (p *Parser) Parse(s *core.Sentence) {
	s.Tracing, p.sentence = true, s
	p.matcher.Parse(s)
}
