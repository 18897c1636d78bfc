package interp

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/engine"
)

// A match is one place where a pattern fits.
type match struct {
	bounds                   []int // element i took present[bounds[i]:bounds[i+1]]
	head, dependent, relator int   // words of the sentence, or engine.None
}

// A matcher backtracks, and remembers its dead ends so that no pattern takes exponential time.
type matcher struct {
	tester   *tester
	elements []*ir.Element
	present  []int
	bounds   []int
	deadEnd  []int // by element and place: the number of the search that failed there
	search   int
}

// findAll returns a step's matches from left to right. They do not overlap.
func (m *matcher) findAll(step *ir.Step, present []int) []match {
	for _, e := range step.Elements {
		if (e.Kind == ir.One || e.Kind == ir.Plus) && !m.tester.possible(e.Test) {
			return nil
		}
	}
	m.elements, m.present = step.Elements, present
	m.bounds = slices.Grow(m.bounds[:0], len(m.elements)+1)[:len(m.elements)+1]
	if size := len(m.elements) * (len(present) + 1); size > len(m.deadEnd) {
		m.deadEnd = make([]int, 2*size)
	}
	m.search++
	var matches []match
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
	deadEnd := &m.deadEnd[i*(len(m.present)+1)+at]
	if *deadEnd == m.search {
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
	*deadEnd = m.search
	return false
}

func (m *matcher) passes(e *ir.Element, at int) bool {
	return 0 <= at && at < len(m.present) && m.tester.passes(e.Test, m.present[at])
}

func (m *matcher) found() match {
	words := [...]int{ir.Head: engine.None, ir.Dependent: engine.None, ir.Relator: engine.None}
	for i, e := range m.elements {
		if e.Role != ir.Context {
			words[e.Role] = m.present[m.bounds[i]]
		}
	}
	return match{slices.Clone(m.bounds), words[ir.Head], words[ir.Dependent], words[ir.Relator]}
}
