// Package dependencies learns a DepPattern grammar from a treebank. The result is an ordinary
// grammar: an ordered list of rules, the surest first, with no model behind it.
package dependencies

import (
	"cmp"
	"io"
	"maps"
	"os"
	"path/filepath"

	learner "github.com/deppc/deppc/compiler/internal/learn/dependencies"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/textfile"
)

// Options adjust learning. The zero value is the default.
type Options struct {
	// MaxRules bounds the rules that the learner writes. If it is 0, the treebank decides.
	MaxRules int
	// Retagged, if not nil, has the same sentences with the tags that a tagger gives them as new text.
	// The rules are then learned from both, and so allow for that tagger's mistakes.
	Retagged []*treebank.Sentence
	// Log, if not nil, gets a line as each stage starts, and for each further tenth of it.
	Log io.Writer
}

// A Grammar is the result of learning.
type Grammar struct{ learned *learner.Grammar }

// Learn returns a grammar for the sentences, using all cores. The same
// sentences and options give the same grammar. Labels lose their subtypes.
func Learn(sentences []*treebank.Sentence, options Options) (*Grammar, error) {
	g, err := learner.Learn(sentences, learner.Options{MaxRules: options.MaxRules, Retagged: options.Retagged, Log: options.Log})
	if err != nil {
		return nil, err
	}
	return &Grammar{g}, nil
}

// Rules returns how many rules the learner wrote.
func (g *Grammar) Rules() int { return g.learned.Rules }

// Files returns the text of grammar.dp and of the files that go beside it, by name.
func (g *Grammar) Files() map[string]string { return maps.Clone(g.learned.Files) }

// Write puts the files in a folder, which it makes if need be. It replaces those of the same names.
func (g *Grammar) Write(dir string) error {
	byPath := map[string]string{}
	for name, text := range g.learned.Files {
		byPath[filepath.Join(dir, name)] = text
	}
	return cmp.Or(os.MkdirAll(dir, 0o777), textfile.WriteFiles(byPath))
}
