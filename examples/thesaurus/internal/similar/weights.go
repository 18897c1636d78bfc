package similar

import (
	"math"

	"github.com/deppc/deppc/examples/thesaurus/internal/counts"
)

// Weights is a way to turn a noun's counts into its vector.
type Weights string

// The ways of weighting.
const (
	Raw  Weights = "raw"  // the counts as they are
	PPMI Weights = "ppmi" // pointwise mutual information, where it is positive
)

// A component is a weight above 0: of a context in a noun's vector, or of a noun in a context's list.
type component struct {
	index  int32
	weight float32
}

// vectors returns the vectors of the first n rows. A context's frequency is counted over all the rows.
func (w Weights) vectors(rows []counts.Row, n, contexts int) [][]component {
	total, ofContext, ofNoun := 0.0, make([]float64, contexts), make([]float64, len(rows))
	for i, row := range rows {
		for _, entry := range row.Entries {
			ofContext[entry.Context] += float64(entry.Count)
			ofNoun[i] += float64(entry.Count)
		}
		total += ofNoun[i]
	}
	vectors := make([][]component, n)
	for i, row := range rows[:n] {
		for _, entry := range row.Entries {
			weight := float64(entry.Count)
			if w == PPMI {
				weight = math.Log2(weight * total / (ofNoun[i] * ofContext[entry.Context]))
			}
			if weight > 0 {
				vectors[i] = append(vectors[i], component{entry.Context, float32(weight)})
			}
		}
	}
	return vectors
}
