package revisions

import (
	"fmt"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

const noHead = -1

// A corpus holds trees as the rules so far have left them.
type corpus []*sentence

type sentence struct {
	words      *dep.Sentence
	gold, tree []dep.Node // with no subtypes, which neither the score nor a learned rule tells apart
	dependents [][]int
	packed     []packedWord // only in the corpus that is searched
}

func (t Task) parse(sentences []*treebank.Sentence) (c corpus) {
	parser := t.Grammar.Parser()
	for _, given := range sentences {
		parser.Parse(given.Sentence)
		s := &sentence{words: given.Sentence, gold: withoutSubtypes(given.Gold)}
		s.setTree(withoutSubtypes(given.Tree()))
		c = append(c, s)
	}
	return c
}

func withoutSubtypes(tree []dep.Node) []dep.Node {
	tree = slices.Clone(tree)
	for i := range tree {
		tree[i].Label = ir.BaseLabel(tree[i].Label)
	}
	return tree
}

func (s *sentence) setTree(tree []dep.Node) {
	s.tree, s.dependents = tree, make([][]int, len(tree))
	for word, n := range tree {
		if n.Head != noHead {
			s.dependents[n.Head] = append(s.dependents[n.Head], word)
		}
	}
}

func (s *sentence) isRight(word int, place dep.Node) bool { return s.gold[word] == place }

// gain is 1 if a new place would mend a word, -1 if it would break it, and otherwise 0.
func (s *sentence) gain(word int, place dep.Node) int {
	switch was, is := s.isRight(word, s.tree[word]), s.isRight(word, place); {
	case is == was:
		return 0
	case is:
		return 1
	}
	return -1
}

// A trial is what a rule would do to a corpus.
type trial struct {
	Effect
	revised map[*sentence][]dep.Node
}

// try runs a rule on the engine, and changes nothing.
func (c corpus) try(r *Rule) *trial {
	t := &trial{revised: map[*sentence][]dep.Node{}}
	engine := r.prepared.NewSearcher()
	for _, s := range c {
		if !slices.ContainsFunc(s.tree, func(n dep.Node) bool { return n.Label == r.label }) {
			continue
		}
		engine.Load(s.words, s.tree)
		_ = engine.Apply(0) // a rule that is given up keeps the changes that it made, as in a parser
		for word, old := range s.tree {
			place := engine.Node(word)
			if place == old {
				continue
			}
			if t.revised[s] == nil {
				t.revised[s] = slices.Clone(s.tree)
			}
			t.revised[s][word] = place
			gain := s.gain(word, place)
			t.Mended += max(0, gain)
			t.Broken += max(0, -gain)
		}
	}
	return t
}

func (t *trial) keep() {
	for s, tree := range t.revised {
		s.setTree(tree)
	}
}

// example returns the lemmas of the arc that the trial mends most often, with an arrow from head to dependent.
func (t *trial) example() string {
	counts := map[string]int{}
	for s, tree := range t.revised {
		for word, place := range tree {
			if s.gain(word, place) > 0 {
				counts[s.arcText(word, place.Head)]++
			}
		}
	}
	return tally.Commonest(counts, 1, 1)[0]
}

func (s *sentence) arcText(word, head int) string {
	lemma := s.words.Word(word).Lemma()
	switch {
	case head == noHead:
		return fmt.Sprintf("root -> %.30q", lemma)
	case word < head:
		return fmt.Sprintf("%.30q <- %.30q", lemma, s.words.Word(head).Lemma())
	}
	return fmt.Sprintf("%.30q -> %.30q", s.words.Word(head).Lemma(), lemma)
}
