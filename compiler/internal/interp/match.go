package interp

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// passes reports whether a word, as it is now, passes a test.
func passes(test *ir.Test, s *core.Sentence, word int) bool {
	if a := test.Atom; a != nil {
		value, has := s.Get(word, core.KeyOf(a.Feature))
		return has && a.Matches(value)
	}
	for _, operand := range test.Operands {
		if passes(operand, s, word) != test.All {
			return !test.All
		}
	}
	return test.All
}

// A match is one place where a pattern fits.
type match struct {
	bounds                   []int // element i took present[bounds[i]:bounds[i+1]]
	head, dependent, relator int   // words of the sentence, or core.None
}

// A matcher backtracks, and remembers its dead ends so that no pattern takes exponential time.
type matcher struct {
	s        *core.Sentence
	elements []*ir.Element
	present  []int
	bounds   []int
	deadEnds map[[2]int]bool // by element and place
}

// findAll returns a step's matches from left to right. They do not overlap.
func findAll(step *ir.Step, s *core.Sentence, present []int) (matches []match) {
	m := matcher{s, step.Elements, present, make([]int, len(step.Elements)+1), map[[2]int]bool{}}
	for at := 0; at < len(present); at++ {
		if m.matchFrom(0, at) {
			matches = append(matches, m.found())
			at = m.bounds[len(m.elements)] - 1
		}
	}
	return matches
}

// matchFrom reports whether the elements from i on fit the words from present[at] on.
func (m *matcher) matchFrom(i, at int) bool {
	m.bounds[i] = at
	if i == len(m.elements) {
		return true
	}
	switch e := m.elements[i]; e.Kind {
	case ir.One:
		return m.passes(e, at) && m.matchFrom(i+1, at+1)
	case ir.Plus:
		return m.passes(e, at) && m.repeat(i, at+1)
	case ir.Optional, ir.Star:
		return m.repeat(i, at)
	case ir.NotNext:
		return !m.passes(e, at) && m.matchFrom(i+1, at)
	case ir.NotPrevious:
		return !m.passes(e, at-1) && m.matchFrom(i+1, at)
	default:
		return at == 0 && m.matchFrom(i+1, at)
	}
}

// repeat lets element i take one more word if the rest can still fit, and otherwise goes on without.
func (m *matcher) repeat(i, at int) bool {
	if m.deadEnds[[2]int{i, at}] {
		return false
	}
	if e := m.elements[i]; m.passes(e, at) {
		if e.Kind == ir.Optional && m.matchFrom(i+1, at+1) || e.Kind != ir.Optional && m.repeat(i, at+1) {
			return true
		}
	}
	if m.matchFrom(i+1, at) {
		return true
	}
	m.deadEnds[[2]int{i, at}] = true
	return false
}

func (m *matcher) passes(e *ir.Element, at int) bool {
	return 0 <= at && at < len(m.present) && passes(e.Test, m.s, m.present[at])
}

func (m *matcher) found() match {
	words := [...]int{ir.Head: core.None, ir.Dependent: core.None, ir.Relator: core.None}
	for i, e := range m.elements {
		if e.Role != ir.Context {
			words[e.Role] = m.present[m.bounds[i]]
		}
	}
	return match{slices.Clone(m.bounds), words[ir.Head], words[ir.Dependent], words[ir.Relator]}
}
