// Package retagging gives a treebank the tags that a tagger gives new text, mistakes and all.
// Rules that are learned from those do not trust a tag more than it deserves.
package retagging

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/deppc/deppc/compiler/internal/parallel"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
	"github.com/deppc/deppc/runtime/tools"
)

// parts is how many taggers are learned. Each misses one part of the treebank.
const parts = 8

// Jackknife tags each part of a treebank with a tagger that is learned from the others.
// The treebank's own tagger would not do, since it has seen every word.
func Jackknife(sentences []*treebank.Sentence) ([]*treebank.Sentence, error) {
	if len(sentences) < parts {
		return nil, fmt.Errorf("a treebank needs at least %d sentences to be tagged afresh", parts)
	}
	var tagged [parts][]*treebank.Sentence
	var errs [parts]error
	parallel.For(parts, func(_, i int) {
		start, end := i*len(sentences)/parts, (i+1)*len(sentences)/parts
		rest := tagger.File{Name: sentences[0].File}
		for _, s := range slices.Concat(sentences[:start], sentences[end:]) {
			rest.Sentences = append(rest.Sentences, s.Sentence)
		}
		data, err := tagger.Learn(tagger.Sources{Treebanks: []tagger.File{rest}})
		if errs[i] = err; err == nil {
			tagged[i], errs[i] = With(tagger.New("a new tagger", string(data)), sentences[start:end])
		}
	})
	return slices.Concat(tagged[:]...), cmp.Or(errs[:]...)
}

// With returns the same words and trees, with a tagger's lemmas, tags and features.
func With(t *dep.Tagger, sentences []*treebank.Sentence) (tagged []*treebank.Sentence, err error) {
	retag := tools.NewRetagger(t)
	for _, s := range sentences {
		words, err := retag(s.Sentence)
		if err != nil {
			return nil, err
		}
		tagged = append(tagged, &treebank.Sentence{Sentence: words, Gold: s.Gold})
	}
	return tagged, nil
}
