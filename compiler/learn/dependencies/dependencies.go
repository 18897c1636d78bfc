// Package dependencies learns a DepPattern grammar from a treebank. The result is an ordinary
// grammar: an ordered list of rules, the surest first, with no model behind it.
//
// The stages are packages under internal: encode chooses what rules may test, graft makes more
// sentences from those given, induce finds the rules, cascade runs them, and write prints them.
package dependencies

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/authored"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/compiler/learn/treebank"
)

// maxWords is the longest sentence that is learned from. The work grows with the square of its length.
const maxWords = 250

// Options adjust learning. The zero value is the default.
type Options struct {
	// MaxRules bounds the rules that the learner writes. If it is 0, the treebank decides.
	MaxRules int
	// From is a grammar to keep. The learned rules follow it, and attach the words that it leaves.
	From *Base
	// Retagged, if not nil, has the same sentences with the tags that a tagger gives them as new text.
	// The rules are then learned from both, and so allow for that tagger's mistakes.
	Retagged []*treebank.Sentence
	// Progress, if not nil, is told now and then how far learning has come.
	Progress func(Progress)
}

// Progress is the state of a stage of learning.
type Progress struct {
	Stage string  // such as "drafting"
	Done  float64 // of the stage, from 0 to 1
	Rules int
}

// A Base is an authored grammar that learned rules are to complete.
type Base struct{ grammar *authored.Grammar }

// NewBase reads the text of a grammar that was loaded from fsys, or from the file system if
// fsys is nil. Lenient says that it was loaded so; the result will then need that option too.
func NewBase(loaded *compiler.Grammar, fsys fs.FS, lenient bool) (*Base, error) {
	g, err := authored.Copy(loaded, fsys, compiler.Options{Lenient: lenient})
	if err != nil {
		return nil, err
	}
	return &Base{g}, nil
}

// Learn returns a grammar for the sentences, using all cores. The same
// sentences and options give the same grammar. Labels lose their subtypes.
func Learn(sentences []*treebank.Sentence, options Options) (*Grammar, error) {
	if options.MaxRules < 0 {
		return nil, errors.New("the greatest number of rules cannot be negative")
	}
	if options.Retagged != nil && !slices.EqualFunc(sentences, options.Retagged, sameLength) {
		return nil, errors.New("the retagged sentences must be the treebank's own, word for word")
	}
	l := &learner{Options: options}
	for i, s := range sentences {
		if err := s.Check(); err != nil {
			return nil, err
		}
		if s.Len() > maxWords {
			continue
		}
		words := corpus.Of(s, len(l.sentences))
		l.sentences = append(l.sentences, words)
		if options.Retagged != nil {
			l.retagged = append(l.retagged, words.WithTagsOf(options.Retagged[i].Sentence))
		}
	}
	if len(l.sentences) == 0 {
		return nil, fmt.Errorf("there is nothing to learn from: expected sentences of at most %d words, with their trees", maxWords)
	}
	return l.learn()
}

func sameLength(a, b *treebank.Sentence) bool { return a.Len() == b.Len() }
