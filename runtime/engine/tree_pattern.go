package engine

// A TreePattern is what a tree rule's Define fills in: nodes, the links between them, and revisions.
type TreePattern struct {
	TreeClause
	nodeCount int
	chosen    []TreeNode // those that make up a match
	optional  []*TreeClause
	negations []*TreeClause
	revisions []revision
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
	kind     linkKind
	from, to TreeNode
	names    []string // of the labels that a childLink or an enhancedLink takes; empty for any
	labels   []int32  // the numbers of those and of their subtypes
}

// needsLabel reports whether the link asks for its dependent's label in the tree.
func (l *treeLink) needsLabel() bool { return l.kind == childLink && len(l.names) > 0 }

type linkKind uint8

const (
	childLink linkKind = iota
	enhancedLink
	descendantLink
	beforeLink
	nextLink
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

// Child asks that one word be the head of another, with one of the labels or a subtype of it, or with any if none is given.
func (c *TreeClause) Child(head, dependent TreeNode, labels ...string) {
	c.links = append(c.links, treeLink{kind: childLink, from: head, to: dependent, names: labels})
}

// Enhanced is Child, but the head may also be a further one. It is for searches.
func (c *TreeClause) Enhanced(head, dependent TreeNode, labels ...string) {
	c.links = append(c.links, treeLink{kind: enhancedLink, from: head, to: dependent, names: labels})
}

// Descendant asks that the second word be anywhere under the first.
func (c *TreeClause) Descendant(ancestor, word TreeNode) {
	c.links = append(c.links, treeLink{kind: descendantLink, from: ancestor, to: word})
}

// Before asks that the second word come later than the first.
func (c *TreeClause) Before(first, second TreeNode) {
	c.links = append(c.links, treeLink{kind: beforeLink, from: first, to: second})
}

// Next asks that the second word come directly after the first.
func (c *TreeClause) Next(first, second TreeNode) {
	c.links = append(c.links, treeLink{kind: nextLink, from: first, to: second})
}

type revision struct {
	move           move
	word, head     TreeNode
	label          string
	feature, value string // for correct
}

type move uint8

const (
	attach move = iota
	relabel
	promote
	share
	correct
)

// Attach gives a word another head, unless that would close a cycle. With an empty label it keeps its own.
func (p *TreePattern) Attach(word, head TreeNode, label string) {
	p.revisions = append(p.revisions, revision{move: attach, word: word, head: head, label: label})
}

// Label changes the label of a word other than the root.
func (p *TreePattern) Label(word TreeNode, label string) {
	p.revisions = append(p.revisions, revision{move: relabel, word: word, label: label})
}

// Promote gives a word its head's place and label. The old head goes under it, with the given label.
func (p *TreePattern) Promote(word TreeNode, label string) {
	p.revisions = append(p.revisions, revision{move: promote, word: word, label: label})
}

// Share gives a word a further head, outside the tree.
func (p *TreePattern) Share(word, head TreeNode, label string) {
	p.revisions = append(p.revisions, revision{move: share, word: word, head: head, label: label})
}

// Correct changes a word's UPOS, or one of its FEATS, in the output. Patterns do not see that.
func (p *TreePattern) Correct(word TreeNode, feature, value string) {
	p.revisions = append(p.revisions, revision{move: correct, word: word, feature: feature, value: value})
}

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
