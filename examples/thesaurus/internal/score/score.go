// Package score measures a thesaurus against WordNet or OpenThesaurus.
package score

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/examples/thesaurus/internal/lines"
)

// Ranks is how many neighbours of each noun are scored.
const Ranks = 10

// A Reference knows which words are related.
type Reference interface {
	Has(word string) bool
	Related(a, b string) bool
}

// A Result adds up the precision of each noun: the sum of 1/rank over its related neighbours,
// as a share of that sum over all the Ranks. So a missing neighbour counts as a wrong one.
type Result struct {
	Nouns int
	Known int // the nouns that the reference has; the others score 0
	Sum   float64
}

// Thesaurus scores what "thesaurus build" printed. The name is for errors.
func Thesaurus(name string, r io.Reader, reference Reference) (Result, error) {
	nouns, neighbours, err := readThesaurus(name, r)
	if err != nil {
		return Result{}, err
	}
	result := Result{Nouns: len(nouns)}
	for _, noun := range nouns {
		if reference.Has(noun) {
			result.Known++
			result.Sum += precision(noun, neighbours[noun], reference)
		}
	}
	return result, nil
}

func precision(noun string, neighbours []string, reference Reference) float64 {
	var earned, possible float64
	for i := range Ranks {
		weight := 1 / float64(i+1)
		possible += weight
		if i < len(neighbours) && reference.Related(noun, neighbours[i]) {
			earned += weight
		}
	}
	return earned / possible
}

// readThesaurus ranks neighbours by their order, and refuses a file whose scores say otherwise.
func readThesaurus(name string, r io.Reader) (nouns []string, neighbours map[string][]string, err error) {
	neighbours = map[string][]string{}
	lastScore := map[string]float64{}
	err = lines.Each(name, r, func(line string) error {
		noun, rest, _ := strings.Cut(line, "\t")
		neighbour, number, _ := strings.Cut(rest, "\t")
		noun, neighbour = normal(noun), normal(neighbour)
		score, err := strconv.ParseFloat(number, 64)
		earlier, seen := neighbours[noun]
		switch {
		case err != nil || math.IsNaN(score) || noun == "" || neighbour == "":
			return lines.Unexpected(line, "a noun, a neighbour and a score, with tabs between")
		case neighbour == noun || slices.Contains(earlier, neighbour):
			return lines.Unexpected(line, fmt.Sprintf("a new neighbour of %.60q", noun))
		case seen && score > lastScore[noun]:
			return lines.Unexpected(line, fmt.Sprintf("the neighbours of %.60q from the highest score down", noun))
		case !seen:
			nouns = append(nouns, noun)
		}
		lastScore[noun] = score
		if len(earlier) < Ranks {
			neighbours[noun] = append(earlier, neighbour)
		}
		return nil
	})
	if err == nil && len(nouns) == 0 {
		err = fmt.Errorf("%s: the file is empty; expected what \"thesaurus build\" prints", name)
	}
	return nouns, neighbours, err
}

// normal spells a word as all the files can agree on: WordNet and FreeLing join multiwords with _.
func normal(word string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(word)), "_", " ")
}
