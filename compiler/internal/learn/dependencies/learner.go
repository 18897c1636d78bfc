// Package dependencies learns a DepPattern grammar from a treebank, and writes it.
//
// Package encode chooses what rules may test and makes more sentences from those given, induce finds the rules, and cascade runs them.
package dependencies

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/internal/learn/induce"
	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/compiler/internal/parallel"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

const header = `Learned by deppc from %d sentences.

The surest rules come first, and each sees the words that those before it left. Above a rule
are its support (how often it fired in the treebank), its precision there, and an example
whose arrow points from head to dependent.

Rules leave marks on a head for later rules to test: has_obj says on which side it has an
obj, and first and last are the labels of its outermost dependents on the left and right.`

// maxWords is the longest sentence that is learned from. The work grows with the square of its length.
const maxWords = 250

// Options are those of the public package, and a grammar to complete, which may be nil.
type Options struct {
	MaxRules int
	Retagged []*treebank.Sentence
	Log      io.Writer
	From     *Authored
}

// A Grammar is the result of learning.
type Grammar struct {
	Files  dpfile.Files
	Rules  int // that the learner wrote
	parser *dep.Parser
}

// Score parses the sentences.
func (g *Grammar) Score(sentences []*treebank.Sentence) *score.Dependencies {
	var d score.Dependencies
	for _, s := range sentences {
		g.parser.Parse(s.Sentence)
		d.Add(s.Gold, s.Tree())
	}
	return &d
}

// Learn returns a grammar for the sentences.
func Learn(sentences []*treebank.Sentence, options Options) (*Grammar, error) {
	l := &learner{Options: options, taggings: [][][]encode.Word{nil}}
	switch {
	case options.MaxRules < 0:
		return nil, errors.New("the greatest number of rules cannot be negative")
	case options.Retagged == nil:
	case slices.EqualFunc(sentences, options.Retagged, func(a, b *treebank.Sentence) bool { return a.Len() == b.Len() }):
		l.taggings = append(l.taggings, nil)
	default:
		return nil, errors.New("the retagged sentences must be the treebank's own, word for word")
	}
	for i, s := range sentences {
		if err := CheckLabels(s); err != nil {
			return nil, err
		}
		for t, readings := range [][]*treebank.Sentence{sentences, options.Retagged} {
			if readings != nil && s.Len() <= maxWords {
				l.taggings[t] = append(l.taggings[t], encode.WordsOf(s, readings[i].Sentence, len(l.taggings[t])))
			}
		}
	}
	if l.taggings[0] == nil {
		return nil, fmt.Errorf("there is nothing to learn from: expected sentences of at most %d words, with their trees", maxWords)
	}
	return l.grammar(l.learn())
}

// CheckLabels returns an error if a word has no label.
func CheckLabels(s *treebank.Sentence) error {
	for i, node := range s.Gold {
		if label := ir.BaseLabel(node.Label); label == "" || label == "_" || strings.ContainsRune(label, ' ') {
			return s.TreeErrorAt(i, fmt.Sprintf("has the DEPREL %.20q; expected the name of a relation", node.Label))
		}
	}
	return nil
}

type learner struct {
	Options
	taggings [][][]encode.Word // the treebank with its own tags, and perhaps with a tagger's
	encoder  *encode.Encoder
}

// learn returns the rules, and the sentences as they see them.
func (l *learner) learn() (rules []*cascade.Rule, seen [][]encode.Word) {
	sentences := l.taggings[0]
	seen = l.remainders(sentences)
	l.encoder = encode.New(sentences, seen)
	var trees [][]*cascade.Tree // by tagging
	for _, tagging := range l.taggings {
		trees = append(trees, l.encoder.HeldOut(tagging))
	}
	grafter, turn := encode.NewGrafter(l.encoder.Vocabulary, trees[0]), -1
	task := induce.Task{Vocabulary: l.encoder.Vocabulary, Trees: l.encoder.HeldOut(seen), Retagged: l.Retagged != nil, MaxRules: l.MaxRules, Log: l.Log}
	task.Graft = func() []*cascade.Tree { // the taggings take turns to give new trees their words
		if turn = (turn + 1) % len(trees); l.From == nil {
			return grafter.Trees(trees[turn])
		}
		return l.encoder.HeldOut(l.remainders(grafter.Sentences(l.taggings[turn])))
	}
	for _, s := range sentences {
		task.Words += len(s)
	}
	return task.Learn(), seen
}

// remainders returns what the authored grammar, if there is one, leaves of each sentence.
func (l *learner) remainders(sentences [][]encode.Word) [][]encode.Word {
	if l.From == nil {
		return sentences
	}
	left := make([][]encode.Word, len(sentences))
	parallel.For(len(sentences), func(_, i int) { left[i] = l.From.remainder(sentences[i]) })
	return left
}

func (l *learner) grammar(rules []*cascade.Rule, seen [][]encode.Word) (*Grammar, error) {
	w, files, options := new(dpfile.Writer), dpfile.Files{}, check.Options{}
	if l.From != nil {
		w, files, options = dpfile.After(l.From.loaded.IR), l.From.files, l.From.options
		w.Suffix = l.From.suffix()
	}
	w.Rules.Comment(header, len(seen))
	if l.From != nil && rules != nil {
		w.Rules.Comment("The learned rules start once those above have done their work.")
		w.Rules.Clause(w.Keyword("Section"), "learned"+w.Suffix)
	}
	writeRules(w, l.encoder.Vocabulary, rules, l.encoder.Trees(seen))
	files = w.Files(files)
	whole, err := files.Load(options)
	if err != nil {
		return nil, fmt.Errorf("the learned grammar does not load: %w", err)
	}
	return &Grammar{files, cascade.Size(l.encoder.Vocabulary, rules), whole.Parser()}, nil
}
