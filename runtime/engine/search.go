package engine

import (
	"errors"
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// A Searcher matches a grammar's tree rules against any tree, such as a treebank's. It runs no other
// rule, and changes no sentence. It belongs to one goroutine.
type Searcher struct {
	tree    *treeMatcher
	nodes   []core.Attachment
	xpos    int // an index into the features, or None
	heads   []core.Node
	words   []int
	matches [][]int
}

// ErrTooManyWays says that a pattern has too many ways to fit a sentence for them all to be tried.
var ErrTooManyWays = errors.New("the pattern has too many ways to fit this sentence")

// NewSearcher returns a searcher for one goroutine.
func (p *Prepared) NewSearcher() *Searcher {
	m := newMatcher(p.tables)
	m.notes = nil // the words' memos are for the parser
	m.tree.searching, m.tree.further = true, map[[2]int32][]int32{}
	return &Searcher{tree: &m.tree, xpos: slices.Index(m.Features, xpos)}
}

// Load takes a sentence, with whatever a parser has changed in its words, and a node for each word.
// The nodes must pass core.CheckTree.
func (s *Searcher) Load(sentence *core.Sentence, tree []core.Node) {
	t := s.tree
	t.load(sentence)
	for word := 0; word < len(tree) && s.xpos != None; word++ {
		t.mark(word, t.atomsPassed(s.xpos, sentence.Word(word).XPOS()))
	}
	if !t.trees.usesArcs {
		t.words = resize(t.words, len(tree))
		return
	}
	s.nodes = s.nodes[:0]
	for _, n := range tree {
		s.nodes = append(s.nodes, core.Attachment{Node: n})
	}
	t.loadTree(s.nodes)
	if t.trees.enhanced {
		s.loadFurtherHeads()
	}
}

// xpos is a feature that only searches give to words. No state knows it.
const xpos = "xpos"

func (s *Searcher) loadFurtherHeads() {
	t := s.tree
	clear(t.further)
	for word := range int32(len(s.nodes)) {
		s.heads = t.s.FurtherHeads(s.heads[:0], int(word))
		for _, n := range s.heads {
			if arc := [2]int32{int32(n.Head), word}; arc[0] != word {
				t.further[arc] = append(t.further[arc], t.trees.numberOf(n.Label))
				t.words[n.Head].children.add(span{word, word})
			}
		}
	}
}

// Matches returns the matches of one of the tree rules, by its index, in the order in which they would apply.
// A match has a word for each node that Each added. They are valid until the searcher's next call.
func (s *Searcher) Matches(rule int) ([][]int, error) {
	t, r := s.tree, s.tree.trees.rules[rule]
	if t.trees.usesArcs && t.nextRule(rule) != rule {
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

// Node returns a word's place in the searcher's copy of the tree. There is a copy only if some rule follows or changes an arc.
func (s *Searcher) Node(word int) core.Node { return s.nodes[word].Node }

// Apply lets one of the tree rules revise the searcher's own copy of the tree. Shared heads are not kept.
func (s *Searcher) Apply(rule int) error {
	if s.tree.nextRule(rule) == rule && !s.tree.applyTreeRule(s.tree.trees.rules[rule]) {
		return ErrTooManyWays
	}
	return nil
}
