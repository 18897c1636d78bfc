package compiler

import (
	"github.com/deppc/deppc/compiler/internal/interp"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// Parser returns a parser that interprets the grammar. It gives the results of generated code, more slowly.
func (g *Grammar) Parser() *dep.Parser {
	return engine.NewParser(func() engine.Worker { return interp.NewWorker(g.ir) })
}
