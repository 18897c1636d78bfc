package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/deppc/deppc/examples/thesaurus/internal/score"
)

type evalCommand struct {
	Wordnet string `required:"" xor:"reference" placeholder:"PATH" help:"WordNet's file data.noun, or its folder, such as /usr/share/wordnet."`
	Mythes  string `required:"" xor:"reference" placeholder:"FILE" help:"OpenThesaurus as a MyThes file, such as /usr/share/mythes/th_es_ES_v2.dat."`
	Nouns   int    `placeholder:"N" help:"How many nouns build compared, so that those with no neighbour score 0. By default, those in the file."`
	File    string `arg:"" optional:"" default:"-" name:"thesaurus" help:"What build printed; standard input by default."`
}

func (c *evalCommand) Run(env *environment) error {
	reference, err := c.reference(env)
	if err != nil {
		return err
	}
	return env.readFile(c.File, func(name string, r io.Reader) error {
		result, err := score.Thesaurus(name, r, reference)
		if err != nil {
			return err
		}
		nouns := cmp.Or(c.Nouns, result.Nouns)
		if nouns < result.Nouns {
			return usageError{fmt.Errorf("--nouns is %d, but %s has %d", nouns, name, result.Nouns)}
		}
		_, err = fmt.Fprintf(env.stdout, "nouns\t%d\nprecision\t%.2f\nknown nouns\t%d\nknown precision\t%.2f\n",
			nouns, 100*result.Sum/float64(nouns), result.Known, 100*result.Sum/float64(max(1, result.Known)))
		return err
	})
}

func (c *evalCommand) reference(env *environment) (reference score.Reference, err error) {
	path, read := c.Mythes, score.ReadMyThes
	if c.Wordnet != "" {
		path, read = c.Wordnet, score.ReadWordNet
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			path = filepath.Join(path, "data.noun")
		}
	}
	err = env.readFile(path, func(name string, r io.Reader) error {
		reference, err = read(name, r)
		return err
	})
	return reference, err
}
