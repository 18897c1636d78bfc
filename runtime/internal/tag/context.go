package tag

// The full model reads dozens of rows of a table that does not fit the processor's cache, and most words are plain from their
// neighbours. So a small model, which has learned to foretell the full one's choices, is asked first. Its answer stands if it is sure.

import (
	"math"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

const (
	// sureLead is the lead in the small model that the full one seldom overturns.
	sureLead = 7 * linear.Unit / 2
	// verblessLead is the most by which a word's best option may beat its finite one, for that to be forced.
	verblessLead = 2 * linear.Unit
	// A sentence of up to shortSentence words is tagged again if it has no finite verb.
	shortSentence = 12
)

// Tag appends a reading for each word of a sentence. A short one that gets no finite verb is tagged again, by the full model alone.
// If it still has none, though it has three words and a final mark, the word that came closest to being one is made so.
func (w *Worker) Tag(chosen []*Reading, words []*Word) []*Reading {
	first, c := len(chosen), &w.context
	chosen = w.tagWith(chosen, words, w.chooseQuickly)
	if c.hadFinite || len(words) > shortSentence || w.model.isFormat4 {
		return chosen
	}
	verb, finite, leastLead := -1, 0, int32(verblessLead)
	chosen = w.tagWith(chosen[:first], words, func(word *Word, i int) int {
		best := w.choose(word, i)
		for k, o := range word.options {
			if lead := w.scores[best] - w.scores[k]; lead < leastLead && w.model.tags[o.tag].IsFinite() {
				verb, finite, leastLead = i, k, lead
			}
		}
		return best
	})
	if c.hadFinite || verb < 0 || c.end == 0 || len(words) < 4 {
		return chosen
	}
	return w.tagWith(chosen[:first], words, func(word *Word, i int) int {
		if i == verb {
			return finite
		}
		return w.choose(word, i)
	})
}

// tagWith tags from left to right. Where a word has several options, choose returns the index of one.
func (w *Worker) tagWith(chosen []*Reading, words []*Word, choose func(word *Word, i int) int) []*Reading {
	c := &w.context
	c.start(words)
	for i, word := range words {
		r := word.readings
		if len(word.options) > 1 {
			r = w.reading(word, &word.options[choose(word, i)])
		} else if r == nil {
			r = w.reading(word, &word.options[0])
		}
		c.add(r.Tag, &word.Profile)
		chosen = append(chosen, r)
	}
	return chosen
}

func (w *Worker) chooseQuickly(word *Word, i int) int {
	if w.model.small != nil {
		if best, lead := w.score(word.options, w.model.small, w.context.smallRows(i)); lead >= sureLead {
			return best
		}
	}
	return w.choose(word, i)
}

// choose asks the full model.
func (w *Worker) choose(word *Word, i int) int {
	rows := w.context.rowsAt(i)
	if w.model.isFormat4 {
		rows = rows[:rowsOfFormat4]
	}
	w.model.weights.ExpectRows(rows)
	best, _ := w.score(word.options, w.model.weights, rows)
	return best
}

// score fills w.scores. It returns the best option, and how far that leads the next.
func (w *Worker) score(options []option, weights *linear.Weights, rows []linear.Feature) (best int, lead int32) {
	weights.SumRows(rows, &w.sums)
	w.scores = slices.Grow(w.scores[:0], len(options))[:len(options)]
	highest, next := int32(math.MinInt32), int32(math.MinInt32)
	for k, o := range options {
		score := o.score + w.sums.Sum(w.model.tags[o.tag].lanes)
		if score > highest {
			best = k
		}
		w.scores[k], highest, next = score, max(highest, score), max(next, min(highest, score))
	}
	return best, highest - next
}
