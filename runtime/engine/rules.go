package engine

import "cmp"

// A rule is a block of steps. All its cues are in one set.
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
	cue    uint64
	runs   Test
	reach  int32
	number int32
}

// indexSteps gathers the steps into rules, and files their cues.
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
	t.ruleBits = append(t.ruleBits, len(t.rules))
	t.stepSets = t.sets
}

// fileRule puts a rule in the tables at each of its cues' bits.
func (t *tables) fileRule(r rule, cued []Step) {
	if len(cued) > maxCuedSteps {
		cued = []Step{{}}
	}
	for len(t.rules)%setSize+len(cued) > setSize {
		t.rules = append(t.rules, rule{})
	}
	t.ruleBits = append(t.ruleBits, len(t.rules))
	var bit uint64
	for i := range r.steps {
		if i < len(cued) {
			bit = t.fileCue(len(t.rules)+i, &cued[i])
		}
		r.steps[i].cue = bit
	}
	r.later = ^(bit<<1 - 1)
	for range cued {
		t.rules = append(t.rules, r)
	}
}
