package engine

// A scan of the sentence yields a 64-bit word with a bit for each step whose filter it passes (filters.go). A pass
// goes from one such bit to the next, and must find the step's rule at once. So tables.rules is indexed by bit: a rule
// of three steps has three bits and three copies. Its bits are all in one set, with empty entries as padding if need be.

import "cmp"

type rule struct {
	// only is the function of a rule that needs nothing but one call of it, as most do; or nil.
	only func(*Matcher)
	*Rule
	later  uint64 // the bits of the rules after it in the set
	steps  []step
	number int32
	times  int32
	idioms bool
}

type step struct {
	apply  func(*Matcher)
	filter uint64
	runs   Test
	reach  int32
	number int32
}

// indexSteps gathers the steps into rules, and files their filters.
func (t *tables) indexSteps(all []Step) {
	steps := make([]step, len(all))
	for first := 0; first < len(all); {
		end := first + 1
		for end < len(all) && all[end].Rule == nil {
			end++
		}
		for i := first; i < end; i++ {
			steps[i] = step{apply: all[i].Apply, runs: all[i].Runs, reach: int32(all[i].Reach), number: int32(i)}
		}
		s := &all[first]
		r := rule{Rule: s.Rule, steps: steps[first:end], number: int32(first), times: int32(cmp.Or(s.Times, 1)), idioms: s.Idioms}
		if len(r.steps) == 1 && r.times == 1 && !r.idioms {
			r.only = s.Apply
		}
		t.fileRule(r, all[first:end])
		first = end
	}
	t.ruleBits, t.stepSets = append(t.ruleBits, len(t.rules)), t.sets
}

// fileRule puts a rule in the tables at each of its filters' bits.
func (t *tables) fileRule(r rule, filtered []Step) {
	if len(filtered) > maxFilteredSteps {
		filtered = []Step{{}}
	}
	for len(t.rules)%setSize+len(filtered) > setSize {
		t.rules = append(t.rules, rule{})
	}
	t.ruleBits = append(t.ruleBits, len(t.rules))
	var bit uint64
	for i := range r.steps {
		if i < len(filtered) {
			bit = t.fileFilter(len(t.rules)+i, &filtered[i])
		}
		r.steps[i].filter = bit
	}
	r.later = ^(bit<<1 - 1)
	for range filtered {
		t.rules = append(t.rules, r)
	}
}
