package ir

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/engine"
)

// A TreePattern describes words by the arcs between them. Searches and tree rules share it.
//
// Its nodes take different words. A match is a choice of words for the first node and the named ones;
// the others only have to exist.
type TreePattern struct {
	Clause             // all that is not negated, as one clause
	Negations []Clause // each must have no way to hold
	Optional  []Clause // of a search: each adds its named nodes to a match, which have no word if it cannot hold
	NodeCount int      // of all clauses; the first node is number 0
}

// MatchNodes returns the numbers of the first node and the named ones, in order.
func (p *TreePattern) MatchNodes() (numbers []int) {
	for _, clause := range append([]Clause{p.Clause}, p.Optional...) {
		for _, n := range clause.Nodes {
			if n.Number == 0 || n.Name != "" {
				numbers = append(numbers, n.Number)
			}
		}
	}
	slices.Sort(numbers)
	return numbers
}

// Clauses returns the pattern's own clause, then the optional ones, then the negations.
func (p *TreePattern) Clauses() []Clause {
	return slices.Concat([]Clause{p.Clause}, p.Optional, p.Negations)
}

// AllNodes returns the nodes of all clauses, by number.
func (p *TreePattern) AllNodes() []Node {
	nodes := make([]Node, p.NodeCount)
	for _, clause := range p.Clauses() {
		for _, n := range clause.Nodes {
			nodes[n.Number] = n
		}
	}
	return nodes
}

// NewIn returns the numbers of a negation's nodes that are not the pattern's own, in order.
func (p *TreePattern) NewIn(negation *Clause) []int {
	own := p.Mentioned()
	return slices.DeleteFunc(negation.Mentioned(), func(number int) bool { return slices.Contains(own, number) })
}

// A Clause holds when words can be found for its nodes that pass its tests and links.
// Those of a negation may also name the nodes of the pattern's own clause.
type Clause struct {
	Nodes []Node
	Tests []NodeTest
	Links []Link
}

// Mentioned returns the numbers of the clause's own nodes and of those that its tests and links name, in order.
// These take different words.
func (c *Clause) Mentioned() (numbers []int) {
	for _, n := range c.Nodes {
		numbers = append(numbers, n.Number)
	}
	for _, t := range c.Tests {
		numbers = append(numbers, t.Node)
	}
	for _, link := range c.Links {
		numbers = append(numbers, link.From, link.To)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// A Node stands for one word.
type Node struct {
	Number int
	Name   string // empty if it has none
	Pos    diag.Pos
}

// A NodeTest is a test that a node's word must pass. A node with none is any word.
type NodeTest struct {
	Node int
	Test *Test
}

// The kinds of link and the moves are the engine's.
type (
	// A LinkKind says how two words stand to each other.
	LinkKind = engine.LinkKind
	// A Move is what a revision does to its word.
	Move = engine.Move
)

// Their values, which are documented there.
const (
	Child      = engine.Child
	Enhanced   = engine.Enhanced
	Descendant = engine.Descendant
	Before     = engine.Before
	Next       = engine.Next
	Attach     = engine.Attach
	Relabel    = engine.Relabel
	Promote    = engine.Promote
	Share      = engine.Share
	Correct    = engine.Correct
)

// A Link joins two nodes.
type Link struct {
	Pos      diag.Pos
	Kind     LinkKind
	From, To int
	Labels   []string // of a Child or Enhanced link: any of these or their subtypes. Empty for any label
}

// A TreeRule revises the tree wherever its pattern matches.
type TreeRule struct {
	engine.Rule
	Source    []*diag.Line
	Pattern   *TreePattern
	Revisions []Revision // in the order in which they apply
}

// A Revision is one operator of a tree rule.
type Revision struct {
	Move           Move
	Word, Head     int // nodes; Head is only for Attach and Share
	Label          string
	Feature, Value string // for Correct
}
