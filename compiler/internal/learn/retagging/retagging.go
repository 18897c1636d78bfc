// Package retagging gives a treebank the tags that a tagger gives new text, mistakes and all.
// Rules that are learned from those do not trust a tag more than it deserves.
package retagging

import (
	"bytes"
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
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
	var texts [parts][]byte
	var chunks [parts][]*treebank.Sentence
	for i := range parts {
		chunks[i] = sentences[i*len(sentences)/parts : (i+1)*len(sentences)/parts]
		texts[i], errs[i] = conllu(chunks[i])
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	var working sync.WaitGroup
	cores := make(chan struct{}, runtime.GOMAXPROCS(0)) // more at once would only take more memory
	for i := range parts {
		working.Go(func() {
			cores <- struct{}{}
			defer func() { <-cores }()
			rest := bytes.Join(slices.Concat(texts[:i], texts[i+1:]), nil)
			data, err := tagger.Learn(tagger.Sources{Treebanks: []tagger.File{{Name: chunks[i][0].File, Text: bytes.NewReader(rest)}}})
			if err == nil {
				tagged[i], err = With(tagger.New("a new tagger", string(data)), chunks[i])
			}
			errs[i] = err
		})
	}
	working.Wait()
	return slices.Concat(tagged[:]...), cmp.Or(errs[:]...)
}

// With returns the same words and trees, with a tagger's lemmas, tags and features.
func With(t *dep.Tagger, sentences []*treebank.Sentence) (tagged []*treebank.Sentence, err error) {
	text, err := conllu(sentences)
	if err != nil {
		return nil, err
	}
	reader := dep.NewReader(bytes.NewReader(text), dep.ReadOptions{Format: "conllu", Tagger: t, Retag: true})
	for _, s := range sentences {
		words := new(dep.Sentence)
		if err := reader.Read(words); err != nil {
			return nil, fmt.Errorf("%s: cannot tag this sentence afresh: %w", s.Place(), err)
		}
		tagged = append(tagged, &treebank.Sentence{Sentence: words, File: s.File, Gold: s.Gold})
	}
	return tagged, nil
}

// conllu prints the sentences' words. It checks their trees first, while an error can still name the right line.
func conllu(sentences []*treebank.Sentence) ([]byte, error) {
	var text bytes.Buffer
	w, err := dep.NewWriter(&text, "conllu")
	if err != nil {
		return nil, err
	}
	for _, s := range sentences {
		if err := cmp.Or(s.Check(), w.Write(s.Sentence)); err != nil {
			return nil, err
		}
	}
	err = w.Flush()
	return text.Bytes(), err
}
