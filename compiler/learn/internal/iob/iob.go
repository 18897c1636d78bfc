// Package iob converts between chunks and the labels B-X, I-X and O that mark them word by word.
package iob

import (
	"fmt"
	"strings"
)

// Outside labels a word that is in no chunk.
const Outside = "O"

// Chunk is the words from Start up to, but not including, End.
type Chunk struct {
	Type       string
	Start, End int
}

// Check returns an error unless label is O, B-X or I-X.
func Check(label string) error {
	if label == Outside || len(label) > 2 && (label[:2] == "B-" || label[:2] == "I-") {
		return nil
	}
	return fmt.Errorf("%q is not a chunk label: want O, B-TYPE or I-TYPE", label)
}

// Type returns the chunk type of a checked label, or "" for O.
func Type(label string) string {
	_, chunkType, _ := strings.Cut(label, "-")
	return chunkType
}

// Chunks decodes checked labels. As in conlleval, an I-X that does not continue an X opens one.
func Chunks(labels []string) []Chunk {
	var chunks []Chunk
	for i, label := range labels {
		switch {
		case label == Outside:
		case label[0] == 'I' && i > 0 && Type(labels[i-1]) == Type(label):
			chunks[len(chunks)-1].End++
		default:
			chunks = append(chunks, Chunk{Type(label), i, i + 1})
		}
	}
	return chunks
}

// Labels encodes the chunks of a sentence in IOB2, where every chunk opens with B-.
func Labels(chunks []Chunk, words int) []string {
	labels := make([]string, words)
	for i := range labels {
		labels[i] = Outside
	}
	for _, c := range chunks {
		labels[c.Start] = "B-" + c.Type
		for i := c.Start + 1; i < c.End; i++ {
			labels[i] = "I-" + c.Type
		}
	}
	return labels
}
