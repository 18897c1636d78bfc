package iob

import (
	"fmt"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// Read returns the labels in the last column of a sentence's lines.
// An error starts with name and the line of the sentence's first word.
func Read(name string, s *dep.Sentence) ([]string, error) {
	labels := make([]string, s.Len())
	for i := range labels {
		line := s.Word(i).Line()
		labels[i] = line[strings.LastIndexAny(line, " \t")+1:]
		if Check(labels[i]) != nil {
			return nil, fmt.Errorf("%s:%d: word %d of this sentence, %.60q, has no chunk label: "+
				"want O, B-TYPE or I-TYPE in the last column", name, s.Line(), i+1, s.Word(i).Token())
		}
	}
	return labels, nil
}
