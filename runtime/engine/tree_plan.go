package engine

// A clause is matched by giving its nodes words one at a time. A plan is an order in which to do that:
// first the node that fewest words fit, then each time the one that the links tie most closely to those before.

import "slices"

// A plan has a choice for each node.
type plan struct {
	choices []choice
	decided int // how many of the choices it takes to tell one match from another
}

// A choice is the search for one node's word.
type choice struct {
	node   TreeNode
	given  bool // it has its word already, which is only checked
	test   Test
	cost   int         // of the test, in steps
	labels [][]int32   // of each link from its head
	bounds []*treeLink // to the nodes before it: they say where the word can be
	checks []*treeLink // those of them that a word within the bounds may still fail
	others []TreeNode  // the nodes before it that no link keeps apart from it
	// If climbs is not nil, the words to try are the head of that link's other end, or all its ancestors.
	climbs *treeLink
	nots   []*plan // the negations that wait for this node
}

// planRule makes all the plans of a rule.
func (t *tables) planRule(r *treeRule) {
	r.find, r.check = t.newPlan(&r.TreeClause, nil), t.newPlan(&r.TreeClause, r.chosen)
	for _, c := range r.optional {
		earlier := slices.DeleteFunc(slices.Clone(r.chosen), func(node TreeNode) bool { return node >= c.nodes[0] })
		r.extensions = append(r.extensions, t.newPlan(c, earlier))
	}
}

// newPlan orders the clause's nodes, from those that are given.
func (t *tables) newPlan(c *TreeClause, given []TreeNode) *plan {
	p := new(plan)
	for i, node := range given {
		if c.mentions(node) || c == &c.pattern.TreeClause {
			ch := newChoice(c, node, given[:i])
			ch.given, ch.checks, ch.others = true, ch.bounds, nil
			p.choices = append(p.choices, ch)
		}
	}
	placed := slices.Clone(given)
	open := slices.DeleteFunc(slices.Clone(c.nodes), func(node TreeNode) bool { return slices.Contains(given, node) })
	for len(open) > 0 {
		best := 0
		for i := range open {
			if t.promise(c, open[i], placed) > t.promise(c, open[best], placed) {
				best = i
			}
		}
		ch := newChoice(c, open[best], placed)
		ch.narrow()
		p.choices = append(p.choices, ch)
		if slices.Contains(c.pattern.chosen, open[best]) {
			p.decided = len(p.choices)
		}
		placed, open = append(placed, open[best]), slices.Delete(open, best, best+1)
	}
	if c == &c.pattern.TreeClause {
		for _, negation := range c.pattern.negations {
			t.planNegation(p, negation)
		}
	}
	return p
}

// planNegation has a negation tried as soon as the nodes that it names have their words.
func (t *tables) planNegation(p *plan, negation *TreeClause) {
	outer := slices.DeleteFunc(slices.Clone(negation.pattern.nodes), func(node TreeNode) bool { return !negation.mentions(node) })
	list := &p.choices[0].nots
	for i := range p.choices {
		if slices.Contains(outer, p.choices[i].node) {
			list = &p.choices[i].nots
		}
	}
	*list = append(*list, t.newPlan(negation, outer))
}

func newChoice(c *TreeClause, node TreeNode, placed []TreeNode) choice {
	ch := choice{node: node, test: c.testOf(node), others: slices.Clone(placed)}
	ch.cost = costOf(ch.test)
	for i := range c.links {
		link := &c.links[i]
		if link.to == node && link.needsLabel() {
			ch.labels, ch.cost = append(ch.labels, link.labels), ch.cost+len(link.labels)/4
		}
		if link.ties(node, placed) {
			ch.bounds = append(ch.bounds, link)
			ch.others = slices.DeleteFunc(ch.others, func(other TreeNode) bool { return other == link.from || other == link.to })
		}
	}
	return ch
}

// narrow decides which link leads to the words to try, and which must still be checked.
func (ch *choice) narrow() {
	closest := closeness(ch.bounds, ch.node)
	for i, link := range ch.bounds {
		isAbove := link.from == ch.node && link.to != ch.node
		if isAbove && (link.kind == Child || link.kind == Descendant && closest == ancestors) {
			ch.climbs, ch.checks, ch.bounds = link, slices.Delete(ch.bounds, i, i+1), nil
			return
		}
		if link.kind != Before && link.kind != Next {
			ch.checks = append(ch.checks, link)
		}
	}
}

// costOf counts the steps of working out a test.
func costOf(test Test) int {
	masks := 0
	eachMask(test, func(Mask) { masks++ })
	return 1 + masks/2
}

// ties reports whether the link can be checked once a node joins those that are placed.
func (l *treeLink) ties(node TreeNode, placed []TreeNode) bool {
	return l.from == node && (l.to == node || slices.Contains(placed, l.to)) || l.to == node && slices.Contains(placed, l.from)
}

// The words that a link leaves to try, from most to fewest.
const (
	allWords = iota
	oneSide
	subtree
	ancestors
	children
	oneWord
)

func closeness(ties []*treeLink, node TreeNode) (closest int) {
	for _, link := range ties {
		asFrom, asTo := oneSide, oneSide
		switch link.kind {
		case Child:
			asFrom, asTo = oneWord, children
		case Enhanced:
			asTo = children
		case Descendant:
			asFrom, asTo = ancestors, subtree
		case Next:
			asFrom, asTo = oneWord, oneWord
		}
		if link.from == node {
			closest = max(closest, asFrom)
		} else {
			closest = max(closest, asTo)
		}
	}
	return closest
}

// promise ranks a node as the next to be given a word. It only bears on speed.
func (t *tables) promise(c *TreeClause, node TreeNode, placed []TreeNode) int {
	var ties []*treeLink
	nearMatch := slices.Contains(c.pattern.chosen, node)
	for i := range c.links {
		link := &c.links[i]
		if link.ties(node, placed) {
			ties = append(ties, link)
		}
		if link.kind == Child && link.to == node && slices.Contains(c.pattern.chosen, link.from) {
			nearMatch = true
		}
	}
	rank := closeness(ties, node) * 2
	if nearMatch { // starting elsewhere would find each match many times
		rank++
	}
	return rank*(maxRarity+1) + t.rarity(c, node)
}

const maxRarity = 12

// rarity guesses how few words fit a node.
func (t *tables) rarity(c *TreeClause, node TreeNode) (rarity int) {
	switch test := c.testOf(node); {
	case test != nil && t.usefulTexts(nil, test) != nil:
		rarity = 6
	case test != nil:
		rarity = 1
		if all, ok := test.(All); ok {
			rarity = min(len(all), 4)
		}
	}
	for _, link := range c.links {
		if link.to == node && link.needsLabel() {
			return rarity + max(1, 4-len(link.names))
		}
	}
	return rarity
}
