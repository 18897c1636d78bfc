package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/tagger"
)

type learnTaggerCommand struct {
	Treebank   []string `arg:"" help:"CoNLL-U files, which need no trees; - for standard input."`
	Output     string   `short:"o" required:"" placeholder:"FILE" help:"Write the tagger here."`
	Also       []string `sep:"none" placeholder:"FILE" help:"A treebank with other conventions, which teaches what the first ones leave open."`
	Lexicon    []string `sep:"none" placeholder:"FILE" help:"Words and abbreviations to know besides the treebank's."`
	Endings    []string `sep:"none" placeholder:"FILE" help:"A lexicon that only teaches the rules for endings."`
	Morphology []string `sep:"none" placeholder:"FILE" help:"The language's paradigms, clitics and phrases."`
	Raw        []string `sep:"none" placeholder:"FILE" help:"Plain text, in which to find the lemmas that follow those paradigms."`
	Notice     []string `sep:"none" placeholder:"FILE" help:"A text on the sources and their licences, for the tagger to carry."`
	Dev        string   `placeholder:"FILE" help:"Also print the tagger's scores on this treebank's text. It changes nothing."`
	outputFlags
}

func (c *learnTaggerCommand) Help() string {
	return `Each flag that names a source may be repeated. Example:

	deppc learn tagger it-train.conllu --dev it-dev.conllu -o it.tagger`
}

// ownTagger knows a tagger that is as it was learned: opening one checks its checksum.
func ownTagger(path string) bool {
	_, err := tagger.Open(path)
	return err == nil
}

func (c *learnTaggerCommand) Run(env *environment) error {
	if isStdout(c.Output) {
		return usageError("a tagger is a binary file; give -o its name")
	}
	if c.Raw != nil && c.Morphology == nil {
		return usageError("--raw needs paradigms to look for; name their file with --morphology")
	}
	var sources tagger.Sources
	var dev []tagger.File
	lists := []*[]tagger.File{&sources.Treebanks, &sources.Others, &sources.Lexicons, &sources.Endings, &sources.Morphology, &sources.Raw, &sources.Notices, &dev}
	names := [][]string{c.Treebank, c.Also, c.Lexicon, c.Endings, c.Morphology, c.Raw, c.Notice, nil}
	if c.Dev != "" {
		names[len(names)-1] = []string{c.Dev}
	}
	for i, list := range lists {
		for _, name := range names[i] {
			if name == "-" {
				*list = append(*list, tagger.File{Name: "<stdin>", Text: env.stdin})
				continue
			}
			file, err := os.Open(name)
			if err != nil {
				return err
			}
			defer func() { _ = file.Close() }() // it is only read
			*list = append(*list, tagger.File{Name: name, Text: file})
		}
	}
	var data []byte
	guard := c.guard(env, slices.Concat(names...)...)
	guard.Own = ownTagger
	err := writeOutput(env, guard, c.Output, func(w io.Writer) (err error) {
		start := time.Now()
		defer cli.NewMeter(env.stderr).Show(func() string { return fmt.Sprintf("learning for %.0f s", time.Since(start).Seconds()) })()
		data, err = tagger.Learn(sources)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(env.stdout, "%s: %.1f MB\n", c.Output, float64(len(data))/1e6)
	if dev == nil {
		return nil
	}
	report, err := score.Tagger(tagger.New(c.Output, string(data)), score.Input{Name: dev[0].Name, Reader: dev[0].Text})
	if err == nil {
		fmt.Fprint(env.stdout, report)
	}
	return err
}
