package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/dependencies"
	"github.com/deppc/deppc/compiler/internal/learn/retagging"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// treebankFlags say what a learner of rules learns from.
type treebankFlags struct {
	Treebank []string `arg:"" help:"CoNLL-U files with trees; - for standard input."`
	Retag    bool     `help:"Learn from tags with a tagger's mistakes too, for a grammar that is to read raw text."`
	Dev      string   `placeholder:"FILE" help:"Also print the score on this treebank. It changes nothing."`
	encodingFlags
}

// read returns nil for a flag that names no file. The sentences have the tagger's tags, if there is one.
func (f *treebankFlags) read(env *environment, tagger *dep.Tagger, names ...string) (sentences []*treebank.Sentence, err error) {
	if names[0] == "" {
		return nil, nil
	}
	err = f.each(env, names, func(r io.Reader, options dep.ReadOptions) error {
		before := len(sentences)
		for s, err := range treebank.All(r, options) {
			if err == nil {
				err = dependencies.CheckLabels(s)
			}
			if err != nil {
				return err
			}
			sentences = append(sentences, s)
		}
		if len(sentences) == before {
			return fmt.Errorf("%s has no sentence; expected CoNLL-U with trees", options.Name)
		}
		return nil
	})
	if err != nil || tagger == nil {
		return sentences, err
	}
	return retagging.With(tagger, sentences)
}

// readAll reads the treebanks to learn from and to score on. Under --retag it also tags the first afresh.
func (f *treebankFlags) readAll(env *environment, devTagger *dep.Tagger) (train, retagged, dev []*treebank.Sentence, err error) {
	if train, err = f.read(env, nil, f.Treebank...); err == nil {
		dev, err = f.read(env, devTagger, f.Dev)
	}
	if err == nil && f.Retag {
		fmt.Fprintln(env.stderr, "tagging each part of the treebank with a tagger learned from the rest")
		retagged, err = retagging.Jackknife(train)
	}
	return train, retagged, dev, err
}

type learnDependenciesCommand struct {
	treebankFlags
	Output   string   `short:"o" required:"" placeholder:"DIR" help:"Write grammar.dp and its .conf files in this folder."`
	MaxRules positive `placeholder:"N" help:"Write at most N rules."`
	From     string   `placeholder:"GRAMMAR" help:"Keep this grammar, and learn rules for the words that it leaves."`
	Lenient  bool     `help:"Skip a malformed rule of that grammar, with a warning."`
	Tagger   string   `placeholder:"LANG|PATH" help:"Make the grammar read raw text with this tagger. --dev is then scored with its tags."`
	outputFlags

	inputs, lexicons []string // of that grammar
}

func (c *learnDependenciesCommand) Run(env *environment) error {
	options := dependencies.Options{MaxRules: int(c.MaxRules), Log: env.stderr}
	if c.Lenient && c.From == "" {
		return usageError("--lenient is for the grammar that --from names")
	}
	tagger, err := loadTagger(c.Tagger)
	if err == nil && c.From != "" {
		options.From, err = c.loadAuthored(env)
	}
	if err != nil {
		return err
	}
	out, err := newLearnedOutput("learn dependencies", c.guard(env, slices.Concat(c.inputs, c.Treebank, []string{c.Dev})...), "", c.Output)
	if err != nil {
		return err
	}
	train, retagged, dev, err := c.readAll(env, tagger)
	if err != nil {
		return err
	}
	options.Retagged = retagged
	g, err := dependencies.Learn(train, options)
	if err != nil {
		return err
	}
	g.Files["grammar.dp"] += c.taggerLines()
	if err := out.write(env, "", g.Files); err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %d learned rules\n", filepath.Join(c.Output, "grammar.dp"), g.Rules)
	for i, sentences := range [][]*treebank.Sentence{train, dev} {
		if s := g.Score(sentences); s.Words > 0 {
			fmt.Fprintf(env.stdout, "%-5s %7d words  uas %.2f  las %.2f\n", [...]string{"train", "dev"}[i], s.Words, s.UAS(), s.LAS())
		}
	}
	return nil
}

// loadAuthored reads the grammar that --from names, and takes its tagger unless the flag names one.
func (c *learnDependenciesCommand) loadAuthored(env *environment) (*dependencies.Authored, error) {
	flags := grammarFlags{c.From, meaningFlags{Lenient: c.Lenient}}
	loaded, err := flags.load(env)
	if err != nil {
		return nil, err
	}
	c.Tagger, c.lexicons = cmp.Or(c.Tagger, loaded.IR.Tagger), loaded.IR.Lexicons
	if !flags.builtIn() {
		c.inputs = loaded.Paths
		from, _ := os.Stat(filepath.Dir(c.inputs[0]))
		if output, err := os.Stat(c.Output); err == nil && os.SameFile(from, output) {
			return nil, fmt.Errorf("%s holds the grammar that --from names; choose another folder for the output", c.Output)
		}
	}
	return dependencies.NewAuthored(loaded, flags.options()), nil
}

// taggerLines returns those by which the new grammar names its tagger and lexicons.
func (c *learnDependenciesCommand) taggerLines() string {
	tagger := c.Tagger
	if tagger == "" || tagger == noTagger {
		return ""
	}
	if !isLanguage(tagger) {
		if tagger = pathFrom(c.Output, tagger); !strings.Contains(tagger, "/") {
			tagger = "./" + tagger // it might be taken for a language
		}
	}
	lines := "\nTagger: " + tagger + "\n"
	for _, lexicon := range c.lexicons {
		lines += "Lexicon: " + pathFrom(c.Output, lexicon) + "\n"
	}
	return lines
}

// pathFrom returns a file's path as a grammar in the folder would name it.
func pathFrom(folder, file string) string {
	folder, _ = filepath.Abs(folder)
	file, _ = filepath.Abs(file)
	if relative, err := filepath.Rel(folder, file); err == nil {
		file = relative
	}
	return filepath.ToSlash(file)
}
