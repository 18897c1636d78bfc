package compiler

import (
	"sync"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// Parser returns a parser that runs the grammar as it is. It gives the results of generated code, a little more slowly.
func (g *Grammar) Parser() *dep.Parser {
	prepared := sync.OnceValue(func() *engine.Prepared { return direct.Prepare(g.ir) })
	return core.NewParser(func() core.Worker { return prepared().NewMatcher() })
}
