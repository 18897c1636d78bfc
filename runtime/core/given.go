package core

import (
	"fmt"
	"strconv"
	"strings"
)

// Columns are what a line of CoNLL-U says of a word, as it says it. A parser looks at none of them.
type Columns struct {
	Form, Lemma       string
	Tags              *UniversalTags
	Head, Label, Deps string
	Line              int
}

// TreeErrorAt returns an error at the line of a word of CoNLL-U.
func (s *Sentence) TreeErrorAt(word int, problem string) *InputError {
	return &InputError{File: s.File, Line: s.Columns[word].Line, Message: fmt.Sprintf("word %d, %.60q, %s", word+1, s.Rows[word].Token, problem)}
}

// HasGivenTree reports whether the sentence was read from CoNLL-U that has heads.
func (s *Sentence) HasGivenTree() bool { return len(s.Columns) > 0 && s.Columns[0].Head != "_" }

// GivenTree returns the tree that the sentence was read with, which parsing does not change. It may have several roots.
// It is nil if the input was not CoNLL-U, and valid until the sentence is refilled. Any error is a [*InputError].
func (s *Sentence) GivenTree() ([]Node, error) {
	if len(s.given) > 0 || len(s.Columns) == 0 {
		return s.given, nil
	}
	tree := s.given
	for word := range s.Columns {
		c := &s.Columns[word]
		head, err := strconv.Atoi(c.Head)
		if err != nil || head < 0 || head > s.Count {
			return nil, s.TreeErrorAt(word, fmt.Sprintf("has the HEAD %.20q; expected a number from 0 to %d", c.Head, s.Count))
		}
		tree = append(tree, Node{head - 1, c.Label})
	}
	if word, problem := CheckTree(tree); word != None {
		return nil, s.TreeErrorAt(word, problem)
	}
	s.given = tree
	return tree, nil
}

// FurtherHeads appends a word's heads in DEPS, other than its arc of the tree: those that a grammar shared or,
// if the sentence has not been parsed, those that it was read with.
func (s *Sentence) FurtherHeads(heads []Node, word int) []Node {
	if s.parsed || len(s.Columns) == 0 {
		for l := range s.LinksOf(word) {
			if l.Shared {
				heads = append(heads, Node{l.Head, l.Label()})
			}
		}
		return heads
	}
	c := &s.Columns[word]
	for item := range strings.SplitSeq(c.Deps, "|") {
		number, label, _ := strings.Cut(item, ":")
		if number == c.Head && label == c.Label || label == "" {
			continue
		}
		if head, err := strconv.Atoi(number); err == nil && 0 < head && head <= s.Count { // an empty node is no word
			heads = append(heads, Node{head - 1, label})
		}
	}
	return heads
}
