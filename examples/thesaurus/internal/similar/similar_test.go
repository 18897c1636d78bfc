package similar

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
)

func nearest(matrix [][]float64, options Options) []Entry {
	var table counts.Table
	for noun, row := range matrix {
		for range len(matrix) - noun { // the first is the most frequent
			table.AddNoun(strconv.Itoa(noun))
		}
		for context, count := range row {
			for range int(count) {
				table.AddContext(strconv.Itoa(noun), "with "+strconv.Itoa(context))
			}
		}
	}
	options.Done = new(atomic.Int64)
	return Nearest(&table, options)
}

// denseScore is the textbook definition, with no index.
func denseScore(matrix [][]float64, a, b int, options Options) float64 {
	weight := func(noun, context int) float64 {
		if options.Weights == Raw || matrix[noun][context] == 0 {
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
	case options.Measure == Jaccard:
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
		options := Options{
			Nouns: 1 + random.IntN(14), Neighbours: 1 + random.IntN(6), Workers: 1 + random.IntN(4),
			Measure: []Measure{Cosine, Jaccard}[random.IntN(2)], Weights: []Weights{Raw, PPMI}[random.IntN(2)],
		}
		entries := nearest(matrix, options)
		if len(entries) != min(options.Nouns, len(matrix)) {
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
			want = want[:min(len(want), options.Neighbours)]
			for _, neighbour := range entry.Neighbours {
				other, _ := strconv.Atoi(neighbour.Noun)
				got, named = append(got, neighbour.Score), append(named, denseScore(matrix, noun, other, options))
			}
			if diff := cmp.Diff(want, got, near) + cmp.Diff(want, named, near); diff != "" {
				t.Fatalf("%+v, noun %d of %v:\n%s", options, noun, matrix, diff)
			}
		}
	}
}

func TestTiesGoToTheMoreFrequentNoun(t *testing.T) {
	got := nearest([][]float64{{1}, {1}, {1}, {1}}, Options{Nouns: 4, Neighbours: 2, Measure: Jaccard, Weights: Raw, Workers: 1})
	if diff := cmp.Diff(Entry{"1", []Neighbour{{"0", 1}, {"2", 1}}}, got[1]); diff != "" {
		t.Error(diff)
	}
}
