// Package phrases reads sentences whose phrases are marked: as trees in the Penn Treebank's format, or as chunks by IOB labels.
package phrases

import (
	"bufio"
	"io"
	"iter"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// A Span is the words from Start up to, but not including, End.
type Span struct{ Start, End int }

// A Phrase is a chunk, or an inner node of a tree.
type Phrase struct {
	Span
	Label string
	Depth int // 0 for a chunk, and for the root of a tree
}

// Type returns the label without function tags and indices: NP for NP-SBJ-1 or NP=2.
func (p Phrase) Type() string {
	if end := strings.IndexAny(p.Label, "-="); end > 0 {
		return p.Label[:end]
	}
	return p.Label
}

// A Sentence is tagged words with the phrases that their file marks.
type Sentence struct {
	*dep.Sentence
	Phrases  []Phrase // none is empty, and each comes before those inside it
	IsTree   bool
	Labels   []string // of the words, if the phrases are chunks
	NoLabels error    // for tagged text that marks no chunks
}

// TreeFormat is the name of the Penn Treebank's format, for dep.ReadOptions.Format.
const TreeFormat = "trees"

// Read yields the sentences of trees or of tagged text, and ends after the first error.
// At the end, warn is told of the tags that have no common tag.
func Read(r io.Reader, options dep.ReadOptions, warn func(...string)) iter.Seq2[*Sentence, error] {
	text := bufio.NewReader(r)
	if options.Format == TreeFormat || options.Format == "" && StartsTree(text) {
		return readTrees(text, options, warn)
	}
	return ReadChunks(text, options, warn)
}

// ReadChunks is Read for tagged text alone.
func ReadChunks(r io.Reader, options dep.ReadOptions, warn func(...string)) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		reader := dep.NewReader(r, options)
		for words, err := range reader.All() {
			if err != nil {
				yield(nil, err)
				return
			}
			labels, err := labelsOf(words)
			if !yield(&Sentence{words, Chunks(labels), false, labels, err}, nil) {
				return
			}
		}
		warn(reader.Warnings()...)
	}
}
