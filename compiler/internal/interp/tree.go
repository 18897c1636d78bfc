package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// reviseTree applies each tree rule once. All of a rule's matches are found first. They then
// take effect in order, each only if the pattern still fits its words.
func (w *Worker) reviseTree() {
	m := treeMatcher{s: w.s, tree: w.s.StartRevising()}
	for _, rule := range w.grammar.TreeRules {
		w.s.MayShare = w.s.MayShare || slices.ContainsFunc(rule.Revisions, func(r ir.Revision) bool { return r.Move == ir.Share })
		for _, match := range m.findAll(rule.Pattern) {
			if !m.fits(rule.Pattern, match) {
				continue
			}
			for _, revision := range rule.Revisions {
				w.revise(&rule.Rule, revision, match, m.tree)
			}
		}
		w.s.NoteFiring(&rule.Rule, core.TreePass)
	}
	for _, u := range w.grammar.Uncross {
		w.s.Uncross(u.Rule, u.Label)
		w.s.NoteFiring(u.Rule, core.TreePass)
	}
	w.s.FinishRevising()
}

func (w *Worker) revise(rule *core.Rule, r ir.Revision, words []int, tree []core.Attachment) {
	word := words[r.Word]
	old := tree[word]
	switch r.Move {
	case ir.Attach:
		if head := words[r.Head]; head != word && !isUnder(tree, head, word) {
			w.s.Place(rule, word, head, cmp.Or(r.Label, old.Label))
		}
	case ir.Relabel:
		if old.Head != core.None { // the root stays the root
			w.s.Place(rule, word, old.Head, r.Label)
		}
	case ir.Promote:
		if old.Head != core.None {
			w.s.Place(rule, word, tree[old.Head].Head, tree[old.Head].Label)
			w.s.Place(rule, old.Head, word, r.Label)
		}
	case ir.Correct:
		w.s.Correct(word, r.Feature, r.Value)
	case ir.Share:
		w.s.Share(rule, word, words[r.Head], r.Label)
	}
}

func isUnder(tree []core.Attachment, word, ancestor int) bool {
	for head := tree[word].Head; head != core.None; head = tree[head].Head {
		if head == ancestor {
			return true
		}
	}
	return false
}

// A treeMatcher tries every word for every node. A choice of words is a slice by node number,
// with None for a node that has no word yet.
type treeMatcher struct {
	s    *core.Sentence
	tree []core.Attachment
}

// findAll returns the pattern's matches, sorted by the first node's word, then by each named node's in turn.
func (m *treeMatcher) findAll(p *ir.TreePattern) (matches [][]int) {
	words := slices.Repeat([]int{core.None}, p.NodeCount)
	m.choose(&p.Clause, p.MatchNodes(), words, func() bool {
		if m.fits(p, words) {
			matches = append(matches, slices.Clone(words))
		}
		return false
	})
	return matches
}

// fits reports whether the pattern holds for a match's words, with some words for its other nodes.
func (m *treeMatcher) fits(p *ir.TreePattern, words []int) bool {
	return m.complete(&p.Clause, words, func() bool {
		return !slices.ContainsFunc(p.Negations, func(negation ir.Clause) bool {
			return m.complete(&negation, words, func() bool { return true })
		})
	})
}

// complete is choose for all of the clause's nodes that have no word yet.
func (m *treeMatcher) complete(c *ir.Clause, words []int, accept func() bool) bool {
	open := slices.DeleteFunc(c.Mentioned(), func(node int) bool { return words[node] != core.None })
	return m.choose(c, open, words, accept)
}

// choose gives words to the nodes in each way that the clause allows, until accept takes one.
// It leaves words as it found them.
func (m *treeMatcher) choose(c *ir.Clause, nodes, words []int, accept func() bool) bool {
	if !m.allows(c, words) {
		return false
	}
	if len(nodes) == 0 {
		return accept()
	}
	defer func() { words[nodes[0]] = core.None }()
	var taken []int
	for _, node := range c.Mentioned() {
		taken = append(taken, words[node])
	}
	for word := range m.tree {
		words[nodes[0]] = word
		if !slices.Contains(taken, word) && m.choose(c, nodes[1:], words, accept) {
			return true
		}
	}
	return false
}

// allows reports whether the words chosen so far pass the clause's tests and links.
func (m *treeMatcher) allows(c *ir.Clause, words []int) bool {
	for _, t := range c.Tests {
		if word := words[t.Node]; word != core.None && !passes(t.Test, m.s, word) {
			return false
		}
	}
	for _, link := range c.Links {
		from, to := words[link.From], words[link.To]
		if from != core.None && to != core.None && !m.linked(link, from, to) {
			return false
		}
	}
	return true
}

func (m *treeMatcher) linked(link ir.Link, from, to int) bool {
	switch link.Kind {
	case ir.Child:
		return m.tree[to].Head == from && hasLabel(m.tree[to].Label, link.Labels)
	case ir.Descendant:
		return isUnder(m.tree, to, from)
	case ir.Before:
		return from < to
	default:
		return from+1 == to
	}
}

func hasLabel(label string, wanted []string) bool {
	return len(wanted) == 0 || slices.ContainsFunc(wanted, func(w string) bool { return label == w || strings.HasPrefix(label, w+":") })
}
