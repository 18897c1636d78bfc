// Package similar finds each noun's nearest nouns, by the contexts that they share.
//
// An index lists the nouns of each context, so a noun is compared only with those that
// share a context with it, and only on those contexts.
package similar

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
)

// A Measure is a similarity of two vectors, from 0 to 1.
type Measure string

// The measures.
const (
	Cosine  Measure = "cosine"
	Jaccard Measure = "jaccard" // the sum of each context's smaller weight, over that of its larger
)

// Options says what to compare, and how.
type Options struct {
	Nouns      int // how many of the most frequent nouns are compared with each other
	Neighbours int
	Measure    Measure
	Weights    Weights
	Workers    int
	// Done grows as nouns get their neighbours, for another goroutine to watch.
	Done *atomic.Int64
}

// An Entry is a noun with its neighbours, the nearest first. Each shares a context with it.
type Entry struct {
	Noun       string
	Neighbours []Neighbour
}

// A Neighbour is a noun near another.
type Neighbour struct {
	Noun  string
	Score float64
}

// Nearest returns an entry for each frequent noun, the most frequent first.
// Of two neighbours with one score, the more frequent comes first.
func Nearest(table *counts.Table, options Options) []Entry {
	x := newIndex(table, options)
	entries := make([]Entry, len(x.nouns))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range options.Workers {
		workers.Go(func() {
			overlaps := make([]float64, len(x.nouns))
			for noun := int(taken.Add(1)) - 1; noun < len(entries); noun = int(taken.Add(1)) - 1 {
				x.overlap(noun, overlaps)
				entries[noun] = Entry{x.nouns[noun], x.best(noun, overlaps, options.Neighbours)}
				options.Done.Add(1)
			}
		})
	}
	workers.Wait()
	return entries
}

type index struct {
	measure   Measure
	nouns     []string
	vectors   [][]component // by noun
	sizes     []float64     // by noun: its vector's length for Cosine, its sum for Jaccard
	inContext [][]component // by context
}

func newIndex(table *counts.Table, options Options) *index {
	rows, contexts := table.Rows()
	x := &index{
		measure:   options.Measure,
		vectors:   options.Weights.vectors(rows, min(options.Nouns, len(rows)), len(contexts)),
		inContext: make([][]component, len(contexts)),
	}
	for noun, vector := range x.vectors {
		var sum, squares float64
		for _, c := range vector {
			x.inContext[c.index] = append(x.inContext[c.index], component{int32(noun), c.weight})
			sum += float64(c.weight)
			squares += float64(c.weight) * float64(c.weight)
		}
		size := sum
		if x.measure == Cosine {
			size = math.Sqrt(squares)
		}
		x.nouns, x.sizes = append(x.nouns, rows[noun].Noun), append(x.sizes, size)
	}
	return x
}

// overlap fills overlaps with the measure's numerator for noun and each noun.
func (x *index) overlap(noun int, overlaps []float64) {
	clear(overlaps)
	for _, own := range x.vectors[noun] {
		others := x.inContext[own.index]
		if x.measure == Cosine {
			for _, other := range others {
				overlaps[other.index] += float64(own.weight) * float64(other.weight)
			}
			continue
		}
		for _, other := range others {
			overlaps[other.index] += float64(min(own.weight, other.weight))
		}
	}
}

func (x *index) best(noun int, overlaps []float64, wanted int) []Neighbour {
	var best []Neighbour
	for other, overlap := range overlaps {
		if overlap == 0 || other == noun {
			continue
		}
		score := overlap / (x.sizes[noun] * x.sizes[other])
		if x.measure == Jaccard {
			score = overlap / (x.sizes[noun] + x.sizes[other] - overlap)
		}
		place := len(best)
		for place > 0 && best[place-1].Score < score {
			place--
		}
		if place < wanted {
			best = slices.Insert(best[:min(len(best), wanted-1)], place, Neighbour{x.nouns[other], score})
		}
	}
	return best
}
