package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
)

// eachSentence reads text, treebanks and case files. Of a folder it reads the case files if it has any, and otherwise all files.
func (f *corpusFlags) eachSentence(env *environment, named []string, visit func(*dep.Sentence)) error {
	readText := func(text io.Reader, options dep.ReadOptions) error { return f.visitText(env, text, options, visit) }
	for _, name := range named {
		paths, err := cases.Find(name)
		if err == nil && filepath.Ext(paths[0]) == cases.Extension {
			err = f.visitCases(paths, visit)
		} else {
			err = f.each(env, []string{name}, readText)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *corpusFlags) visitCases(paths []string, visit func(*dep.Sentence)) error {
	tagger, err := f.tagger()
	if err != nil {
		return err
	}
	for _, path := range paths {
		file, err := cases.ReadFile(path, tagger)
		if err != nil {
			return err
		}
		for _, one := range file.Cases {
			visit(one.Sentence)
		}
	}
	return nil
}

func (f *corpusFlags) visitText(env *environment, text io.Reader, options dep.ReadOptions, visit func(*dep.Sentence)) error {
	reader := dep.NewReader(text, options)
	for s, err := range reader.All() {
		if err == nil && s.HasGivenTree() {
			_, err = s.GivenTree()
		}
		if err != nil && f.SkipBad && reader.Err() == nil {
			fmt.Fprintf(env.stderr, "%v (sentence skipped)\n", corpus.Advise(err))
			continue
		} else if err != nil {
			return err
		}
		visit(s)
	}
	for _, report := range reader.Warnings() {
		fmt.Fprintf(env.stderr, "warning: %s\n", report)
	}
	return nil
}
