// Package tally counts: predicted spans against gold ones, and the values seen with a key.
package tally

// Counts holds how many items are gold, how many were predicted, and how many are both.
type Counts struct {
	Gold, Predicted, Correct int
}

// Add counts the items of one sentence. Neither list may repeat an item.
func Add[T comparable](c *Counts, gold, predicted []T) {
	c.Gold += len(gold)
	c.Predicted += len(predicted)
	isGold := make(map[T]bool, len(gold))
	for _, item := range gold {
		isGold[item] = true
	}
	for _, item := range predicted {
		if isGold[item] {
			c.Correct++
		}
	}
}

// Precision is in percent, and 0 when nothing was predicted.
func (c Counts) Precision() float64 { return percent(c.Correct, c.Predicted) }

// Recall is in percent, and 0 when nothing is gold.
func (c Counts) Recall() float64 { return percent(c.Correct, c.Gold) }

// F1 is the harmonic mean of precision and recall.
func (c Counts) F1() float64 { return percent(2*c.Correct, c.Gold+c.Predicted) }

func percent(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return 100 * float64(part) / float64(whole)
}

// Votes counts how often each key is seen with each value.
type Votes[K comparable] map[K]map[string]int

// Add counts one sighting.
func (v Votes[K]) Add(key K, value string) {
	if v[key] == nil {
		v[key] = map[string]int{}
	}
	v[key][value]++
}

// Winner returns the value seen most often with key, the least of them in a tie, or "" if there is none.
func (v Votes[K]) Winner(key K) string {
	winner, most := "", 0
	for value, n := range v[key] {
		if n > most || n == most && value < winner {
			winner, most = value, n
		}
	}
	return winner
}
