package cascade

import "slices"

// A Matcher is a rule made ready to run.
type Matcher struct {
	*Rule
	masks         []maskTest // those that ask for a value first, since they are the likeliest to fail
	lexemes       []Test
	agreements    []Test
	first, second uint64
	gap           int // from the first word of the pair to the second
	before, after int
}

// A maskTest is a Test of a word's bits, made small and free of pointers: revising spends most of its time on these.
type maskTest struct {
	mask        uint64
	place, lane uint8
	negated     bool
}

// NewMatcher prepares r, whose pattern must not change afterwards.
func NewMatcher(r *Rule) Matcher {
	m := Matcher{Rule: r, gap: 1 + int(r.Shape)}
	m.first, m.second = r.Ends()
	m.before, m.after = r.Context()
	var rulingOut []maskTest
	for _, t := range r.Tests {
		switch mask := (maskTest{t.Mask, uint8(t.Place), t.Attribute.Lane, t.Negated}); {
		case t.IsAgreement():
			m.agreements = append(m.agreements, t)
		case t.Lexemes != nil:
			m.lexemes = append(m.lexemes, t)
		case t.Negated:
			rulingOut = append(rulingOut, mask)
		default:
			m.masks = append(m.masks, mask)
		}
	}
	m.masks = append(m.masks, rulingOut...)
	return m
}

// Disabled returns a matcher that finds nothing.
func (m Matcher) Disabled() Matcher {
	m.first = 0
	return m
}

// Find sets Matches to those of a rule, and reports whether there are any. It looks at no pair before the word first.
// They come leftmost first, and no word is in two of them, context included.
func (s *State) Find(m *Matcher, first int) bool {
	s.Matches = s.Matches[:0]
	if s.tagMask&m.first == 0 || s.tagMask&m.second == 0 {
		return false
	}
	tags := s.Tags
	for a := max(first, m.before); a+m.gap+m.after < len(tags); a++ {
		b := a + m.gap
		if m.first>>(tags[a]&63)&(m.second>>(tags[b]&63))&1 == 0 || !m.passes(s.Window[a:]) {
			continue
		}
		if !slices.ContainsFunc(m.agreements, func(t Test) bool { return !t.Holds(s.Window[a:]) }) {
			if m.Side == Left {
				s.Matches = append(s.Matches, Match{Head: int32(b), Dep: int32(a)})
			} else {
				s.Matches = append(s.Matches, Match{Head: int32(a), Dep: int32(b)})
			}
		}
		a = b + m.after + m.before
	}
	return len(s.Matches) > 0
}

// passes reports whether some words, by place, pass the tests other than agreement.
func (m *Matcher) passes(window []*Word) bool {
	for _, t := range m.masks {
		if (window[t.place].Bits[t.lane%Lanes]&t.mask != 0) == t.negated {
			return false
		}
	}
	for i := range m.lexemes {
		if t := &m.lexemes[i]; !t.passes(window[t.Place]) {
			return false
		}
	}
	return true
}
