package direct

import (
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
	"github.com/deppc/deppc/runtime/engine"
)

// A step does what a step's generated function does.
type step struct {
	elements  []element
	looksBack bool
	relation  *engine.Relation
	agree     []int
	changes   []layout.Change

	removes, keepsRefused, deferred bool
}

type element struct {
	masks   []engine.Mask // the words that pass its test are in all of these
	rest    engine.Test   // and pass this, unless it is nil
	scratch int
	kind    ir.Kind
	role    ir.Role
	removed bool
}

func newStep(s *layout.Step, firstScratch int) *step {
	made := &step{relation: &s.Relation.Relation, agree: s.Agree, changes: s.Changes, keepsRefused: s.KeepsRefused, deferred: s.Deferred}
	for i, e := range s.Elements {
		masks, rest := split(s.Tests[i])
		made.elements = append(made.elements, element{masks, rest, firstScratch + s.Scratch[i], e.Kind, e.Role, e.Removed})
		made.looksBack = made.looksBack || e.Kind == ir.NotPrevious
		made.removes = made.removes || e.Removed
	}
	return made
}

// split takes out of a test the masks that are simply ANDed, which is all that most tests have.
func split(test engine.Test) (masks []engine.Mask, rest engine.Test) {
	all, ok := test.(engine.All)
	if !ok && test != nil {
		all = engine.All{test}
	}
	var others engine.All
	for _, operand := range all {
		if mask, ok := operand.(engine.Mask); ok {
			masks = append(masks, mask)
		} else {
			others = append(others, operand)
		}
	}
	switch len(others) {
	case 0:
		return masks, nil
	case 1:
		return masks, others[0]
	}
	return masks, others
}

func (e *element) words(block []uint64) uint64 {
	words := ^uint64(0)
	for _, mask := range e.masks {
		words &= block[mask]
	}
	if e.rest != nil {
		words &= e.rest.Words(block)
	}
	return words
}

func (s *step) apply(m *engine.Matcher) {
	if s.looksBack {
		s.lookBack(m.Blocks)
	}
	if s.search(m.Blocks) {
		for m.NextMatch() {
			s.take(m)
		}
	}
	if s.deferred {
		for _, match := range m.JoinIdioms() {
			s.change(m, match.Head, match.Dependent)
		}
	}
}

// lookBack gives each --[T] the words that come just after one that passes its test.
func (s *step) lookBack(blocks [][]uint64) {
	for i := range s.elements {
		if e := &s.elements[i]; e.kind == ir.NotPrevious {
			carry := uint64(0)
			for j := len(blocks) - 1; j >= 0; j-- {
				b := blocks[j]
				b[e.scratch], carry = engine.After(e.words(b), b[engine.Live], carry)
			}
		}
	}
}

// search finds every word at which the pattern fits, and reports whether there is one.
// It takes one element at a time through all the blocks, so that it needs only one carry.
func (s *step) search(blocks [][]uint64) bool {
	for _, b := range blocks {
		b[engine.Start] = b[engine.Live]
	}
	for i := len(s.elements) - 1; i >= 0; i-- {
		e := &s.elements[i]
		var found, carry uint64
		for _, b := range blocks {
			words, at, live := e.words(b), b[engine.Start], b[engine.Live]
			switch e.kind {
			case ir.One:
				at, carry = engine.One(words, at, live, carry)
			case ir.Optional:
				b[e.scratch], carry = engine.One(words, at, live, carry)
				at |= b[e.scratch]
			case ir.Star:
				b[e.scratch], carry = engine.Many(words, at, live, carry)
				at |= b[e.scratch]
			case ir.Plus:
				b[e.scratch], carry = engine.Many(words, at, live, carry)
				at = b[e.scratch]
			case ir.NotNext:
				at &^= words
			case ir.NotPrevious:
				at &^= b[e.scratch]
			case ir.Start:
				at &= b[engine.First]
			}
			b[engine.Start], found = at, found|at
		}
		if found == 0 {
			return false
		}
	}
	return true
}

// take moves past one match, and lets it take effect.
func (s *step) take(m *engine.Matcher) {
	roles := [...]int{ir.Head: engine.None, ir.Dependent: engine.None, ir.Relator: engine.None}
	var room [4]run
	removals := room[:0]
	for i := range s.elements {
		e, from := &s.elements[i], m.Here()
		switch e.kind {
		case ir.One:
			roles[e.role] = m.Take()
		case ir.Optional:
			m.SkipOne(e.scratch)
		case ir.Star, ir.Plus:
			m.SkipMany(e.scratch)
		}
		if e.removed {
			removals = append(removals, run{from, m.Here()})
		}
	}
	head, dependent := roles[ir.Head], roles[ir.Dependent]
	for _, feature := range s.agree {
		if !m.Agree(s.relation, head, dependent, feature) {
			return
		}
	}
	if dependent != engine.None {
		m.Link(s.relation, head, dependent, roles[ir.Relator])
	}
	if s.removes && (!s.keepsRefused || !m.HoldsRefused()) {
		for _, r := range removals {
			m.RemoveRun(r.from, r.before)
		}
	}
	if s.deferred {
		m.Defer(head, dependent)
	} else if s.changes != nil {
		s.change(m, head, dependent)
	}
}

// A run is the live words from one up to another.
type run struct{ from, before int }

func (s *step) change(m *engine.Matcher, head, dependent int) {
	for i := range s.changes {
		c := &s.changes[i]
		word := head
		if c.Word == ir.Dependent {
			word = dependent
		}
		value, ok := c.Value, true
		if c.From != engine.None {
			value, ok = m.Copy(word, c.From, c.Feature)
		}
		switch {
		case !ok:
		case c.List != engine.None && c.Action == ir.Set:
			m.SetAll(word, c.List)
		case c.List != engine.None:
			m.DeclareAll(word, c.List)
		case c.Action == ir.Set:
			m.Set(word, value)
		case c.Action == ir.Inherit:
			m.Inherit(word, dependent, c.Inherited...)
		case c.Action == ir.Declare:
			m.Declare(word, value)
		case c.Action == ir.Retag:
			m.Retag(word, value)
		}
	}
}
