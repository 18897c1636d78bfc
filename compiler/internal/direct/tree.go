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
	for _, revision := range r.Revisions {
		switch word := nodes[revision.Word]; revision.Move {
		case ir.Attach:
			p.Attach(word, nodes[revision.Head], revision.Label)
		case ir.Relabel:
			p.Label(word, revision.Label)
		case ir.Promote:
			p.Promote(word, revision.Label)
		case ir.Correct:
			p.Correct(word, revision.Feature, revision.Value)
		case ir.Share:
			p.Share(word, nodes[revision.Head], revision.Label)
		}
	}
}

func constrain(c *engine.TreeClause, clause *ir.Clause, nodes []engine.TreeNode, l *layout.Layout) {
	for _, t := range clause.Tests {
		c.Test(nodes[t.Node], l.Test(t.Test))
	}
	for _, link := range clause.Links {
		switch from, to := nodes[link.From], nodes[link.To]; link.Kind {
		case ir.Child:
			c.Child(from, to, link.Labels...)
		case ir.Enhanced:
			c.Enhanced(from, to, link.Labels...)
		case ir.Descendant:
			c.Descendant(from, to)
		case ir.Before:
			c.Before(from, to)
		case ir.Next:
			c.Next(from, to)
		}
	}
}
