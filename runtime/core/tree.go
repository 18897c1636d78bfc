package core

// A Node is a word's place in the sentence's tree.
type Node struct {
	Head  int // None for the root
	Label string
	Arc   *Arc // the arc that put it there, or nil

	top      int32 // an ancestor, on the way to the top of its subtree
	size     int32 // of its subtree, while it has no head
	passArc  int32 // the recorded arc that the passes put it there with, or None
	revision int32 // the recorded arc that a tree rule last put it there with, or None
}

// Tree turns the arcs into one tree over the words that were read, reusing nodes.
//
// A word's first head wins, unless it would close a cycle. A relator goes under its
// dependent. Of the words left with no head, the one with the largest subtree is the
// root, and the others go under it as dep. That is the tree that tree rules then revise.
func (s *Sentence) Tree(nodes []Node) []Node {
	nodes = nodes[:0]
	if len(s.revising.tree) > 0 {
		return append(nodes, s.revising.tree...)
	}
	for i := range s.Count {
		nodes = append(nodes, Node{Head: None, top: int32(i), size: 1, passArc: None, revision: None})
	}
	for i := range s.Arcs {
		a := &s.Arcs[i]
		if a.Head >= s.Count || a.Dependent >= s.Count {
			continue
		}
		attach(nodes, a.Dependent, a.Head, a.Label(), a, i)
		if a.Relator != None && a.Relator < s.Count {
			attach(nodes, a.Relator, a.Dependent, a.Relation.RelatorLabel, a, i)
		}
	}
	root := s.chooseRoot(nodes)
	for i := range nodes {
		if n := &nodes[i]; i == root {
			n.Label = "root"
		} else if n.Head == None {
			n.Head, n.Label = root, "dep"
		}
	}
	return nodes
}

func attach(nodes []Node, word, head int, label string, a *Arc, index int) {
	n := &nodes[word]
	if n.Head != None {
		return
	}
	top := int32(head)
	for nodes[top].top != top {
		nodes[top].top = nodes[nodes[top].top].top
		top = nodes[top].top
	}
	if top != int32(word) {
		n.Head, n.Label, n.Arc = head, label, a
		n.top, n.passArc = top, int32(index)
		nodes[top].size += n.size
	}
}

// chooseRoot takes the largest subtree; among equals a word before punctuation, then the first.
func (s *Sentence) chooseRoot(nodes []Node) int {
	root, best := None, int32(0)
	for i := range nodes {
		if nodes[i].Head != None {
			continue
		}
		score := 2 * nodes[i].size
		if !IsPunctuation(s.Words[i].Morph.Tag) {
			score++
		}
		if score > best {
			root, best = i, score
		}
	}
	return root
}
