package direct

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
	"github.com/deppc/deppc/runtime/engine"
)

// define makes the calls of a tree rule's generated function.
func define(p *engine.TreePattern, r *ir.TreeRule, l *layout.Layout) {
	nodes := make([]engine.TreeNode, r.Pattern.NodeCount)
	chosen := r.Pattern.MatchNodes()
	declare := func(c *engine.TreeClause, number int) {
		if slices.Contains(chosen, number) {
			nodes[number] = c.Each(nil)
		} else {
			nodes[number] = c.Some(nil)
		}
	}
	for _, number := range r.Pattern.Mentioned() {
		declare(&p.TreeClause, number)
	}
	constrain(&p.TreeClause, &r.Pattern.Clause, nodes, l)
	for i, clause := range r.Pattern.Optional {
		maybe := p.Maybe()
		for _, node := range clause.Nodes {
			declare(maybe, node.Number)
		}
		constrain(maybe, &r.Pattern.Optional[i], nodes, l)
	}
	for i := range r.Pattern.Negations {
		not, negation := p.Not(), &r.Pattern.Negations[i]
		for _, number := range r.Pattern.NewIn(negation) {
			nodes[number] = not.Some(nil)
		}
		constrain(not, negation, nodes, l)
	}
	for _, v := range r.Revisions {
		p.Revise(engine.Revision{Move: v.Move, Word: nodes[v.Word], Head: nodes[v.Head], Label: v.Label, Feature: v.Feature, Value: v.Value})
	}
}

func constrain(c *engine.TreeClause, clause *ir.Clause, nodes []engine.TreeNode, l *layout.Layout) {
	for _, t := range clause.Tests {
		c.Test(nodes[t.Node], l.Test(t.Test))
	}
	for _, link := range clause.Links {
		c.Link(nodes[link.From], link.Kind, nodes[link.To], link.Labels...)
	}
}
