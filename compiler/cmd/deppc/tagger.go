package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

// noTagger is the name that turns a grammar's own tagger off.
const noTagger = "none"

// taggerFlags say how a command reads raw text.
type taggerFlags struct {
	Tagger  string `placeholder:"LANG|PATH" help:"Read raw text with this tagger: one of ${languages}, or a file (default: the grammar's, if any)."`
	Lexicon string `placeholder:"FILE" help:"Your own words, which win over the tagger's: form, lemma, UPOS and FEATS."`
}

// tagger returns the one that the flags name, or else the one that the grammar does. It is nil if neither does.
func (f *taggerFlags) tagger(ofGrammar string) (*dep.Tagger, error) {
	t, err := loadTagger(cmp.Or(f.Tagger, ofGrammar))
	switch {
	case err != nil || f.Lexicon == "":
		return t, err
	case t == nil:
		return nil, usageError("--lexicon needs a tagger; name one with --tagger")
	}
	return t.WithLexicon(f.Lexicon)
}

// loadTagger returns a language's tagger, or the one in a file. It returns nil for no name.
func loadTagger(name string) (*dep.Tagger, error) {
	if name == "" || name == noTagger {
		return nil, nil
	}
	if slices.Contains(grammars.Languages(), name) {
		return tagger.New("the tagger "+name, grammars.TaggerFile(name)), nil
	}
	t, err := tagger.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf(`no tagger %q; expected one of %s, or a file from "deppc learn tagger"`, name, strings.Join(grammars.Languages(), ", "))
	}
	return t, err
}

// taggerFile returns the bytes of the tagger that loadTagger finds, once they are known to be sound.
func taggerFile(name string) (string, error) {
	if t, err := loadTagger(name); t == nil {
		return "", err
	}
	if slices.Contains(grammars.Languages(), name) {
		return grammars.TaggerFile(name), nil
	}
	data, err := os.ReadFile(name)
	return string(data), err
}

// carriedFlags say which tagger a generated parser carries.
type carriedFlags struct {
	Tagger string `placeholder:"LANG|PATH" help:"Carry this tagger, and so read raw text (default: the one that your own grammar names); or none."`
}

// carried returns the name and the bytes of that tagger, or "" for none. A shipped grammar's is carried
// only on request, so that its parser stays small.
func (f *carriedFlags) carried(flags *grammarFlags, g *compiler.Grammar) (name, data string, err error) {
	name = f.Tagger
	if name == "" && !flags.builtIn() {
		name = g.Tagger()
	}
	data, err = taggerFile(name)
	return name, data, err
}
