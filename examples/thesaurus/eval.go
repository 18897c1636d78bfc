package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

type evalCommand struct {
	Wordnet string `required:"" xor:"reference" placeholder:"PATH" help:"WordNet's file data.noun, or its folder, such as /usr/share/wordnet."`
	Mythes  string `required:"" xor:"reference" placeholder:"FILE" help:"OpenThesaurus as a MyThes file, such as /usr/share/mythes/th_es_ES_v2.dat."`
	Nouns   int    `placeholder:"N" help:"How many nouns build compared, so that those with no neighbour score 0. By default, those in the file."`
	File    string `arg:"" optional:"" default:"-" name:"thesaurus" help:"What build printed; standard input by default."`
}

func (c *evalCommand) Run(env *environment) error {
	path, read := c.Mythes, readMyThes
	if c.Wordnet != "" {
		path, read = c.Wordnet, readWordNet
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			path = filepath.Join(path, "data.noun")
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it is only read
	ref, err := read(path, file)
	if err != nil {
		return err
	}
	return env.corpus(c.File).Each(func(r io.Reader, options dep.ReadOptions) error {
		neighbours, err := readThesaurus(options.Name, r)
		nouns := cmp.Or(c.Nouns, len(neighbours))
		if err != nil || nouns < len(neighbours) {
			return cmp.Or[error](err, usageError{fmt.Errorf("--nouns is %d, but %s has %d", nouns, options.Name, len(neighbours))})
		}
		known, sum := 0, 0.0
		for _, noun := range slices.Sorted(maps.Keys(neighbours)) {
			if ref[noun] != nil {
				known, sum = known+1, sum+100*ref.precision(noun, neighbours[noun])
			}
		}
		_, err = fmt.Fprintf(env.stdout, "nouns\t%d\nprecision\t%.2f\nknown nouns\t%d\nknown precision\t%.2f\n",
			nouns, sum/float64(nouns), known, sum/float64(max(1, known)))
		return err
	})
}

// ranks is how many neighbours of each noun are scored.
const ranks = 10

// precision is the sum of 1/rank over a noun's related neighbours, as a share of that sum over all the ranks.
func (ref reference) precision(noun string, neighbours []string) float64 {
	var earned, possible float64
	for i := range ranks {
		possible += 1 / float64(i+1)
		if i < len(neighbours) && ref.related(noun, neighbours[i]) {
			earned += 1 / float64(i+1)
		}
	}
	return earned / possible
}

// readThesaurus ranks neighbours by their order, and refuses a file whose scores say otherwise.
func readThesaurus(name string, r io.Reader) (neighbours map[string][]string, err error) {
	neighbours = map[string][]string{}
	lastScore := map[string]float64{}
	err = eachLine(name, r, func(line string) error {
		noun, rest, _ := strings.Cut(line, "\t")
		neighbour, number, _ := strings.Cut(rest, "\t")
		noun, neighbour = normal(noun), normal(neighbour)
		score, err := strconv.ParseFloat(number, 64)
		earlier, seen := neighbours[noun]
		switch {
		case err != nil || math.IsNaN(score) || noun == "" || neighbour == "":
			return unexpected(line, "a noun, a neighbour and a score, with tabs between")
		case neighbour == noun || slices.Contains(earlier, neighbour):
			return unexpected(line, fmt.Sprintf("a new neighbour of %.60q", noun))
		case seen && score > lastScore[noun]:
			return unexpected(line, fmt.Sprintf("the neighbours of %.60q from the highest score down", noun))
		}
		lastScore[noun] = score
		if len(earlier) < ranks {
			neighbours[noun] = append(earlier, neighbour)
		}
		return nil
	})
	if err == nil && len(neighbours) == 0 {
		err = fmt.Errorf("%s: the file is empty; expected what \"thesaurus build\" prints", name)
	}
	return neighbours, err
}
