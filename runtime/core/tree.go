package core

import (
	"fmt"
	"strings"
)

// A Node is a word's place in a tree.
type Node struct {
	Head  int // -1 for the root
	Label string
}

// Tree returns one node per word: the tree that CoNLL-U output shows. A word's first head
// wins, a relator goes under its dependent, and words with no head go under the root as dep.
// A sentence that has not been parsed has the tree that it was read with, if any.
func (s *Sentence) Tree() []Node {
	nodes := make([]Node, s.Count)
	for i, a := range s.Attachments() {
		nodes[i] = a.Node
	}
	return nodes
}

// CheckTree returns the first word whose heads do not lead to a root, and what is wrong. There may be several roots.
func CheckTree(tree []Node) (word int, problem string) {
	reachedFrom := append(make([]int32, 0, 128), make([]int32, len(tree))...) // most sentences then need no allocation
	for start := range tree {
		for word = start; word != None && reachedFrom[word] == 0; word = tree[word].Head {
			if head := tree[word].Head; head < None || head >= len(tree) {
				return word, fmt.Sprintf("has the head %d, but there are %d words", head+1, len(tree))
			}
			reachedFrom[word] = int32(start + 1)
		}
		if word != None && reachedFrom[word] == int32(start+1) {
			return word, "is its own ancestor; expected a tree"
		}
	}
	return None, ""
}

// An Attachment is a word's place in the sentence's own tree, with the arc that put it there.
type Attachment struct {
	Node
	Link *Link // may be nil

	top      int32 // an ancestor, on the way to the top of its subtree
	size     int32 // of its subtree, while it has no head
	passLink int32 // the recorded arc that the passes put it there with, or None
	revision int32 // the recorded arc that a tree rule last put it there with, or None
}

// UniversalLabel returns the label as CoNLL-U prints it. That is dep if it is only the name of a relation that was given
// no label, such as SubjL. A tree rule's arcs are named after their label, which may have a subtype.
func (a *Attachment) UniversalLabel() string {
	isName := a.Link != nil && a.Label == a.Link.Relation.Name && !strings.Contains(a.Label, ":")
	if isName && strings.ContainsFunc(a.Label, func(c rune) bool { return c < 'a' || c > 'z' }) {
		return "dep"
	}
	return a.Label
}

// Attachments is Tree with no copy. The caller must not change them.
func (s *Sentence) Attachments() []Attachment {
	r := &s.revising
	if len(r.tree) == 0 && !s.parsed && s.HasGivenTree() {
		given, _ := s.GivenTree() // one with a fault is no tree
		for _, n := range given {
			r.tree = append(r.tree, Attachment{Node: n})
		}
	}
	if len(r.tree) == 0 {
		r.tree = s.attachLinks(r.tree)
	}
	return r.tree
}

// attachLinks turns the arcs into one tree over the words that were read, and appends it to nodes.
//
// A word's first head wins, unless it would close a cycle. A relator goes under its
// dependent. Of the words left with no head, the one with the largest subtree is the
// root, and the others go under it as dep. That is the tree that tree rules then revise.
func (s *Sentence) attachLinks(nodes []Attachment) []Attachment {
	for i := range s.Count {
		nodes = append(nodes, Attachment{Node: Node{Head: None}, top: int32(i), size: 1, passLink: None, revision: None})
	}
	for i := range s.Links {
		a := &s.Links[i]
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

func attach(nodes []Attachment, word, head int, label string, a *Link, index int) {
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
		n.Head, n.Label, n.Link = head, label, a
		n.top, n.passLink = top, int32(index)
		nodes[top].size += n.size
	}
}

// chooseRoot takes the largest subtree; among equals a word before punctuation, then the first.
func (s *Sentence) chooseRoot(nodes []Attachment) int {
	root, best := None, int32(0)
	for i := range nodes {
		if nodes[i].Head != None {
			continue
		}
		score := 2 * nodes[i].size
		if !IsPunctuation(s.Rows[i].Morph.Tag) {
			score++
		}
		if score > best {
			root, best = i, score
		}
	}
	return root
}
