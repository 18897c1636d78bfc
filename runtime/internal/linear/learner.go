package linear

import (
	"math"
	"math/bits"
)

// A Choice is one decision that a learner trains on.
type Choice struct {
	Rows    []Feature // what holds whichever option is taken
	Options []Option
}

// An Option is one way to decide.
type Option struct {
	Lanes    []uint8   // those of the choice's rows that count for it
	Features []Feature // what holds of it alone
	Prior    int32     // its score before any weight
	Right    bool      // several may be, where the corpus does not say all
}

// A Learner fits weights to choices, by logistic regression with AdaGrad.
type Learner struct {
	layout
	cells  []cell
	Rate   float32
	scores []float64
}

type cell struct {
	weight  float32
	squares float32 // of its gradients so far, which slow it down
}

// NewLearner returns a learner of 2 to the power of size weights.
func NewLearner(size int, rate float32) *Learner {
	return &Learner{layout: layout{uint32(32 - size)}, cells: make([]cell, 1<<size+Lanes), Rate: rate}
}

const (
	// settled is the doubt about the right options below which a choice teaches nothing.
	settled = 0.01
	// negligible is a gradient too small to be worth a step.
	negligible = 0.002
	// damping keeps a weight's first steps short.
	damping = 1
)

// Train returns the option that the weights so far prefer, and moves them toward the right ones.
func (l *Learner) Train(c *Choice) (preferred int) {
	used := l.score(c)
	for i, score := range l.scores {
		if score > l.scores[preferred] {
			preferred = i
		}
	}
	best, all, right := l.scores[preferred], 0.0, 0.0
	for i := range l.scores {
		l.scores[i] = math.Exp(max(l.scores[i]-best, -50))
		all += l.scores[i]
		if c.Options[i].Right {
			right += l.scores[i]
		}
	}
	if right == 0 || right > all*(1-settled) {
		return preferred
	}
	var byLane [Lanes]float32
	for i, o := range c.Options {
		gradient := float32(-l.scores[i] / all)
		if o.Right {
			gradient += float32(l.scores[i] / right)
		}
		for _, lane := range o.Lanes {
			byLane[lane] += gradient
		}
		if gradient > negligible || gradient < -negligible {
			for _, f := range o.Features {
				l.move(l.place(f), gradient)
			}
		}
	}
	for ; used != 0; used &= used - 1 {
		lane := bits.TrailingZeros64(used)
		if gradient := byLane[lane]; gradient > negligible || gradient < -negligible {
			for _, f := range c.Rows {
				l.move(l.place(f)+uint32(lane), gradient)
			}
		}
	}
	return preferred
}

// score fills l.scores, and returns the lanes that the options use.
func (l *Learner) score(c *Choice) (used uint64) {
	var sums [Lanes]float32
	l.scores = l.scores[:0]
	for _, o := range c.Options {
		score := float32(o.Prior) / Unit
		for _, lane := range o.Lanes {
			if used&(1<<lane) == 0 {
				used |= 1 << lane
				for _, f := range c.Rows {
					sums[lane] += l.cells[l.place(f)+uint32(lane)].weight
				}
			}
			score += sums[lane]
		}
		for _, f := range o.Features {
			score += l.cells[l.place(f)].weight
		}
		l.scores = append(l.scores, float64(score))
	}
	return used
}

// maxWeight is the largest that a byte of the table holds.
const maxWeight = float32(zero-1) / Unit

func (l *Learner) move(place uint32, gradient float32) {
	c := &l.cells[place]
	c.squares += float32(gradient * gradient) // the conversion keeps processors from rounding differently
	step := l.Rate * gradient / float32(math.Sqrt(float64(c.squares+damping)))
	c.weight = min(max(c.weight+step, -maxWeight), maxWeight)
}

// Weights returns the weights so far, rounded.
func (l *Learner) Weights() *Weights {
	table := make([]byte, len(l.cells))
	for i, c := range l.cells {
		table[i] = byte(zero + int(math.Round(float64(c.weight*Unit))))
	}
	return &Weights{l.layout, table}
}
