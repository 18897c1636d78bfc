package tally

import "fmt"

// Strangers notices text whose tags are not those that a file of rules was made for.
// The zero value is ready to use.
type Strangers struct {
	words, strange int
	example        string
}

// Add counts a word, and whether the rules know its tag.
func (s *Strangers) Add(tag string, known bool) {
	s.words++
	if !known {
		s.strange++
		if s.example == "" {
			s.example = tag
		}
	}
}

// Warning is empty unless most words had unknown tags.
func (s *Strangers) Warning() string {
	if 2*s.strange <= s.words {
		return ""
	}
	return fmt.Sprintf("%d of %d words have tags that were not learned, such as %.40q; "+
		"use the tagger of the training corpus, or read the XPOS of CoNLL-U with --tagset", s.strange, s.words, s.example)
}
