// Package dependencies learns a DepPattern grammar from a treebank. The result is an ordinary
// grammar: an ordered list of rules, the surest first, with no model behind it.
//
// The stages are packages under compiler/internal/learn: encode chooses what rules may test and makes more
// sentences from those given, induce finds the rules, cascade runs them, and write prints them.
package dependencies

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/authored"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// maxWords is the longest sentence that is learned from. The work grows with the square of its length.
const maxWords = 250

// Options adjust learning. The zero value is the default.
type Options struct {
	// MaxRules bounds the rules that the learner writes. If it is 0, the treebank decides.
	MaxRules int
	// Retagged, if not nil, has the same sentences with the tags that a tagger gives them as new text.
	// The rules are then learned from both, and so allow for that tagger's mistakes.
	Retagged []*treebank.Sentence
	// Log, if not nil, gets a line as each stage starts, and for each further tenth of it.
	Log io.Writer
	// From is set by deppc learn dependencies --from.
	From *authored.Grammar
}

// A Grammar is the result of learning.
type Grammar struct {
	files  map[string]string
	rules  int
	parser *dep.Parser
}

// Rules returns how many rules the learner wrote.
func (g *Grammar) Rules() int { return g.rules }

// Files returns the text of grammar.dp and of the files that go beside it, by name.
func (g *Grammar) Files() map[string]string { return maps.Clone(g.files) }

// Write puts the files in a folder, which it makes if need be. It replaces those of the same names.
func (g *Grammar) Write(dir string) error {
	byPath := map[string]string{}
	for name, text := range g.files {
		byPath[filepath.Join(dir, name)] = text
	}
	return cmp.Or(os.MkdirAll(dir, 0o777), textfile.WriteFiles(byPath))
}

// Score parses the sentences. The result has the methods UAS and LAS.
func (g *Grammar) Score(sentences []*treebank.Sentence) *score.Dependencies {
	var d score.Dependencies
	for _, s := range sentences {
		g.parser.Parse(s.Sentence)
		d.Add(s.Gold, s.Tree())
	}
	return &d
}

// Learn returns a grammar for the sentences, using all cores. The same
// sentences and options give the same grammar. Labels lose their subtypes.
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
		if err := s.Check(); err != nil {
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
