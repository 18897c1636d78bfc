// Package tally has the counts that the learners and the scorer share.
package tally

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// Counts holds how many items are gold, how many were predicted, and how many are both.
type Counts struct {
	Gold      int `json:"gold"`
	Predicted int `json:"predicted"`
	Correct   int `json:"correct"`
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

// Precision is the percentage of the predicted items that are correct.
func (c Counts) Precision() float64 { return Percent(c.Correct, c.Predicted) }

// Recall is the percentage of the gold items that were found.
func (c Counts) Recall() float64 { return Percent(c.Correct, c.Gold) }

// F1 is the harmonic mean of precision and recall.
func (c Counts) F1() float64 { return Percent(2*c.Correct, c.Gold+c.Predicted) }

// Percent is 0 for a part of nothing.
func Percent(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// Commonest returns at most limit keys that have at least the given count, the commonest first, and ties in their order.
func Commonest(counts map[string]int, least, limit int) []string {
	keys := slices.DeleteFunc(slices.Collect(maps.Keys(counts)), func(key string) bool { return counts[key] < least })
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	return keys[:min(limit, len(keys))]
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

// Winner returns the commonest value of a key that has been seen.
func (v Votes[K]) Winner(key K) string { return Commonest(v[key], 1, 1)[0] }

// UnknownTags notices text whose tags are not those that a file of rules was made for.
type UnknownTags struct {
	words, unknown int
	example        string
}

// Add counts a word, and whether the rules know its tag.
func (u *UnknownTags) Add(tag string, known bool) {
	u.words++
	if !known {
		u.unknown, u.example = u.unknown+1, cmp.Or(u.example, tag)
	}
}

// Warn gives a warning if most words had unknown tags.
func (u *UnknownTags) Warn(warn func(...string)) {
	if 2*u.unknown > u.words {
		warn(fmt.Sprintf("%d of %d words have tags that were not learned, such as %.40q; "+
			"use the tagger of the training corpus, or read the XPOS of CoNLL-U with --tagset", u.unknown, u.words, u.example))
	}
}
