package tag

import (
	"math"
	"slices"
)

// Tag appends a reading for each word of a sentence.
func (w *Worker) Tag(chosen []*Reading, words []*Word) []*Reading {
	w.profiles = padded(w.profiles, words)
	w.seeNeighbours(words)
	h := newHistory()
	for i, word := range words {
		r := word.readings
		if len(word.options) > 1 {
			rows := &w.contexts[i]
			rows.seeHistory(&h, &word.Profile, w.profiles[i+reach+1])
			w.model.weights.ExpectRows(rows[neighbourRows:])
			r = w.reading(word, w.bestInContext(word.options, rows))
		} else if r == nil {
			r = w.reading(word, &word.options[0])
		}
		h.add(r.Tag, &word.Profile)
		chosen = append(chosen, r)
	}
	return chosen
}

// seeNeighbours starts w.contexts, and asks for their weights. One word at a time, each would wait for its own.
func (w *Worker) seeNeighbours(words []*Word) {
	w.contexts = slices.Grow(w.contexts[:0], len(words))[:len(words)]
	for i, word := range words {
		if len(word.options) > 1 {
			rows := &w.contexts[i]
			rows.seeNeighbours((*window)(w.profiles[i:]))
			w.model.weights.ExpectRows(rows[:neighbourRows])
		}
	}
}

// bestInContext returns the option that the rows favour.
func (w *Worker) bestInContext(options []option, rows *contextRows) (best *option) {
	w.model.weights.SumRows(rows[:], &w.sums)
	bestScore := int32(math.MinInt32)
	for i := range options {
		o := &options[i]
		if score := o.score + w.sums.Sum(w.model.tags[o.tag].lanes); score > bestScore {
			best, bestScore = o, score
		}
	}
	return best
}
