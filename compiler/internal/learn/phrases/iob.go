package phrases

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// Outside labels a word that is in no chunk.
const Outside = "O"

// CheckLabel returns an error unless label is O, B-X or I-X.
func CheckLabel(label string) error {
	if label == Outside || len(label) > 2 && (label[:2] == "B-" || label[:2] == "I-") {
		return nil
	}
	return fmt.Errorf("%q is not a chunk label: want O, B-TYPE or I-TYPE", label)
}

// labelsOf returns the last column of a sentence's lines.
func labelsOf(s *dep.Sentence) (labels []string, err error) {
	for w := range s.Words() {
		label := w.Line()[strings.LastIndexAny(w.Line(), " \t")+1:]
		if CheckLabel(label) != nil {
			return nil, fmt.Errorf("%s:%d: word %d of this sentence, %.60q, has no chunk label: "+
				"want O, B-TYPE or I-TYPE in the last column", s.File, s.Line(), w.Index()+1, w.Token())
		}
		labels = append(labels, label)
	}
	return labels, nil
}

// Chunks decodes checked labels. As in conlleval, an I-X that does not continue an X opens one.
func Chunks(labels []string) (chunks []Phrase) {
	for i, label := range labels {
		switch {
		case label == Outside:
		case label[0] == 'I' && i > 0 && labels[i-1][1:] == label[1:]:
			chunks[len(chunks)-1].End++
		default:
			chunks = append(chunks, Phrase{Span: Span{i, i + 1}, Label: label[2:]})
		}
	}
	return chunks
}

// Labels encodes the chunks of a sentence in IOB2, where every chunk opens with B-.
func Labels(chunks []Phrase, words int) []string {
	labels := slices.Repeat([]string{Outside}, words)
	for _, c := range chunks {
		labels[c.Start] = "B-" + c.Label
		for i := c.Start + 1; i < c.End; i++ {
			labels[i] = "I-" + c.Label
		}
	}
	return labels
}
