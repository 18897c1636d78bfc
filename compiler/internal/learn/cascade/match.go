package cascade

import "slices"

// A Matcher is a rule made ready to run.
type Matcher struct {
	quick [2]check // the tests likeliest to fail, or ones that every word passes
	*Rule
	others        []Test
	first, second uint64
	gap           int // from First to Second
	before, after int
}

// A check is a test of bits, laid out for speed.
type check struct {
	mask    uint64
	place   uint8 // in a window that starts at Before2
	lane    uint8
	negated bool
}

// NewMatcher prepares r, whose pattern must not change afterwards.
func NewMatcher(r *Rule) Matcher {
	m := Matcher{Rule: r, gap: 1 + int(r.Shape), quick: [2]check{{negated: true}, {negated: true}}}
	m.first, m.second = r.Ends()
	m.before, m.after = r.Context()
	quick := 0
	for _, negated := range [...]bool{false, true} {
		for _, t := range r.Tests {
			switch {
			case t.Negated != negated:
			case t.Lexemes == nil && quick < len(m.quick):
				m.quick[quick] = check{t.Mask, uint8(t.Slot.Place(r.Shape)), t.Attribute.Lane, t.Negated}
				quick++
			default:
				m.others = append(m.others, t)
			}
		}
	}
	return m
}

// Find appends the rule's matches in s: leftmost first, and with no word in two of them, context included.
func (m *Matcher) Find(s *State, matches []Match) []Match {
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
	c, d := &m.quick[0], &m.quick[1]
	var failures uint8
	if (window[c.place].Bits[c.lane%Lanes]&c.mask != 0) == c.negated {
		failures = 1
	}
	if (window[d.place].Bits[d.lane%Lanes]&d.mask != 0) == d.negated {
		failures = 1
	}
	if failures != 0 {
		return false
	}
	for i := range m.others {
		if t := &m.others[i]; !t.Passes(window[t.Slot.Place(m.Shape)]) {
			return false
		}
	}
	return true
}
