package cascade

import "slices"

// A Matcher is a rule made ready to run.
type Matcher struct {
	*Rule
	tests         []placedTest // those that ask for a value first, since they are the likeliest to fail
	first, second uint64
	gap           int // from First to Second
	before, after int
}

type placedTest struct {
	Test
	place int // in a window that starts at Before2
}

// NewMatcher prepares r, whose pattern must not change afterwards.
func NewMatcher(r *Rule) Matcher {
	m := Matcher{Rule: r, gap: 1 + int(r.Shape)}
	m.first, m.second = r.Ends()
	m.before, m.after = r.Context()
	for _, negated := range [...]bool{false, true} {
		for _, t := range r.Tests {
			if t.Negated == negated {
				m.tests = append(m.tests, placedTest{t, t.Slot.Place(r.Shape)})
			}
		}
	}
	return m
}

// Find appends the rule's matches in s: leftmost first, and with no word in two of them, context included.
func (m *Matcher) Find(s *State, matches []Match) []Match {
	if s.tagMask&m.first == 0 || s.tagMask&m.second == 0 {
		return matches
	}
	tags := s.Tags
	for a := m.before; a+m.gap+m.after < len(tags); a++ {
		b := a + m.gap
		if m.first>>(tags[a]&63)&(m.second>>(tags[b]&63))&1 == 0 || !m.passes(s.Window[a:]) {
			continue
		}
		if !slices.ContainsFunc(m.Agreement, func(f *Attribute) bool { return !Agree(f, s.At(a), s.At(b)) }) {
			if m.Side == Left {
				matches = append(matches, Match{Head: int32(b), Dep: int32(a)})
			} else {
				matches = append(matches, Match{Head: int32(a), Dep: int32(b)})
			}
		}
		a = b + m.after + m.before
	}
	return matches
}

// passes reports whether the words from Before2 on pass the tests.
func (m *Matcher) passes(window []*Word) bool {
	for i := range m.tests {
		if t := &m.tests[i]; !t.Passes(window[t.place]) {
			return false
		}
	}
	return true
}
