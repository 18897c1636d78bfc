// Package grow finds the tests that tell the examples on which a rule is right from those on which it is wrong.
// The learners of dependency rules and of tree rules share it.
//
// A rule's score is the evidence that its precision is above a threshold, less the price of its tests. The search adds
// the best test for as long as one pays, and then drops or replaces those that later ones have made needless.
package grow

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// MaxTests is the most that a rule gets.
const MaxTests = 8

// An Example is the words that a rule could test at some site, and what it would gain or lose there.
type Example struct {
	Words []*cascade.Word // by place
	Tally
}

// Passes reports whether the example passes all the tests.
func (e Example) Passes(tests []cascade.Test) bool {
	for i := range tests {
		if !tests[i].Holds(e.Words) {
			return false
		}
	}
	return true
}

// appendPassing appends the examples that pass all the tests. The two lists may share their start.
func appendPassing(passing, examples []Example, tests ...cascade.Test) []Example {
	for _, e := range examples {
		if e.Passes(tests) {
			passing = append(passing, e)
		}
	}
	return passing
}

// Sum adds up the examples that pass all the tests.
func Sum(examples []Example, tests ...cascade.Test) (sum Tally) {
	for _, e := range examples {
		if e.Passes(tests) {
			sum = sum.Plus(e.Tally)
		}
	}
	return sum
}

// A Candidate is the tests of a rule in the making.
type Candidate struct {
	Tests []cascade.Test
	Tally
	Score float64
}

// A Search looks for rules that beat a threshold. It is for one goroutine.
type Search struct {
	*Prices
	Goal Threshold

	// Scratch space.
	counts           []Tally
	passing, sampled []Example
}

func (s *Search) rate(tests []cascade.Test, passing Tally) Candidate {
	return Candidate{tests, passing, s.Goal.Evidence(passing) - s.Of(tests...)}
}

// Grow returns the best rule that it finds, and whether that comes near to paying.
//
// While a rule's precision is below the goal, no one test could lift it there, except by covering very little.
// So a test must only beat the present precision, plus this share (the strictness) of the way to the goal.
// Each strictness finds rules that others miss.
func (s *Search) Grow(examples []Example, strictness float64) (best Candidate, isPromising bool) {
	leeway := 2 * s.Scale // polishing may make up so much
	passing := examples
	best = s.rate(nil, Sum(passing))
	for d := best; len(d.Tests) < MaxTests && d.Wrong > 0 && s.Goal.Evidence(Tally{Right: d.Right})-s.Of(d.Tests...) > -leeway; {
		goal := s.Goal
		if precision := d.precision(); precision < goal.precision {
			goal = NewThreshold(precision + strictness*(goal.precision-precision))
		}
		next, found := s.BestTest(s.sample(passing), goal, goal.Evidence(d.Tally))
		if !found {
			break
		}
		s.passing = appendPassing(s.passing[:0], passing, next)
		passing = s.passing
		if d = s.rate(append(slices.Clip(d.Tests), next), Sum(passing)); d.Score > best.Score || s.Goal.Profit(best.Tally) <= 0 {
			best = d
		}
	}
	if best.Score < -leeway || s.Goal.Profit(best.Tally) <= 0 {
		return best, false
	}
	best = s.Polish(examples, best.Tests)
	return best, best.Score > -leeway/2
}

// Polish drops, replaces or adds one test at a time, while that raises the score.
func (s *Search) Polish(examples []Example, tests []cascade.Test) Candidate {
	best := s.rate(tests, Sum(examples, tests...))
	consider := func(d Candidate) {
		if d.Score > best.Score+negligible {
			best = d
		}
	}
	for before := best.Score - 1; best.Score > before; {
		before, tests = best.Score, best.Tests
		for i := range min(len(tests)+1, MaxTests) { // past the last test, none is dropped
			others := slices.Concat(tests[:i], tests[min(i+1, len(tests)):])
			s.passing = appendPassing(s.passing[:0], examples, others...)
			consider(s.rate(others, Sum(s.passing)))
			if next, found := s.BestTest(s.sample(s.passing), s.Goal, best.Score+s.Of(others...)); found {
				consider(s.rate(append(slices.Clip(others), next), Sum(s.passing, next)))
			}
		}
	}
	return best
}
