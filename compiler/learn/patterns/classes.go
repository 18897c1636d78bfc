package patterns

import (
	"errors"
	"slices"
	"testing/fstest"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/learn/internal/starter"
	"github.com/deppc/deppc/runtime/dep"
)

func (l *Levels) classes() []starter.Class {
	var classes []starter.Class
	for _, d := range l.symbols {
		if d.test != "" {
			classes = append(classes, starter.Class{Name: d.category, Test: d.test})
		}
	}
	return classes
}

// compileClasses makes a grammar of the classes alone. So a class has the whole language of a grammar's
// tests, and means here just what it will in a starter grammar. A test that draws a warning is refused.
func compileClasses(classes []starter.Class) (*dep.Parser, error) {
	files := fstest.MapFS{}
	for name, text := range (&starter.Grammar{Classes: classes}).Files() {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	g, err := compiler.LoadFS(files, starter.GrammarFile, compiler.Options{SinglePass: true})
	var faults *compiler.Error
	switch {
	case errors.As(err, &faults):
		first := slices.IndexFunc(faults.Diagnostics, func(d compiler.Diagnostic) bool { return !d.Warning })
		return nil, errors.New(faults.Diagnostics[first].Message)
	case err != nil:
		return nil, err
	case len(g.Warnings()) > 0:
		return nil, errors.New(g.Warnings()[0].Message)
	}
	return g.Parser(), nil
}

// classify parses s with the grammar of the classes, and returns its words as they were read.
func (l *Levels) classify(s *dep.Sentence) []element {
	l.classifier.Parse(s)
	elements := make([]element, s.Len())
	for i := range elements {
		category, _ := s.Word(i).Feature(starter.Feature)
		found, classed := l.byCategory[category]
		if !classed || l.symbols[found].test == "" {
			found = unclassed
		}
		elements[i] = element{symbol: found, word: s.Word(i).AsRead()}
	}
	return elements
}
