// Package direct drives the engine straight from a grammar's IR, with no Go toolchain.
// It makes the calls that generated code makes, from tables instead of from compiled functions.
package direct

import (
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
	"github.com/deppc/deppc/runtime/engine"
)

// Prepare returns a grammar that is ready to run. Its traces and arcs point to the IR's own rules and relations.
func Prepare(g *ir.Grammar) *engine.Prepared {
	l := layout.New(g)
	tables := l.Tables
	for _, s := range l.Steps {
		entry := s.Entry
		entry.Apply = newStep(s, l.FirstScratch()).apply
		tables.Steps = append(tables.Steps, entry)
	}
	for _, r := range g.TreeRules {
		tables.TreeRules = append(tables.TreeRules, engine.TreeRule{Rule: &r.Rule, Define: func(p *engine.TreePattern) { define(p, r, l) }})
	}
	return engine.Prepare(&tables)
}

// NewWorker returns a worker with tables of its own. For many workers, call Prepare once.
func NewWorker(g *ir.Grammar) *engine.Matcher { return Prepare(g).NewMatcher() }

// PrepareRules returns tree rules alone, for searchers to match and apply by their index.
func PrepareRules(rules ...*ir.TreeRule) *engine.Prepared {
	return Prepare(&ir.Grammar{TreeRules: rules})
}

// PrepareSearch returns patterns for searchers to match by their index.
// A match has a word for each of the pattern's MatchNodes.
func PrepareSearch(patterns ...*ir.TreePattern) *engine.Prepared {
	rules := make([]*ir.TreeRule, len(patterns))
	for i, p := range patterns {
		rules[i] = &ir.TreeRule{Pattern: p}
	}
	return PrepareRules(rules...)
}
