package engine

import (
	"errors"

	"github.com/deppc/deppc/runtime/core"
)

// A Searcher matches a grammar's tree rules against any tree, such as a treebank's. It runs no other
// rule, and changes no sentence. It belongs to one goroutine.
type Searcher struct {
	tree    *treeMatcher
	nodes   givenTree
	words   []int
	matches [][]int
}

// ErrTooManyWays says that a pattern has too many ways to fit a sentence for them all to be tried.
var ErrTooManyWays = errors.New("the pattern has too many ways to fit this sentence")

// NewSearcher returns a searcher for one goroutine.
func (p *Prepared) NewSearcher() *Searcher {
	m := newMatcher(p.tables)
	m.notes = nil // the words' memos are for the parser
	return &Searcher{tree: &m.tree}
}

// Load takes a sentence, with whatever a parser has changed in its words, and a node for each word.
// The nodes must pass core.CheckTree.
func (s *Searcher) Load(sentence *Sentence, tree []core.Node) {
	s.nodes = s.nodes[:0]
	for _, n := range tree {
		s.nodes = append(s.nodes, Attachment{Head: n.Head, Label: n.Label})
	}
	s.tree.load(sentence)
	s.tree.loadTree(s.nodes)
}

func (s *Searcher) isCued(rule int) bool {
	return s.tree.cuedRules(rule/setSize)>>(rule%setSize)&1 != 0
}

// Matches returns the matches of one of the tree rules, by its index, in the order in which they would apply.
// A match has a word for each node that Each added. They are valid until the searcher's next call.
func (s *Searcher) Matches(rule int) ([][]int, error) {
	t, r := s.tree, s.tree.trees.rules[rule]
	if !s.isCued(rule) {
		return nil, nil
	}
	if !t.findAll(r) {
		return nil, ErrTooManyWays
	}
	width := len(r.chosen)
	s.words, s.matches = resize(s.words, width*len(t.order)), s.matches[:0]
	for i, start := range t.order {
		match := s.words[i*width:][:width:width]
		for j := range match {
			match[j] = int(t.found[int(start)+j])
		}
		s.matches = append(s.matches, match)
	}
	return s.matches, nil
}

// Apply lets one of the tree rules revise the searcher's own copy of the tree. Shared heads are not kept.
func (s *Searcher) Apply(rule int) error {
	if s.isCued(rule) && !s.tree.applyTreeRule(s.tree.trees.rules[rule], &s.nodes) {
		return ErrTooManyWays
	}
	return nil
}

// Node returns a word's place in the searcher's copy of the tree.
func (s *Searcher) Node(word int) core.Node {
	return core.Node{Head: s.nodes[word].Head, Label: s.nodes[word].Label}
}

type givenTree []Attachment

func (g *givenTree) Place(_ *Rule, word, head int, label string) {
	(*g)[word].Head, (*g)[word].Label = head, label
}

func (*givenTree) Share(*Rule, int, int, string) {}
