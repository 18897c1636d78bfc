package tag

import (
	"math"
	"slices"
)

// Tag appends a reading for each word of a sentence.
func (w *Worker) Tag(chosen []*Reading, words []*Word) []*Reading {
	w.profiles = padded(w.profiles, words)
	w.forecast(words)
	h := newHistory()
	for i, word := range words {
		r := word.readings
		if len(word.options) > 1 {
			f := &w.forecasts[i]
			if h != f.history {
				h.contextFeatures(&f.rows, (*window)(w.profiles[i:]))
			}
			r = w.reading(word, w.bestInContext(word.options, &f.rows))
		} else if r == nil {
			r = w.reading(word, &word.options[0])
		}
		h.add(r.Tag, &word.Profile)
		chosen = append(chosen, r)
	}
	return chosen
}

// A forecast is the context that a word has if those before it take their likeliest tags, as they mostly do.
type forecast struct {
	history history
	rows    contextRows
}

// forecast fills w.forecasts, and asks for their weights. One word at a time, each would wait for its own.
func (w *Worker) forecast(words []*Word) {
	w.forecasts = slices.Grow(w.forecasts[:0], len(words))[:len(words)]
	h := newHistory()
	for i, word := range words {
		if len(word.options) > 1 {
			f := &w.forecasts[i]
			f.history = h
			h.contextFeatures(&f.rows, (*window)(w.profiles[i:]))
			w.model.weights.ExpectRows(f.rows[:])
		}
		h.add(word.Likeliest, &word.Profile)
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
