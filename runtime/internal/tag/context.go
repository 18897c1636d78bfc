package tag

import (
	"math"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// Tag appends a reading for each word of a sentence.
func (w *Worker) Tag(chosen []*Reading, words []*Word) []*Reading {
	c := &w.context
	c.start(words)
	for i, word := range words {
		r := word.readings
		if len(word.options) > 1 {
			r = w.reading(word, w.bestInContext(word.options, c.rowsAt(i, w.model.isFormat4)))
		} else if r == nil {
			r = w.reading(word, &word.options[0])
		}
		c.add(r.Tag, &word.Profile)
		chosen = append(chosen, r)
	}
	return chosen
}

// bestInContext returns the option that the rows favour.
func (w *Worker) bestInContext(options []option, rows []linear.Feature) (best *option) {
	w.model.weights.SumRows(rows, &w.sums)
	bestScore := int32(math.MinInt32)
	for i := range options {
		o := &options[i]
		if score := o.score + w.sums.Sum(w.model.tags[o.tag].lanes); score > bestScore {
			best, bestScore = o, score
		}
	}
	return best
}
