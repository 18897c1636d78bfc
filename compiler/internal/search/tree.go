package search

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A sentence has its tree: the parser's, or else the treebank's.
type sentence struct {
	*engine.Sentence
	tree     []engine.Attachment
	parsed   bool
	searcher *engine.Searcher
}

// load gives the sentence its tree, and both to its searcher.
func (s *sentence) load() error {
	if !s.parsed && !s.HasGivenTree() {
		return fmt.Errorf("%w\n%s", inputError(s.TreeErrorAt(0, "has no HEAD, so there is no tree to search")), howToParse)
	}
	if !s.parsed {
		var fault *core.TreeError
		if _, err := s.GivenTree(); errors.As(err, &fault) {
			return inputError(fault)
		}
	}
	s.tree = s.Attachments()
	s.searcher.Load(s.Sentence, s.Tree())
	return nil
}

func inputError(e *core.TreeError) error {
	return &core.InputError{File: e.File, Line: e.Line, Message: e.Message}
}

// treebankRule stands for the rule of an arc that was read.
var treebankRule = new(engine.Rule)

// recordTree gives a treebank's sentence the arcs of its tree, for the printers, which know only arcs.
func (s *sentence) recordTree() {
	if s.parsed {
		return
	}
	s.tree = slices.Clone(s.tree)
	s.Begin(engine.Spelling{})
	s.StartRevising()
	for word, n := range s.tree {
		s.Place(treebankRule, word, n.Head, strings.Clone(n.Label)) // the sentence keeps its labels
	}
	s.FinishRevising()
}
