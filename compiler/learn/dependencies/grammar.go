package dependencies

import (
	"fmt"
	"maps"
	"testing/fstest"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/authored"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/encode"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/write"
	"github.com/deppc/deppc/compiler/learn/internal/starter"
	"github.com/deppc/deppc/compiler/learn/score"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// A Grammar is the result of learning. It is not safe for concurrent use.
type Grammar struct {
	files map[string]string
	rules int
	parse func(*treebank.Sentence) []dep.Node
}

// Rules returns how many rules the learner wrote. Those of a base do not count.
func (g *Grammar) Rules() int { return g.rules }

// Files returns the text of grammar.dp and of the files that go beside it, by name.
func (g *Grammar) Files() map[string]string { return maps.Clone(g.files) }

// Write puts the files in dir, which it makes if need be. It replaces none of the inputs,
// and nothing at all unless it can write every file.
func (g *Grammar) Write(dir string, inputs ...string) error {
	return starter.Write(dir, g.files, inputs...)
}

// Score returns the score that the grammar's parser gets on the sentences.
func (g *Grammar) Score(sentences []*treebank.Sentence) *score.Dependencies {
	var d score.Dependencies
	for _, s := range sentences {
		d.Add(s.Gold, g.parse(s))
	}
	return &d
}

// cascadeParser parses with the learner's own model of its rules.
func cascadeParser(e *encode.Encoder, rules []*cascade.Rule) func(*treebank.Sentence) []dep.Node {
	c := cascade.New(e.Vocabulary, rules)
	var state cascade.State
	return func(s *treebank.Sentence) []dep.Node {
		c.Parse(&state, e.Tree(corpus.Of(s, 0)), nil)
		nodes, root := make([]dep.Node, s.Len()), state.Root()
		for i := range nodes {
			arc := state.Result(int32(i), root)
			nodes[i] = dep.Node{Head: int(arc.Head), Label: e.Vocabulary.Labels[arc.Label]}
		}
		return nodes
	}
}

// join puts learned text after a base. Only the interpreter can run the two together.
func (g *Grammar) join(base *authored.Grammar, learned write.Text) error {
	g.files = base.Text.Then(learned).Files()
	maps.Copy(g.files, base.Lists)
	folder := fstest.MapFS{}
	for name, text := range g.files {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	whole, err := compiler.LoadFS(folder, write.RulesFile, base.Options)
	if err != nil {
		return fmt.Errorf("the learned rules do not fit the grammar that they were to complete: %w", err)
	}
	parser := whole.Parser()
	g.parse = func(s *treebank.Sentence) []dep.Node {
		parser.Parse(s.Sentence)
		return s.Tree()
	}
	return nil
}
