// Package treebank reads CoNLL-U together with its trees, which a parser's reader never looks at.
package treebank

import (
	"fmt"
	"io"
	"iter"
	"os"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// Root is the Head of a sentence's root.
const Root = -1

// The columns of CoNLL-U that hold the tree.
const (
	columnHead   = 6
	columnDeprel = 7
)

// A Sentence is tagged words, ready to be parsed, with the tree that their file gives them.
type Sentence struct {
	*dep.Sentence
	File string
	Gold []dep.Node // one for each word; labels keep their subtypes
}

// All yields the sentences of r, and ends after the first error. The format in the options is not used.
func All(r io.Reader, options dep.ReadOptions) iter.Seq2[*Sentence, error] {
	options.Format = "conllu"
	return func(yield func(*Sentence, error) bool) {
		for words, err := range dep.NewReader(r, options).All() {
			s := &Sentence{Sentence: words, File: options.Name}
			if err == nil {
				err = s.readTree()
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(s, nil) {
				return
			}
		}
	}
}

// Of returns a sentence of the named file with its tree, or nil if it is not CoNLL-U with heads.
func Of(words *dep.Sentence, file string) (*Sentence, error) {
	const conlluColumns = 10
	for i := range words.Len() {
		if columns := strings.Split(words.Word(i).Line(), "\t"); len(columns) != conlluColumns || i == 0 && columns[columnHead] == "_" {
			return nil, nil
		}
	}
	s := &Sentence{Sentence: words, File: file}
	return s, s.readTree()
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

func (s *Sentence) readTree() error {
	s.Gold = make([]dep.Node, s.Len())
	for i := range s.Gold {
		columns := strings.Split(s.Word(i).Line(), "\t")
		head, err := strconv.ParseUint(columns[columnHead], 10, 31)
		if err != nil || int(head) > s.Len() {
			return s.errorAt(i, "has the HEAD %.20q; expected a number from 0 to %d", columns[columnHead], s.Len())
		}
		s.Gold[i] = dep.Node{Head: int(head) - 1, Label: columns[columnDeprel]}
	}
	return nil
}

func (s *Sentence) errorAt(word int, format string, args ...any) error {
	return fmt.Errorf("%s: word %d of this sentence, %.60q, %s", s.Place(), word+1, s.Word(word).Token(), fmt.Sprintf(format, args...))
}

// Place returns the file and the line at which the sentence starts, as file:line.
func (s *Sentence) Place() string { return s.File + ":" + strconv.Itoa(s.Line()) }

// Check returns an error if a word has no label, or if its heads do not lead to a root.
func (s *Sentence) Check() error {
	for i, node := range s.Gold {
		if label := BaseLabel(node.Label); label == "" || label == "_" || strings.ContainsRune(label, ' ') {
			return s.errorAt(i, "has the DEPREL %.20q; expected the name of a relation", node.Label)
		}
	}
	return s.CheckHeads()
}

// CheckHeads returns an error if some word's heads lead round in a cycle, and not to a root.
func (s *Sentence) CheckHeads() error {
	reachedFrom := make([]int, len(s.Gold))
	for i := range s.Gold {
		word := i
		for ; word != Root && reachedFrom[word] == 0; word = s.Gold[word].Head {
			reachedFrom[word] = i + 1
		}
		if word != Root && reachedFrom[word] == i+1 {
			return s.errorAt(word, "is its own ancestor; expected a tree")
		}
	}
	return nil
}

// BaseLabel returns a label without its subtype: nsubj for nsubj:pass.
func BaseLabel(label string) string {
	base, _, _ := strings.Cut(label, ":")
	return base
}
