package tally

import "fmt"

// UnknownTags notices text whose tags are not those that a file of rules was made for.
// The zero value is ready to use.
type UnknownTags struct {
	words, unknown int
	example        string
}

// Add counts a word, and whether the rules know its tag.
func (s *UnknownTags) Add(tag string, known bool) {
	s.words++
	if !known {
		s.unknown++
		if s.example == "" {
			s.example = tag
		}
	}
}

// Warning is empty unless most words had unknown tags.
func (s *UnknownTags) Warning() string {
	if 2*s.unknown <= s.words {
		return ""
	}
	return fmt.Sprintf("%d of %d words have tags that were not learned, such as %.40q; "+
		"use the tagger of the training corpus, or read the XPOS of CoNLL-U with --tagset", s.unknown, s.words, s.example)
}
