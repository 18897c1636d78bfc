package induce

import "slices"

// polish drops, replaces and adds conditions while that raises the score.
func (s *searcher) polish(t *table, d candidate) candidate {
	for i := range d.conditions {
		s.passing[i] = t.covered(s.passing[i], d.conditions[i:i+1])
	}
	for range maxConditions {
		at, next, ok := s.improve(t, d)
		if !ok {
			break
		}
		conditions := slices.Clone(d.conditions)
		if next == nil {
			last := len(conditions) - 1
			conditions[at], s.passing[at], s.passing[last] = conditions[last], s.passing[last], s.passing[at]
			conditions = conditions[:last]
		} else {
			conditions = slices.Replace(conditions, at, min(at+1, len(conditions)), *next)
			s.passing[at] = t.covered(s.passing[at], conditions[at:at+1])
		}
		s.kept = s.passingAll(t, s.kept, len(conditions), -1)
		changed := s.rate(conditions, t.tally(s.kept))
		if changed.score <= d.score { // the change looked good on the sample, and is not on all the examples
			break
		}
		d = changed
	}
	return d
}

// passingAll puts in result the open examples that meet the first n conditions, one of them aside.
func (s *searcher) passingAll(t *table, result set, n, aside int) set {
	result = append(result[:0], t.open...)
	for i, passing := range s.passing[:n] {
		for j := 0; i != aside && j < len(result); j++ {
			result[j] &= passing[j]
		}
	}
	return result
}

// improve returns the best one change: a condition to put at some place, or nil to drop the one that is there.
func (s *searcher) improve(t *table, d candidate) (at int, next *condition, ok bool) {
	n := len(d.conditions)
	s.kept = s.passingAll(t, s.kept, n, -1)
	s.counts.clear()
	t.count(s.counts, s.kept)
	evidence, gain := s.goal.evidence(s.counts.total), 1e-6
	for i := range d.conditions {
		s.near = s.passingAll(t, s.near, n, i)
		for j := range s.near {
			s.near[j] &^= s.kept[j]
		}
		s.spare.copyFrom(s.counts)
		t.count(s.spare, s.near)
		now := evidence - s.prices.ofCondition(&d.conditions[i])
		if without := s.goal.evidence(s.spare.total); without-now > gain && without > 0 {
			gain, at, next, ok = without-now, i, nil, true
		}
		if c, score, found := s.choose(s.spare, s.key.shape, s.goal, now+gain); found {
			gain, at, next, ok = score-now, i, &c, true
		}
	}
	if n < maxConditions && s.counts.total.wrong() > 0 {
		if c, _, found := s.choose(s.counts, s.key.shape, s.goal, evidence+gain); found {
			return n, &c, true
		}
	}
	return at, next, ok
}
