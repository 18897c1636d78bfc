package segment

// Each doubtful sentence end is first judged alone. But one cut decides the length of two sentences, and a
// treebank's sentences have their usual lengths. So the ends of a passage are then chosen together.

import "github.com/deppc/deppc/runtime/internal/linear"

// An end is a place where a sentence may end.
type end struct {
	token     int // the last of the sentence
	at        int // that token's reach
	isCertain bool
	score     int32 // what speaks for it, lengths aside

	best     int // the score of the best way to cut the text up to here
	previous int // the end before this one, on that way
}

// Lengths are told apart in steps of so many bytes, up to the longest.
const lengthStep, longestLength = 10, 300

// lengthFeatures are those of a sentence of so many bytes. The coarse one lets like lengths share what is learned.
func lengthFeatures(bytes int) []linear.Feature {
	const coarseStep, longestCoarse = 20, 200
	features := []linear.Feature{linear.Feature(min(bytes, longestLength) / lengthStep), linear.Feature(min(bytes, longestCoarse) / coarseStep)}
	linear.Number(features, ofLength)
	return features
}

// lengthScores say how well each length suits a sentence.
type lengthScores [longestLength/lengthStep + 1]int32

func newLengthScores(weights *linear.Weights) (scores lengthScores) {
	for step := range scores {
		scores[step] = weights.Sum(lengthFeatures(step * lengthStep))
	}
	return scores
}

// link gives each end the best way to reach it. The first one stands for the start of the text.
func (scores *lengthScores) link(ends []end) {
	// The ends before near all give the longest length, so only the best of them, far, need be tried.
	far, near := 0, 1
	for i := 1; i < len(ends); i++ {
		e := &ends[i]
		for ; near < i && e.at-ends[near].at >= longestLength; near++ {
			if ends[near].best > ends[far].best {
				far = near
			}
		}
		through := func(start int) int {
			return ends[start].best + int(e.score+scores[min(e.at-ends[start].at, longestLength)/lengthStep])
		}
		e.previous, e.best = far, through(far)
		for start := near; start < i; start++ {
			if score := through(start); score > e.best {
				e.previous, e.best = start, score
			}
		}
		if e.isCertain {
			far, near = i, i+1
		}
	}
}

// chooseEnds marks the tokens that end the sentences of the best way to cut the passage.
func (w *Worker) chooseEnds() {
	w.model.lengths.link(w.ends)
	for i := len(w.ends) - 1; i > 0; i = w.ends[i].previous {
		w.tokens[w.ends[i].token].EndsSentence = true
	}
}
