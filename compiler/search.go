package compiler

import (
	"fmt"
	"sync"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/search"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// A Pattern is a tree pattern, as deppc find takes. It may be shared between goroutines.
type Pattern struct {
	names     []string
	searchers sync.Pool
}

// NewPattern checks a tree pattern. It may use the classes and shortcuts of the grammar, which may be nil.
// If it has faults, the error is an [*Error].
func NewPattern(text string, g *Grammar) (*Pattern, error) {
	var declarations *ir.Grammar
	if g != nil {
		declarations = g.loaded.IR
	}
	query, faults := search.Compile(text, declarations)
	if query == nil {
		return nil, &Error{Diagnostics: faults}
	}
	return &Pattern{names: query.Names, searchers: sync.Pool{New: func() any { return query.NewSearcher() }}}, nil
}

// A Match gives the word of each named node, by its index in the sentence. A first node that has no name is under "".
// The nodes of a clause with maybe are left out where it does not hold.
type Match map[string]int

// Find returns the matches in a sentence's tree, from left to right. The tree is the parser's, from
// [dep.Sentence.Tree], or a treebank's. It is an error if it has a cycle, or too many ways to match.
func (p *Pattern) Find(s *dep.Sentence, tree []dep.Node) ([]Match, error) {
	if len(tree) != s.Len() {
		return nil, fmt.Errorf("the tree has %d nodes for %d words", len(tree), s.Len())
	}
	if word, problem := core.CheckTree(tree); word != core.None {
		return nil, fmt.Errorf("word %d %s", word+1, problem)
	}
	searcher := p.searchers.Get().(*engine.Searcher)
	defer p.searchers.Put(searcher)
	searcher.Load(s, tree)
	found, err := searcher.Matches(0)
	matches := make([]Match, len(found))
	for i, words := range found {
		matches[i] = Match{}
		for node, word := range words {
			if word != core.None {
				matches[i][p.names[node]] = word
			}
		}
	}
	return matches, err
}
