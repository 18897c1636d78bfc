// Package treebank reads CoNLL-U together with its trees.
package treebank

import (
	"io"
	"iter"
	"os"
	"slices"

	"github.com/deppc/deppc/runtime/dep"
)

// Root is the Head of a sentence's root.
const Root = -1

// A Sentence is tagged words, ready to be parsed, with the tree that their file gives them.
type Sentence struct {
	*dep.Sentence
	Gold []dep.Node // one for each word; labels keep their subtypes
}

// All yields the sentences of r, and ends after the first error. The format in the options is not used.
func All(r io.Reader, options dep.ReadOptions) iter.Seq2[*Sentence, error] {
	options.Format = "conllu"
	return func(yield func(*Sentence, error) bool) {
		for words, err := range dep.NewReader(r, options).All() {
			var gold []dep.Node
			if err == nil {
				gold, err = words.GivenTree()
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(&Sentence{words, slices.Clone(gold)}, nil) {
				return
			}
		}
	}
}

// ReadFiles returns the sentences of some files, tagged by their UPOS and FEATS.
func ReadFiles(paths ...string) ([]*Sentence, error) {
	var sentences []*Sentence
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		for s, readErr := range All(file, dep.ReadOptions{Name: path}) {
			sentences, err = append(sentences, s), readErr
		}
		_ = file.Close() // it was only read
		if err != nil {
			return nil, err
		}
	}
	return sentences, nil
}
