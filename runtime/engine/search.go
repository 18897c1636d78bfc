package engine

import (
	"errors"
	"fmt"

	"github.com/deppc/deppc/runtime/dep"
)

// A Searcher matches a grammar's tree rules against any tree, such as a treebank's. It runs no other
// rule, and changes no sentence. It belongs to one goroutine.
type Searcher struct {
	tree    *treeMatcher
	loader  *dep.Parser
	nodes   givenTree
	reached []int
	words   []int
	matches [][]int
}

// ErrTooManyWays says that a pattern has too many ways to fit a sentence for them all to be tried.
var ErrTooManyWays = errors.New("the pattern has too many ways to fit this sentence")

// A CycleError is a word, from 0, that is its own ancestor.
type CycleError int

func (word CycleError) Error() string { return fmt.Sprintf("word %d is its own ancestor", word+1) }

// NewSearcher returns a searcher for one goroutine.
func (p *Prepared) NewSearcher() *Searcher {
	m := newMatcher(p.tables)
	m.notes = nil // the words' memos are for the parser
	return &Searcher{tree: &m.tree, loader: NewParser(func() Worker { return loader{m} })}
}

// A loader is a worker that only looks at a sentence. It is the way to the inside of a dep.Sentence.
type loader struct{ *Matcher }

func (l loader) Parse(s *Sentence) { l.load(s) }

// Load takes a sentence, with whatever a parser has changed in its words, and a node for each word.
// There may be several roots. It is an error if a head is no word, or a word is its own ancestor.
func (s *Searcher) Load(sentence *dep.Sentence, tree []dep.Node) error {
	s.nodes = s.nodes[:0]
	for _, n := range tree {
		s.nodes = append(s.nodes, Node{Head: n.Head, Label: n.Label})
	}
	s.loader.Parse(sentence)
	return s.loadNodes(sentence.Len())
}

// LoadInner is Load for the sentence that a worker or a visitor is given.
func (s *Searcher) LoadInner(sentence *Sentence, tree []Node) error {
	s.nodes = append(s.nodes[:0], tree...)
	s.tree.load(sentence)
	return s.loadNodes(sentence.Count)
}

// loadNodes leaves nothing to match if the nodes are no tree.
func (s *Searcher) loadNodes(words int) error {
	err := s.check(s.nodes, words)
	if err != nil {
		s.nodes = s.nodes[:0]
	}
	s.tree.loadTree(s.nodes)
	return err
}

func (s *Searcher) check(tree []Node, words int) error {
	if len(tree) != words {
		return fmt.Errorf("the tree has %d nodes for %d words", len(tree), words)
	}
	for i, n := range tree {
		if n.Head < None || n.Head >= words {
			return fmt.Errorf("word %d has the head %d, but there are %d words", i+1, n.Head+1, words)
		}
	}
	s.reached = zeroed(s.reached, words)
	for start := range tree {
		word := start
		for ; word != None && s.reached[word] == 0; word = tree[word].Head {
			s.reached[word] = start + 1
		}
		if word != None && s.reached[word] == start+1 {
			return CycleError(word)
		}
	}
	return nil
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
func (s *Searcher) Node(word int) dep.Node {
	return dep.Node{Head: s.nodes[word].Head, Label: s.nodes[word].Label}
}

type givenTree []Node

func (g *givenTree) Place(_ *Rule, word, head int, label string) {
	(*g)[word].Head, (*g)[word].Label = head, label
}

func (*givenTree) Share(*Rule, int, int, string) {}
