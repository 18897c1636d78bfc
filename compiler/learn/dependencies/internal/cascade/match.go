package cascade

import (
	"slices"
)

// A Matcher is a rule made ready to run.
type Matcher struct {
	*Rule
	first, second uint64
	before, after int
	checks        []check
}

// A check is a test laid out for speed.
type check struct {
	mask     uint64
	lexemes  []int32
	offset   int8 // from First, or from Second
	toSecond bool
	lane     uint8
	negated  bool
}

// NewMatcher prepares r, whose pattern must not change afterwards.
func NewMatcher(r *Rule) Matcher {
	m := Matcher{Rule: r}
	m.first, m.second = r.Ends()
	m.before, m.after = r.Context()
	const apart = 100
	places := Places(r.Side, 0, apart)
	for _, t := range r.Tests {
		c := check{mask: t.Mask, lexemes: t.Lexemes, offset: int8(places[t.Slot]), lane: t.Attribute.Lane, negated: t.Negated}
		if c.toSecond = c.offset > apart/2; c.toSecond {
			c.offset -= apart
		}
		if c.negated {
			m.checks = append(m.checks, c)
		} else {
			m.checks = slices.Insert(m.checks, 0, c) // it is likelier to fail
		}
	}
	return m
}

// Asleep reports whether s lacks a tag that the rule needs.
func (m *Matcher) Asleep(s *State) bool {
	return s.present&m.first == 0 || s.present&m.second == 0
}

// Find appends the rule's matches in s: leftmost first, greedy, and with no
// word in two of them, context included.
func (m *Matcher) Find(s *State, matches []Match) []Match {
	tags := s.Tags[:max(0, len(s.Tags)-m.after)]
	for a := m.before; a < len(tags)-1; a++ {
		if m.first>>(tags[a]&63)&1 == 0 {
			continue
		}
		b := m.partner(s, tags, a)
		if b < 0 {
			continue
		}
		if m.agrees(s.At(a), s.At(b)) {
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

// partner returns the Second word of the match whose First is a, or -1.
func (m *Matcher) partner(s *State, tags []Tag, a int) int {
	nearest, farthest := a+1, a+1
	switch m.Shape {
	case OneApart:
		nearest, farthest = a+2, a+2
	case Nearest:
		nearest = a + 2
		for farthest < len(tags) && m.HeadTags>>(tags[farthest]&63)&1 == 0 {
			farthest++
		}
	}
	for b := min(farthest, len(tags)-1); b >= nearest; b-- {
		if m.second>>(tags[b]&63)&1 != 0 && m.passes(s, a, b) {
			return b
		}
	}
	return -1
}

// Places returns where each slot lies when First is at a and Second at b.
func Places(side Side, a, b int) [Slots]int {
	middle := a + 1
	if side == Right {
		middle = b - 1
	}
	return [Slots]int{a - 2, a - 1, a, middle, b, b + 1, b + 2}
}

func (m *Matcher) passes(s *State, a, b int) bool {
	for i := range m.checks {
		c, at := &m.checks[i], a
		if c.toSecond {
			at = b
		}
		w := s.At(at + int(c.offset))
		has := w.Bits[c.lane%Lanes]&c.mask != 0
		if c.lexemes != nil {
			has = slices.Contains(c.lexemes, w.Lexeme)
		}
		if has == c.negated {
			return false
		}
	}
	return true
}

func (m *Matcher) agrees(v, w *Word) bool {
	for _, a := range m.Agreement {
		if !Agree(a, v, w) {
			return false
		}
	}
	return true
}
