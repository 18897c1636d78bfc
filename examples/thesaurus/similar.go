package main

import (
	"math"
	"slices"
	"unique"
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

// A column has the nouns whose weight in one context is above 0.
type column struct {
	total   float64 // the context's count, over all the nouns, even those that are not compared
	nouns   []int32
	weights []float32
}

// A component is a noun's weight in one context.
type component struct {
	*column
	weight float32
}

type index struct {
	similarityFlags
	nouns   []string      // the most frequent first
	vectors [][]component // by noun
	sizes   []float64     // by noun: its vector's length for the cosine, and its sum for Jaccard's measure
}

// newIndex uses up the table.
func newIndex(t *table, flags similarityFlags) *index {
	x := &index{similarityFlags: flags, nouns: t.byFrequency()[:min(int(flags.Nouns), len(t.nouns))]}
	total, ofNoun, columns := 0.0, map[string]float64{}, map[unique.Handle[string]]*column{}
	for noun, counts := range t.nouns {
		delete(counts, unique.Make(anywhere))
		for context, count := range counts {
			if columns[context] == nil {
				columns[context] = new(column)
			}
			columns[context].total += float64(count)
			ofNoun[noun] += float64(count)
		}
		total += ofNoun[noun]
	}
	for i, noun := range x.nouns {
		var vector []component
		var sum, squares float64
		for _, context := range t.nouns[noun].contexts() {
			c, count := columns[context], float64(t.nouns[noun][context])
			weight := float32(count)
			if flags.Weights == "ppmi" {
				weight = float32(math.Log2(count * total / (ofNoun[noun] * c.total)))
			}
			if weight > 0 {
				vector, c.nouns, c.weights = append(vector, component{c, weight}), append(c.nouns, int32(i)), append(c.weights, weight)
				sum, squares = sum+float64(weight), squares+float64(weight)*float64(weight)
			}
		}
		if flags.Measure == "cosine" {
			sum = math.Sqrt(squares)
		}
		x.vectors, x.sizes = append(x.vectors, vector), append(x.sizes, sum)
	}
	return x
}

// nearest returns a noun's neighbours, the nearest first. Of two with one score, the more frequent comes first.
// Overlaps is scratch space for the measure's numerator with each noun.
func (x *index) nearest(noun int, overlaps []float64) (best []neighbour) {
	clear(overlaps)
	isCosine, wanted := x.Measure == "cosine", int(x.Neighbours)
	for _, own := range x.vectors[noun] {
		for i, other := range own.nouns {
			if isCosine {
				overlaps[other] += float64(own.weight) * float64(own.weights[i])
			} else {
				overlaps[other] += float64(min(own.weight, own.weights[i]))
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
