package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/deppc/deppc/compiler/internal/codegen"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/seal"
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

	ofGrammar taggerChoice
}

// A taggerChoice is a language or a file, and the lexicons that a grammar adds to it.
type taggerChoice struct {
	name     string
	lexicons []string
}

func taggerOf(g *ir.Grammar) taggerChoice { return taggerChoice{g.Tagger, g.Lexicons} }

// or returns the choice with another tagger, if a flag names one.
func (c taggerChoice) or(flag string) taggerChoice {
	return taggerChoice{cmp.Or(flag, c.name), c.lexicons}
}

// files are those that a command must not write over.
func (c taggerChoice) files() []string { return append([]string{c.name}, c.lexicons...) }

// load returns nil if there is no tagger.
func (c taggerChoice) load() (*dep.Tagger, error) {
	t, err := loadTagger(c.name)
	for _, path := range c.lexicons {
		if t != nil {
			t, err = t.WithLexicon(path)
		}
	}
	return t, err
}

// tagger returns the one that the flags name, or else the one that the grammar does. It is nil if neither does.
func (f *taggerFlags) tagger() (*dep.Tagger, error) {
	t, err := f.ofGrammar.or(f.Tagger).load()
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
	if isLanguage(name) {
		return tagger.New("the tagger "+name, grammars.TaggerFile(name)), nil
	}
	t, err := tagger.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf(`no tagger %q; expected one of %s, or a file from "deppc learn tagger"`, name, strings.Join(grammars.Languages(), ", "))
	}
	return t, err
}

// file returns the bytes of one file with the tagger and its lexicons, and the notice that must travel with it. Both may be empty.
func (c taggerChoice) file() (data, notice string, err error) {
	t, err := loadTagger(c.name)
	if t == nil {
		return "", "", err
	}
	if err := t.Load(); err != nil {
		return "", "", err
	}
	if data = grammars.TaggerFile(c.name); data == "" {
		stored, err := os.ReadFile(c.name)
		if err != nil {
			return "", "", err
		}
		data = string(stored)
	}
	for _, path := range c.lexicons {
		if data, err = tagger.AddLexicon(data, path); err != nil {
			return "", "", err
		}
	}
	if t.Notice() != "" {
		notice = seal.Generate.Apply(grammars.WithLicences(t.Notice()))
	}
	return data, notice, nil
}

// noticeSuffix is added to the name of the file that a notice is about.
const noticeSuffix = ".NOTICE"

// generatedFiles returns a parser's Go file, and any tagger that it carries with its notice, by name.
func generatedFiles(g *ir.Grammar, carried taggerChoice, goFile string, options codegen.Options) (map[string]string, error) {
	data, notice, err := carried.file()
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	if data != "" {
		options.TaggerFile = notEmbeddable().ReplaceAllString(strings.TrimSuffix(goFile, ".go"), "_") + ".tagger"
		files[options.TaggerFile] = data
	}
	if notice != "" {
		files[options.TaggerFile+noticeSuffix] = notice
	}
	source, err := codegen.Generate(g, options)
	files[goFile] = string(source)
	return files, err
}

// carriedFlags say which tagger a generated parser carries.
type carriedFlags struct {
	Tagger string `placeholder:"LANG|PATH" help:"Carry this tagger, and so read raw text (default: the one that your own grammar names); or none."`
}

// carried returns that tagger. A shipped grammar's is carried only on request, so that its parser stays small.
func (f *carriedFlags) carried(flags *grammarFlags, g *ir.Grammar) taggerChoice {
	if flags.builtIn() {
		return taggerChoice{name: f.Tagger}
	}
	return taggerOf(g).or(f.Tagger)
}
