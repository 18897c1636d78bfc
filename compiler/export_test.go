package compiler

import "github.com/deppc/deppc/compiler/internal/ir"

// IR lets tests run a grammar in other ways.
func (g *Grammar) IR() *ir.Grammar { return g.loaded.IR }
