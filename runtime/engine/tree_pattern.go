package engine

// A TreePattern is what a tree rule's Define fills in: nodes, the links between them, and revisions.
type TreePattern struct {
	TreeClause
	nodeCount int
	chosen    []TreeNode // those that make up a match
	optional  []*TreeClause
	negations []*TreeClause
	revisions []Revision
}

// A TreeClause holds when different words can be found for its nodes that pass its tests and links.
type TreeClause struct {
	pattern *TreePattern
	nodes   []TreeNode
	tests   []nodeTest
	links   []treeLink
}

// A TreeNode stands for one word of a pattern.
type TreeNode int

type nodeTest struct {
	node TreeNode
	test Test
	cost int // in steps
}

type treeLink struct {
	kind     LinkKind
	from, to TreeNode
	names    []string // of the labels that a Child or Enhanced link takes; empty for any
	labels   []int32  // the numbers of those and of their subtypes
}

// needsLabel reports whether the link asks for its dependent's label in the tree.
func (l *treeLink) needsLabel() bool { return l.kind == Child && len(l.names) > 0 }

// A LinkKind says how two words stand to each other.
type LinkKind uint8

// The kinds of link.
const (
	Child      LinkKind = iota // a --> b, a -obj-> b
	Enhanced                   // a ~~> b, a ~obj~> b: as Child, or a is a further head of b. It is for searches
	Descendant                 // a -->> b
	Before                     // a before b
	Next                       // a next b
)

// Each adds a node for which each word is another match. Matches are sorted by these nodes, in the order
// in which they were added. Any word passes a nil test.
func (c *TreeClause) Each(test Test) TreeNode {
	node := c.Some(test)
	c.pattern.chosen = append(c.pattern.chosen, node)
	return node
}

// Some adds a node whose word only has to exist.
func (c *TreeClause) Some(test Test) TreeNode {
	node := TreeNode(c.pattern.nodeCount)
	c.pattern.nodeCount++
	c.nodes = append(c.nodes, node)
	if test != nil {
		c.Test(node, test)
	}
	return node
}

// Not adds a clause that must have no way to hold. It may name the pattern's own nodes.
func (p *TreePattern) Not() *TreeClause {
	negation := &TreeClause{pattern: p}
	p.negations = append(p.negations, negation)
	return negation
}

// Maybe adds a clause to a search. Where it cannot hold, its nodes have no word. It may name the nodes that Each has added.
func (p *TreePattern) Maybe() *TreeClause {
	clause := &TreeClause{pattern: p}
	p.optional = append(p.optional, clause)
	return clause
}

// Test asks that a node's word pass a test.
func (c *TreeClause) Test(node TreeNode, test Test) {
	c.tests = append(c.tests, nodeTest{node, test, costOf(test)})
}

// Link asks that two words stand in some way. An arc must have one of the labels, or a subtype of it, if any is given.
func (c *TreeClause) Link(from TreeNode, kind LinkKind, to TreeNode, labels ...string) {
	c.links = append(c.links, treeLink{kind: kind, from: from, to: to, names: labels})
}

// A Revision is one operator of a tree rule.
type Revision struct {
	Move           Move
	Word, Head     TreeNode // Head is only for Attach and Share
	Label          string
	Feature, Value string // for Correct
}

// A Move is what a revision does to its word.
type Move uint8

// The moves.
const (
	Attach  Move = iota // give it another head, unless that closes a cycle, and another label if there is one
	Relabel             // change its label, unless it is the root
	Promote             // put it in its head's place; the old head goes under it, with the label
	Share               // give it a further head, outside the tree
	Correct             // change its UPOS or one of its FEATS, for output only
)

// Revise adds what is done to each match.
func (p *TreePattern) Revise(r Revision) { p.revisions = append(p.revisions, r) }

// testOf returns all that the clause asks of a node's word, or nil.
func (c *TreeClause) testOf(node TreeNode) Test {
	var all All
	for _, t := range c.tests {
		if t.node == node {
			all = append(all, t.test)
		}
	}
	switch len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	}
	return all
}

// mentions reports whether one of the clause's tests or links names a node.
func (c *TreeClause) mentions(node TreeNode) bool {
	for _, link := range c.links {
		if link.from == node || link.to == node {
			return true
		}
	}
	return c.testOf(node) != nil
}
