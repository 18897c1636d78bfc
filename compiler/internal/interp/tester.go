package interp

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// maxRemembered bounds the values of one feature whose atoms are remembered.
const maxRemembered = 1 << 15

// A tester knows which atoms each word of a sentence passes.
type tester struct {
	features []*testedFeature
	s        *core.Sentence
	width    int      // of one word's set, in uint64s
	passed   []uint64 // a set of atom IDs for each word
	anyWord  []uint64 // the atoms that some word passes, or passed
}

type testedFeature struct {
	key     core.Key
	atoms   []*ir.Atom
	byValue map[string][]int // the IDs of the atoms that a value passes
}

func (t *tester) init(g *ir.Grammar) {
	t.width = len(g.Atoms)/64 + 1
	t.anyWord = make([]uint64, t.width)
	byName := map[string]*testedFeature{}
	for _, a := range g.Atoms {
		f := byName[a.Feature]
		if f == nil {
			f = &testedFeature{key: core.KeyOf(a.Feature), byValue: map[string][]int{}}
			byName[a.Feature], t.features = f, append(t.features, f)
		}
		f.atoms = append(f.atoms, a)
	}
}

func (t *tester) start(s *core.Sentence) {
	size := len(s.Rows) * t.width
	t.s, t.passed = s, slices.Grow(t.passed[:0], size)[:size]
	clear(t.anyWord)
	for word := range s.Rows {
		t.refresh(word)
	}
}

// refresh tests a word's current values.
func (t *tester) refresh(word int) {
	set := t.passed[word*t.width:][:t.width]
	clear(set)
	for _, f := range t.features {
		if value, ok := t.s.Get(word, f.key); ok {
			for _, id := range f.atomsPassed(value) {
				set[id/64] |= 1 << (id % 64)
				t.anyWord[id/64] |= 1 << (id % 64)
			}
		}
	}
}

func (f *testedFeature) atomsPassed(value string) []int {
	ids, ok := f.byValue[value]
	if !ok {
		for _, a := range f.atoms {
			if a.Matches(value) {
				ids = append(ids, a.ID)
			}
		}
		if len(f.byValue) == maxRemembered {
			clear(f.byValue)
		}
		f.byValue[strings.Clone(value)] = ids
	}
	return ids
}

func (t *tester) passes(test *ir.Test, word int) bool { return holds(test, t.passed[word*t.width:]) }

// possible is false where no word can pass. Tests have no negation, so the union of all sets decides that.
func (t *tester) possible(test *ir.Test) bool { return holds(test, t.anyWord) }

func holds(test *ir.Test, set []uint64) bool {
	if a := test.Atom; a != nil {
		return set[a.ID>>6]>>(a.ID&63)&1 != 0
	}
	for _, operand := range test.Operands {
		if holds(operand, set) != test.All {
			return !test.All
		}
	}
	return test.All
}
