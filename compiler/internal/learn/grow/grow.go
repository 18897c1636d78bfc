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

// NewExample returns the example of a site at which a rule would gain so many words, or lose them.
func NewExample(words []*cascade.Word, gain int) Example {
	return Example{words, Tally{Right: float32(max(0, gain)), Wrong: float32(max(0, -gain))}}
}

// Passes reports whether the example passes all the tests.
func (e Example) Passes(tests []cascade.Test) bool { return e.firstFailed(tests) < 0 }

func (e Example) firstFailed(tests []cascade.Test) int {
	for i := range tests {
		if !tests[i].Holds(e.Words) {
			return i
		}
	}
	return -1
}

// appendPassing appends the examples that pass a test. The two lists may share their start.
func appendPassing(passing, examples []Example, test cascade.Test) []Example {
	for _, e := range examples {
		if test.Holds(e.Words) {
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
	nearMisses       []nearMiss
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
func (s *Search) Polish(examples []Example, tests []cascade.Test) (best Candidate) {
	consider := func(d Candidate) {
		if d.Score > best.Score+negligible {
			best = d
		}
	}
	for {
		s.findNearMisses(examples, tests)
		best = s.rate(tests, Sum(s.passingAllBut(len(tests))))
		before := best.Score
		for i := range min(len(tests)+1, MaxTests) { // past the last test, none is dropped
			others, passing := slices.Concat(tests[:i], tests[min(i+1, len(tests)):]), s.passingAllBut(i)
			consider(s.rate(others, Sum(passing)))
			if next, found := s.BestTest(s.sample(passing), s.Goal, best.Score+s.Of(others...)); found {
				consider(s.rate(append(slices.Clip(others), next), Sum(passing, next)))
			}
		}
		if best.Score == before {
			return best
		}
		tests = best.Tests
	}
}

// A nearMiss is an example that fails one test at most. No other counts while one test is changed.
type nearMiss struct {
	*Example
	failed int // or -1
}

func (s *Search) findNearMisses(examples []Example, tests []cascade.Test) {
	s.nearMisses = s.nearMisses[:0]
	for i := range examples {
		e := &examples[i]
		if failed := e.firstFailed(tests); failed < 0 || e.Passes(tests[failed+1:]) {
			s.nearMisses = append(s.nearMisses, nearMiss{e, failed})
		}
	}
}

// passingAllBut returns the examples that pass without one of the tests. They are valid until the next call.
func (s *Search) passingAllBut(test int) []Example {
	s.passing = s.passing[:0]
	for _, e := range s.nearMisses {
		if e.failed < 0 || e.failed == test {
			s.passing = append(s.passing, *e.Example)
		}
	}
	return s.passing
}
