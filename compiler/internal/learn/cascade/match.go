package cascade

import "slices"

// A Matcher is a rule made ready to run.
type Matcher struct {
	*Rule
	tests         []Test // those that ask for a value first, since they are the likeliest to fail
	agreements    []Test
	first, second uint64
	gap           int // from the first word of the pair to the second
	before, after int
}

// NewMatcher prepares r, whose pattern must not change afterwards.
func NewMatcher(r *Rule) Matcher {
	m := Matcher{Rule: r, gap: 1 + int(r.Shape)}
	m.first, m.second = r.Ends()
	m.before, m.after = r.Context()
	for _, t := range r.Tests {
		switch {
		case t.IsAgreement():
			m.agreements = append(m.agreements, t)
		case t.Negated:
			m.tests = append(m.tests, t)
		default:
			m.tests = slices.Insert(m.tests, 0, t)
		}
	}
	return m
}

// Disabled returns a matcher that finds nothing.
func (m Matcher) Disabled() Matcher {
	m.first = 0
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
		if !slices.ContainsFunc(m.agreements, func(t Test) bool { return !t.Holds(s.Window[a:]) }) {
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

// passes reports whether some words, by place, pass the tests other than agreement.
func (m *Matcher) passes(window []*Word) bool {
	for i := range m.tests {
		if t := &m.tests[i]; !t.passes(window[t.Place]) {
			return false
		}
	}
	return true
}
