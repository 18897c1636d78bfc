package induce

import (
	"math"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
)

// A tally packs the right attachments (high half) and the cost of the wrong
// ones (low half), both in quarters of a word, so that one addition counts both.
type tally uint64

const unit = 4

func (t tally) right() int { return int(t >> 32) }
func (t tally) wrong() int { return int(uint32(t)) }

func (t tally) precision() float64 {
	return float64(t.right()) / float64(max(1, t.right()+t.wrong()))
}

func (t tally) withoutWrong() tally { return t >> 32 << 32 }

// A weight is the gain or loss from one attachment, in quarters of a word.
type weight int8

func (w weight) tally() tally {
	if w > 0 {
		return tally(w) << 32
	}
	return tally(-w)
}

// outcomeWeights are the weights of attaching a word: as annotated, to the right head with another label, and elsewhere.
type outcomeWeights struct{ right, mislabelled, wrong weight }

// of returns the weight of giving a label to a pair whose annotated one is gold.
func (s outcomeWeights) of(gold, label cascade.Label) weight {
	switch gold {
	case label:
		return s.right
	case cascade.NoLabel:
		return s.wrong
	}
	return s.mislabelled
}

var xLogXTable = func() (table [1 << 14]float64) {
	for i := 1; i < len(table); i++ {
		table[i] = float64(i) * math.Log(float64(i))
	}
	return table
}()

func xLogX(x int) float64 {
	if uint(x) < uint(len(xLogXTable)) {
		return xLogXTable[x]
	}
	return float64(x) * math.Log(float64(x))
}

// A threshold is a precision that a rule has to beat.
type threshold struct{ precision, perRight, perWrong float64 }

func newThreshold(precision float64) threshold {
	return threshold{precision, -math.Log(precision), -math.Log(1 - precision)}
}

// evidence returns the log-likelihood ratio that a tally's precision is above the threshold, or 0.
func (b *threshold) evidence(t tally) float64 {
	right, wrong := t.right(), t.wrong()
	if float64(right) <= b.precision*float64(right+wrong) {
		return 0
	}
	fit := xLogX(right) + xLogX(wrong) - xLogX(right+wrong)
	return (fit + float64(right)*b.perRight + float64(wrong)*b.perWrong) / unit
}

// profit is positive when a tally's precision is above the threshold, and grows with its size.
func (b *threshold) profit(t tally) float64 {
	return (float64(t.right()) - b.precision*float64(t.right()+t.wrong())) / unit
}
