// Package trace parses and keeps what each rule did, for the tools that
// explain a grammar to its writer.
package trace

import (
	"context"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// A Parser parses one sentence at a time, with tracing on.
type Parser struct {
	public *dep.Parser
	worker tracer
}

type tracer struct {
	*engine.Matcher
	last *engine.Sentence
}

func (t *tracer) Parse(s *engine.Sentence) {
	s.Tracing, t.last = true, s
	t.Matcher.Parse(s)
}

// NewParser returns a parser for the grammar. Once ctx is done, it leaves each analysis unfinished.
func NewParser(ctx context.Context, g *ir.Grammar) *Parser {
	p := &Parser{worker: tracer{Matcher: direct.NewWorker(g)}}
	if ctx.Done() != nil {
		p.worker.Stop = func() bool { return ctx.Err() != nil }
	}
	p.public = engine.NewParser(func() engine.Worker { return &p.worker })
	return p
}

// StopAfter leaves an analysis unfinished once its trace has that many steps.
func (p *Parser) StopAfter(steps int) {
	stop := p.worker.Stop
	p.worker.Stop = func() bool { return len(p.worker.last.Trace) >= steps || stop != nil && stop() }
}

// Public returns the same parser, for a caller that needs no trace.
func (p *Parser) Public() *dep.Parser { return p.public }

// Parse analyses s, and returns the engine's view of it, which has the trace.
func (p *Parser) Parse(s *dep.Sentence) *engine.Sentence {
	p.public.Parse(s)
	return p.worker.last
}
