package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// grammarFlags are the argument and flags of every command that reads a grammar.
type grammarFlags struct {
	Grammar string `arg:"" help:"A .dp file, a folder that has a grammar.dp, or one of ${languages}."`
	meaningFlags
}

// optionalGrammarFlags are the same for a command that is often run in the grammar's own folder.
type optionalGrammarFlags struct {
	Grammar string `arg:"" default:"." help:"A .dp file, a folder that has a grammar.dp, or one of ${languages} (default: this folder)."`
	meaningFlags
}

func (f *optionalGrammarFlags) grammar() *grammarFlags { return (*grammarFlags)(f) }

// meaningFlags change what a grammar means.
type meaningFlags struct {
	SinglePass     bool `help:"Apply each rule once, rather than in passes until nothing changes."`
	KeepDependents bool `help:"Treat every rule as NoUniq."`
	Lenient        bool `help:"Skip a malformed rule, with a warning."`
}

func (f *meaningFlags) options() check.Options { return check.Options(*f) }

// isLanguage reports whether a name is that of a shipped grammar.
func isLanguage(name string) bool { return slices.Contains(grammars.Languages(), name) }

// builtIn reports whether the grammar is one of ours. A file of the same name is written ./es.
func (f *grammarFlags) builtIn() bool { return isLanguage(f.Grammar) }

// path returns the grammar's file. A folder stands for the grammar.dp in it.
func (f *grammarFlags) path() string {
	if info, err := os.Stat(f.Grammar); err == nil && info.IsDir() && !f.builtIn() {
		return filepath.Join(f.Grammar, "grammar.dp")
	}
	return f.Grammar
}

// loadQuietly is load for the commands that show the warnings in their own way.
func (f *grammarFlags) loadQuietly() (*load.Result, error) {
	open, path := load.OnDisk, filepath.ToSlash(f.path())
	if f.builtIn() {
		open, path = load.In(grammars.Source()), f.Grammar+"/grammar.dp"
	}
	loaded, err := load.Runnable(open, path, f.options())
	return loaded, f.explain(err)
}

// explain rewords the error of an argument that is not a grammar.
func (f *grammarFlags) explain(err error) error {
	advice := "a grammar is a .dp file or one of " + strings.Join(grammars.Languages(), ", ")
	switch {
	case errors.Is(err, fs.ErrNotExist):
		beside, _ := os.ReadDir(filepath.Dir(f.path()))
		names := grammars.Languages()
		for _, entry := range beside {
			if filepath.Ext(entry.Name()) == ".dp" {
				names = append(names, filepath.Join(filepath.Dir(f.path()), entry.Name()))
			}
		}
		advice = diag.Suggest(f.path(), slices.Values(names), advice)
		if slices.Contains(names, f.Grammar+".dp") {
			advice = "did you mean " + f.Grammar + ".dp?"
		}
		if !strings.ContainsAny(f.path(), `./\`) {
			return fmt.Errorf("no grammar %q; %s", f.Grammar, advice)
		}
		return fmt.Errorf("%w; %s", err, advice)
	case err != nil && filepath.Ext(f.path()) != ".dp" && isText(f.path()):
		return fmt.Errorf("%s is text to parse; the grammar comes first, and %s", f.Grammar, advice)
	}
	return err
}

// isText reports whether a file lacks the line % that ends a rule.
func isText(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // a pipe cannot be read again
		return false
	}
	text, _ := textfile.ReadFile(path, load.MaxBytes)
	return !slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "%" })
}

// load reads the grammar and prints its warnings.
func (f *grammarFlags) load(env *environment) (*load.Result, error) {
	g, err := f.loadQuietly()
	if err == nil {
		printWarnings(env, g.Faults)
	}
	return g, err
}

func printWarnings(env *environment, warnings diag.List) {
	if len(warnings) > 0 {
		fmt.Fprintln(env.stderr, &diag.Error{Diagnostics: warnings})
	}
}

// parser returns the grammar's parser, which carries the tagger that the grammar names, that choice of a tagger, and the files that these came from.
func (f *grammarFlags) parser(env *environment) (parser *dep.Parser, choice taggerChoice, files []string, err error) {
	parser, choice = compiledParsers[f.Grammar], taggerChoice{name: f.Grammar}
	if parser == nil || f.options() != (check.Options{}) {
		g, err := f.load(env)
		if err != nil {
			return nil, choice, nil, err
		}
		parser, choice, files = g.Parser(), taggerOf(g.IR), g.Paths
	}
	t, err := choice.load()
	return parser.WithTagger(t), choice, append(files, choice.files()...), err
}
