package main

import (
	"math"
	"slices"
)

// This file finds each noun's nearest nouns. An index lists the nouns of each context,
// so a noun is compared only with those that share a context with it, and only on those contexts.

// similarityFlags say what to compare, and how.
type similarityFlags struct {
	Nouns      positive `default:"10000" help:"How many of the most frequent nouns to compare."`
	Neighbours positive `default:"10" help:"How many neighbours to print for each."`
	Measure    string   `default:"cosine" enum:"cosine,jaccard" help:"The similarity: cosine or jaccard."`
	Weights    string   `default:"ppmi" enum:"ppmi,raw" help:"The weight of a context: ppmi, or its raw count."`
}

type neighbour struct {
	noun  string
	score float64
}

// A component is a weight above 0: of a context in a noun's vector, or of a noun in a context's list.
type component struct {
	index  int32
	weight float32
}

type index struct {
	similarityFlags
	nouns     []string      // the most frequent first
	vectors   [][]component // by noun
	sizes     []float64     // by noun: its vector's length for the cosine, and its sum for Jaccard's measure
	inContext [][]component // by context
}

// newIndex counts a context's frequency over all the nouns, even those that are not compared.
func newIndex(t *table, flags similarityFlags) *index {
	rows, contexts := t.rows()
	total, ofContext, ofNoun := 0.0, make([]float64, len(contexts)), make([]float64, len(rows))
	for i, row := range rows {
		for _, entry := range row.entries {
			ofContext[entry.context] += float64(entry.count)
			ofNoun[i] += float64(entry.count)
		}
		total += ofNoun[i]
	}
	x := &index{similarityFlags: flags, inContext: make([][]component, len(contexts))}
	for i, row := range rows[:min(int(flags.Nouns), len(rows))] {
		var vector []component
		var sum, squares float64
		for _, entry := range row.entries {
			weight := float32(entry.count)
			if flags.Weights == "ppmi" {
				weight = float32(math.Log2(float64(entry.count) * total / (ofNoun[i] * ofContext[entry.context])))
			}
			if weight > 0 {
				vector = append(vector, component{entry.context, weight})
				x.inContext[entry.context] = append(x.inContext[entry.context], component{int32(i), weight})
				sum, squares = sum+float64(weight), squares+float64(weight)*float64(weight)
			}
		}
		if flags.Measure == "cosine" {
			sum = math.Sqrt(squares)
		}
		x.nouns, x.vectors, x.sizes = append(x.nouns, row.noun), append(x.vectors, vector), append(x.sizes, sum)
	}
	return x
}

// nearest returns a noun's neighbours, the nearest first. Of two with one score, the more frequent comes first.
// Overlaps is scratch space for the measure's numerator with each noun.
func (x *index) nearest(noun int, overlaps []float64) (best []neighbour) {
	clear(overlaps)
	isCosine, wanted := x.Measure == "cosine", int(x.Neighbours)
	for _, own := range x.vectors[noun] {
		for _, other := range x.inContext[own.index] {
			if isCosine {
				overlaps[other.index] += float64(own.weight) * float64(other.weight)
			} else {
				overlaps[other.index] += float64(min(own.weight, other.weight))
			}
		}
	}
	for other, overlap := range overlaps {
		if overlap == 0 || other == noun {
			continue
		}
		score := overlap / (x.sizes[noun] * x.sizes[other])
		if !isCosine { // the sum of each context's smaller weight, over that of its larger
			score = overlap / (x.sizes[noun] + x.sizes[other] - overlap)
		}
		place := len(best)
		for place > 0 && best[place-1].score < score {
			place--
		}
		if place < wanted {
			best = slices.Insert(best[:min(len(best), wanted-1)], place, neighbour{x.nouns[other], score})
		}
	}
	return best
}
