package model

// A Node is a word's place in the sentence's tree.
type Node struct {
	Head  int // None for the root
	Label string
	Arc   *Arc // the arc that put it there, or nil

	top  int // an ancestor, on the way to the top of its subtree
	size int // of its subtree, while it has no head
}

// Tree turns the arcs into one tree over the words that were read, reusing nodes.
//
// A word's first head wins, unless it would close a cycle. A relator goes under its
// dependent. Of the words left with no head, the one with the largest subtree is the
// root, and the others go under it as dep.
func (s *Sentence) Tree(nodes []Node) []Node {
	nodes = nodes[:0]
	for i := range s.Count {
		nodes = append(nodes, Node{Head: None, top: i, size: 1})
	}
	for i := range s.Arcs {
		a := &s.Arcs[i]
		if a.Head >= s.Count || a.Dependent >= s.Count {
			continue
		}
		attach(nodes, a.Dependent, a.Head, a.Label(), a)
		if a.Relator != None && a.Relator < s.Count {
			attach(nodes, a.Relator, a.Dependent, a.Relation.RelatorLabel, a)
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

func attach(nodes []Node, word, head int, label string, a *Arc) {
	n := &nodes[word]
	if n.Head != None {
		return
	}
	top := head
	for nodes[top].top != top {
		nodes[top].top = nodes[nodes[top].top].top
		top = nodes[top].top
	}
	if top != word {
		n.Head, n.Label, n.Arc, n.top = head, label, a, top
		nodes[top].size += n.size
	}
}

// chooseRoot takes the largest subtree; among equals a word before punctuation, then the first.
func (s *Sentence) chooseRoot(nodes []Node) int {
	root, best := None, 0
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
