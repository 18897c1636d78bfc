package search

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/engine"
)

// A sentence has its tree: the parser's, or else the treebank's.
type sentence struct {
	*engine.Sentence
	tree     []engine.Node
	parsed   bool
	searcher *engine.Searcher
}

// load gives the sentence its tree, and both to its searcher.
func (s *sentence) load() error {
	if s.parsed {
		s.tree = s.Tree(s.tree)
	} else if err := s.readTree(); err != nil {
		return err
	}
	err := s.searcher.LoadInner(s.Sentence, s.tree)
	if err == nil {
		return nil
	}
	var cycle engine.CycleError
	if errors.As(err, &cycle) {
		return s.errorAt(int(cycle), "is its own ancestor; mend its HEAD, or add --skip-bad")
	}
	return err
}

// readTree takes HEAD and DEPREL, which the runtime's reader does not look at. There may be several roots.
func (s *sentence) readTree() error {
	s.tree = s.tree[:0]
	for word := range s.Count {
		column, label := treeColumns(s.Words[word].Line)
		head, err := strconv.Atoi(column)
		switch {
		case column == "_" && word == 0:
			return fmt.Errorf("%w\n%s", s.errorAt(word, "has no HEAD, so there is no tree to search"), howToParse)
		case err != nil || head < 0 || head > s.Count:
			return s.errorAt(word, "has the HEAD %.20q; expected a number from 0 to %d", column, s.Count)
		}
		s.tree = append(s.tree, engine.Node{Head: head - 1, Label: label})
	}
	return nil
}

// treeColumns returns HEAD and DEPREL from a line of ten columns. They are nearer to its end.
func treeColumns(line string) (head, label string) {
	var tabs [4]int // before MISC, DEPS, DEPREL and HEAD
	for i, found := len(line)-1, 0; found < len(tabs); i-- {
		if line[i] == '\t' {
			tabs[found] = i
			found++
		}
	}
	return line[tabs[3]+1 : tabs[2]], line[tabs[2]+1 : tabs[1]]
}

// errorAt places an error at a word's own line, or at its sentence's if the lines were rewritten as they were read.
func (s *sentence) errorAt(word int, format string, args ...any) error {
	w, line := &s.Words[word], s.Line
	if at := strings.Index("\n"+s.Lines, "\n"+w.Line); at >= 0 {
		line += strings.Count(s.Lines[:at], "\n")
	}
	return &engine.InputError{File: s.File, Line: line, Message: fmt.Sprintf("word %d, %.60q, ", word+1, w.Token) + fmt.Sprintf(format, args...)}
}

// treebankRule stands for the rule of an arc that was read.
var treebankRule = new(engine.Rule)

// recordTree gives a treebank's sentence the arcs of its tree, for the printers, which know only arcs.
func (s *sentence) recordTree() {
	if s.parsed {
		return
	}
	s.Begin(engine.Spelling{})
	s.StartRevising()
	for word, n := range s.tree {
		s.Place(treebankRule, word, n.Head, strings.Clone(n.Label)) // the sentence keeps its labels
	}
	s.FinishRevising()
}
