package main

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/retagging"
	"github.com/deppc/deppc/compiler/learn/dependencies"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
)

type learnDependenciesCommand struct {
	Treebank []string `arg:"" help:"CoNLL-U files with trees; - for standard input."`
	Output   string   `short:"o" required:"" placeholder:"DIR" help:"Write grammar.dp and its .conf files in this folder."`
	MaxRules *int     `placeholder:"N" help:"Write at most N rules."`
	From     string   `placeholder:"GRAMMAR" help:"Keep this grammar, and learn rules for the words that it leaves."`
	Lenient  bool     `help:"Skip a malformed rule of that grammar, with a warning."`
	Tagger   string   `placeholder:"LANG|PATH" help:"Make the grammar read raw text with this tagger. --dev is then scored with its tags."`
	Retag    bool     `help:"Learn from tags with a tagger's mistakes too, for a grammar that is to read raw text."`
	Dev      string   `placeholder:"FILE" help:"Also print the grammar's score on this treebank. It changes nothing."`
	outputFlags
}

func (c *learnDependenciesCommand) Run(env *environment) error {
	options := dependencies.Options{Progress: progressPrinter(env.stderr)}
	if c.MaxRules != nil {
		options.MaxRules = *c.MaxRules
		if options.MaxRules < 1 {
			return usageError("--max-rules must be at least 1")
		}
	}
	if c.Lenient && c.From == "" {
		return usageError("--lenient is for the grammar that --from names")
	}
	tagger, err := loadTagger(c.Tagger)
	if err != nil {
		return err
	}
	inputs, baseTagger, err := c.loadBase(env, &options)
	if err != nil {
		return err
	}
	out, err := newLearnedOutput("learn dependencies", c.guard(env, slices.Concat(inputs, c.Treebank, []string{c.Dev})...), "", c.Output)
	if err != nil {
		return err
	}
	train, err := readTreebanks(env, c.Treebank...)
	if err != nil {
		return err
	}
	var dev []*treebank.Sentence
	if c.Dev != "" {
		dev, err = readTreebanks(env, c.Dev)
		if err != nil {
			return err
		}
	}
	if tagger != nil {
		dev, err = retagging.With(tagger, dev)
		if err != nil {
			return err
		}
	}
	if c.Retag {
		options.Retagged, err = tagAfresh(env, train)
		if err != nil {
			return err
		}
	}
	g, err := dependencies.Learn(train, options)
	if err != nil {
		return err
	}
	texts := g.Files()
	texts["grammar.dp"] += taggerLine(c.Output, cmp.Or(c.Tagger, baseTagger))
	if err := out.write(env, "", texts); err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %d learned rules\n", filepath.Join(c.Output, "grammar.dp"), g.Rules())
	for i, sentences := range [][]*treebank.Sentence{train, dev} {
		if s := g.Score(sentences); s.Words > 0 {
			fmt.Fprintf(env.stdout, "%-5s %7d words  uas %.2f  las %.2f\n", [...]string{"train", "dev"}[i], s.Words, s.UAS(), s.LAS())
		}
	}
	return nil
}

// taggerLine returns the line by which a grammar in the folder names a tagger, if there is one.
func taggerLine(folder, tagger string) string {
	switch {
	case tagger == "" || tagger == noTagger:
		return ""
	case !slices.Contains(grammars.Languages(), tagger):
		tagger = pathFrom(folder, tagger)
		if !strings.Contains(tagger, "/") {
			tagger = "./" + tagger // it might be taken for a language
		}
	}
	return "\nTagger: " + tagger + "\n"
}

// loadBase reads the grammar that --from names. It returns its files, if they are the user's, and its tagger.
func (c *learnDependenciesCommand) loadBase(env *environment, options *dependencies.Options) (files []string, tagger string, err error) {
	if c.From == "" {
		return nil, "", nil
	}
	flags := grammarFlags{c.From, meaningFlags{Lenient: c.Lenient}}
	loaded, err := flags.load(env)
	if err != nil {
		return nil, "", err
	}
	var source fs.FS
	if flags.builtIn() {
		source = grammars.Source()
	} else {
		files = loaded.Files()
	}
	if len(files) > 0 && sameFolder(filepath.Dir(files[0]), c.Output) {
		return nil, "", fmt.Errorf("%s holds the grammar that --from names; choose another folder for the output", c.Output)
	}
	options.From, err = dependencies.NewBase(loaded, source, c.Lenient)
	return files, loaded.Tagger(), err
}

func sameFolder(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func readTreebanks(env *environment, names ...string) (sentences []*treebank.Sentence, err error) {
	err = new(corpusFlags).each(env, names, func(r io.Reader, options dep.ReadOptions) error {
		before := len(sentences)
		for s, err := range treebank.All(r, options) {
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
	return sentences, err
}

// progressPrinter prints a line as each stage starts, and for each further tenth of it.
func progressPrinter(w io.Writer) func(dependencies.Progress) {
	stage, tenths := "", 0
	return func(p dependencies.Progress) {
		if now := int(10 * p.Done); p.Stage != stage || now != tenths {
			stage, tenths = p.Stage, now
			fmt.Fprintf(w, "%s: %3.0f%%, %d rules\n", p.Stage, 100*p.Done, p.Rules)
		}
	}
}

// tagAfresh carries out --retag. It says so first, since it learns several taggers.
func tagAfresh(env *environment, sentences []*treebank.Sentence) ([]*treebank.Sentence, error) {
	fmt.Fprintln(env.stderr, "tagging each part of the treebank with a tagger learned from the rest")
	return retagging.Jackknife(sentences)
}
