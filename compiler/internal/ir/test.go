package ir

import (
	"regexp"
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/core"
)

// An Atom asks one thing of one feature. It has Values, a Class or a Pattern.
// The tag counts as a feature, whose value for a determiner is DT.
type Atom struct {
	ID      int
	Pos     diag.Pos // of its first use
	Feature string   // gender, never genre
	Values  []string // sorted
	Class   *Class
	Pattern *regexp.Regexp // anchored at both ends
}

// Matches reports whether a value, with its accents composed, passes. A list does if any of its items does.
func (a *Atom) Matches(value string) bool {
	return a.matchesWhole(value) || slices.ContainsFunc(core.ListItems(a.Feature, value), a.matchesWhole)
}

func (a *Atom) matchesWhole(value string) bool {
	values := a.Values
	switch {
	case a.Pattern != nil:
		return a.Pattern.MatchString(value)
	case a.Class != nil:
		values = a.Class.Words
	}
	_, found := slices.BinarySearch(values, value)
	return found
}

// A Test is an atom, or a combination of tests. With no atom and no operands, no word passes.
type Test struct {
	Atom     *Atom
	All      bool // every operand must pass, rather than any
	Operands []*Test
	Size     int // how many atoms it has, counting repeats
	// Shortcut is the name that tagset.conf gives this test, or empty. Tests that use it point to it.
	Shortcut string
}

// Named returns t as the test of a shortcut.
func Named(shortcut string, t *Test) *Test {
	if t.Never() || t.Shortcut != "" { // there is nothing to spell out
		return t
	}
	named := *t
	named.Shortcut = shortcut
	return &named
}

// Is returns the test of one atom.
func Is(a *Atom) *Test { return &Test{Atom: a, Size: 1} }

// Any returns the test that one of the operands passes.
func Any(operands ...*Test) *Test { return combine(false, operands) }

// All returns the test that all of the operands pass. There must be at least one.
func All(operands ...*Test) *Test { return combine(true, operands) }

// Never reports whether the test has no way to pass.
func (t *Test) Never() bool { return t.Atom == nil && len(t.Operands) == 0 }

func combine(all bool, operands []*Test) *Test {
	t := &Test{All: all}
	for _, o := range operands {
		switch {
		case all && o.Never():
			return o
		case o.Atom == nil && o.All == all && o.Shortcut == "":
			t.Operands = append(t.Operands, o.Operands...)
		default:
			t.Operands = append(t.Operands, o)
		}
		t.Size += o.Size
	}
	if len(t.Operands) == 1 {
		return t.Operands[0]
	}
	return t
}

// Atoms calls visit for each of the test's atoms.
func (t *Test) Atoms(visit func(*Atom)) {
	if t.Atom != nil {
		visit(t.Atom)
	}
	for _, o := range t.Operands {
		o.Atoms(visit)
	}
}

// Flat returns the operands, with those of a shortcut in its place where it combines them in the same way.
func (t *Test) Flat() (operands []*Test) {
	for _, o := range t.Operands {
		if o.Atom == nil && o.All == t.All {
			operands = append(operands, o.Flat()...)
		} else {
			operands = append(operands, o)
		}
	}
	return operands
}
