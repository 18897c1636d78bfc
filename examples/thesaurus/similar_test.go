package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func nearest(matrix [][]float64, options similarityFlags, workers jobs) [][]neighbour {
	var counts table
	for noun, row := range matrix {
		counts.add(strconv.Itoa(noun), anywhere, int64(len(matrix)-noun)) // the first is the most frequent
		for context, count := range row {
			if count > 0 {
				counts.add(strconv.Itoa(noun), "with "+strconv.Itoa(context), int64(count))
			}
		}
	}
	return (&buildCommand{countCommand: countCommand{Jobs: workers}}).compare(new(environment), newIndex(&counts, options))
}

// denseScore is the textbook definition, with no index.
func denseScore(matrix [][]float64, a, b int, options similarityFlags) float64 {
	weight := func(noun, context int) float64 {
		if options.Weights == "raw" || matrix[noun][context] == 0 {
			return matrix[noun][context]
		}
		var total, ofNoun, ofContext float64
		for i, row := range matrix {
			ofContext += row[context]
			for j, count := range row {
				total += count
				if i == 0 {
					ofNoun += matrix[noun][j]
				}
			}
		}
		return max(0, math.Log(matrix[noun][context]*total/ofNoun/ofContext))
	}
	var product, squaresA, squaresB, smaller, larger float64
	for context := range matrix[a] {
		x, y := weight(a, context), weight(b, context)
		product, squaresA, squaresB = product+x*y, squaresA+x*x, squaresB+y*y
		smaller, larger = smaller+min(x, y), larger+max(x, y)
	}
	switch {
	case product == 0:
		return 0
	case options.Measure == "jaccard":
		return smaller / larger
	}
	return product / math.Sqrt(squaresA*squaresB)
}

func TestTheIndexFindsWhatComparingAllPairsFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	near := cmp.Options{cmpopts.EquateApprox(1e-5, 0), cmpopts.EquateEmpty()}
	for range 200 {
		matrix := make([][]float64, 12)
		for noun := range matrix {
			for range 8 {
				matrix[noun] = append(matrix[noun], float64(max(0, random.IntN(16)-10)))
			}
		}
		options := similarityFlags{
			Nouns: positive(1 + random.IntN(14)), Neighbours: positive(1 + random.IntN(6)),
			Measure: []string{"cosine", "jaccard"}[random.IntN(2)], Weights: []string{"raw", "ppmi"}[random.IntN(2)],
		}
		entries := nearest(matrix, options, jobs(1+random.IntN(4)))
		if len(entries) != min(int(options.Nouns), len(matrix)) {
			t.Fatalf("%+v: got %d nouns", options, len(entries))
		}
		for noun, entry := range entries {
			var want, got, named []float64
			for other := range entries {
				if score := denseScore(matrix, noun, other, options); other != noun && score > 0 {
					want = append(want, score)
				}
			}
			slices.Sort(want)
			slices.Reverse(want)
			want = want[:min(len(want), int(options.Neighbours))]
			for _, neighbour := range entry {
				other, _ := strconv.Atoi(neighbour.noun)
				got, named = append(got, neighbour.score), append(named, denseScore(matrix, noun, other, options))
			}
			if diff := cmp.Diff(want, got, near) + cmp.Diff(want, named, near); diff != "" {
				t.Fatalf("%+v, noun %d of %v:\n%s", options, noun, matrix, diff)
			}
		}
	}
}

func TestTiesGoToTheMoreFrequentNoun(t *testing.T) {
	got := nearest([][]float64{{1}, {1}, {1}, {1}}, similarityFlags{Nouns: 4, Neighbours: 2, Measure: "jaccard", Weights: "raw"}, 1)
	if want := []neighbour{{"0", 1}, {"2", 1}}; !slices.Equal(got[1], want) {
		t.Errorf("got %v, want %v", got[1], want)
	}
}
