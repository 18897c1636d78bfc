// Package layout turns a grammar's IR into the engine's tables: it numbers masks, features and values,
// and works out when and where each step is worth calling. The code generator prints the result,
// and package direct runs it at once, so the two drive the engine alike.
package layout

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A Layout holds only what the rules use, in the order of first use.
type Layout struct {
	// Tables lacks its Steps and TreeRules, whose functions are the caller's job.
	Tables engine.Grammar
	Steps  []*Step

	// Masks are numbered from engine.FirstFree: the atoms, then the shortcuts, then the scratch masks.
	Atoms     []Atom
	Shortcuts []*ir.Test
	Scratch   int // for the optional elements of whichever step is running

	isManyValued    map[string]bool // by feature
	atomNumbers     map[*ir.Atom]int
	shortcutNumbers map[*ir.Test]int
	features        map[string]int
	values          map[engine.Constant]engine.Value
	valueLists      map[string]int
}

// An Atom is one that has a mask.
type Atom struct {
	*ir.Atom
	Shortcut string // the name of one that is just this atom, or empty
}

// New lays out a grammar.
func New(g *ir.Grammar) *Layout {
	l := &Layout{
		Tables: engine.Grammar{Spelling: g.Spelling, Uncross: g.Uncross}, isManyValued: manyValuedFeatures(g),
		atomNumbers: map[*ir.Atom]int{}, shortcutNumbers: map[*ir.Test]int{},
		features: map[string]int{}, values: map[engine.Constant]engine.Value{}, valueLists: map[string]int{},
	}
	for test := range g.Tests() {
		l.collect(test)
	}
	l.addMasks()
	for _, rule := range g.Rules {
		l.addRule(rule)
	}
	for _, s := range g.Sections {
		l.Tables.Sections = append(l.Tables.Sections, s.Section)
	}
	l.Tables.Masks = l.FirstScratch() + l.Scratch
	return l
}

// FirstScratch returns the mask of the first scratch mask.
func (l *Layout) FirstScratch() int { return engine.FirstFree + len(l.Atoms) + len(l.Shortcuts) }

// collect numbers a test's atoms and shortcuts, each shortcut after those that it uses.
func (l *Layout) collect(t *ir.Test) {
	if t.Atom != nil {
		if _, known := l.atomNumbers[t.Atom]; !known {
			l.atomNumbers[t.Atom], l.Atoms = len(l.Atoms), append(l.Atoms, Atom{Atom: t.Atom})
		}
		if a := &l.Atoms[l.atomNumbers[t.Atom]]; a.Shortcut == "" {
			a.Shortcut = t.Shortcut
		}
		return
	}
	if _, known := l.shortcutNumbers[t]; known {
		return
	}
	for _, operand := range t.Operands {
		l.collect(operand)
	}
	if l.HasMask(t) {
		l.shortcutNumbers[t], l.Shortcuts = len(l.Shortcuts), append(l.Shortcuts, t)
	}
}

func (l *Layout) addMasks() {
	classes := map[*ir.Class]string{}
	l.Tables.Atoms = make([]engine.Atom, engine.FirstFree)
	for _, a := range l.Atoms {
		entry := engine.Atom{Feature: l.feature(a.Feature), Values: a.Values}
		if a.Pattern != nil {
			entry.Pattern = a.Pattern.String()
		} else if a.Class != nil {
			if classes[a.Class] == "" {
				classes[a.Class] = strings.Join(a.Class.Words, "\n")
			}
			entry.Class = classes[a.Class]
		}
		l.Tables.Atoms = append(l.Tables.Atoms, entry)
	}
	for i, t := range l.Shortcuts {
		l.Tables.Shortcuts = append(l.Tables.Shortcuts, engine.Shortcut{Mask: l.shortcutMask(i), Test: l.spellOut(t)})
	}
}

// HasMask reports whether a test is a shortcut whose mask the engine keeps. One that a word's state does not decide is spelt out where it is used.
func (l *Layout) HasMask(t *ir.Test) bool { return t.Shortcut != "" && !l.testsManyValued(t) }

func (l *Layout) testsManyValued(t *ir.Test) bool {
	if t.Atom != nil {
		return l.isManyValued[t.Atom.Feature]
	}
	return slices.ContainsFunc(t.Operands, l.testsManyValued)
}

// manyValuedFeatures returns those with too many values to be part of a word's state. Among them are the marks that a rule
// copies a value to, as in prep:=lemma. The engine leaves a mark out of states if no shortcut's mask and no Lacks names it.
func manyValuedFeatures(g *ir.Grammar) map[string]bool {
	features := map[string]bool{"token": true, "lemma": true, "pos": true, "xpos": true}
	for _, step := range g.Steps() {
		for _, u := range step.Updates {
			if u.From != "" && core.IsInvented(u.Feature) {
				features[u.Feature] = true
			}
		}
	}
	return features
}

func (l *Layout) shortcutMask(number int) engine.Mask {
	return engine.Mask(engine.FirstFree + len(l.Atoms) + number)
}

// Test returns one of the grammar's tests in terms of masks.
func (l *Layout) Test(t *ir.Test) engine.Test {
	switch {
	case t.Atom != nil:
		return engine.Mask(engine.FirstFree + l.atomNumbers[t.Atom])
	case l.HasMask(t):
		return l.shortcutMask(l.shortcutNumbers[t])
	}
	return l.spellOut(t)
}

func (l *Layout) spellOut(t *ir.Test) engine.Test {
	tests := make([]engine.Test, len(t.Operands))
	for i, operand := range t.Operands {
		tests[i] = l.Test(operand)
	}
	if t.All {
		return engine.All(tests)
	}
	return engine.Any(tests)
}

// feature returns a feature's index in the tables, which spell it as the grammar does.
func (l *Layout) feature(name string) int {
	name = core.CanonicalFeature(name)
	if name == core.CanonicalFeature(core.OtherGender) && l.Tables.Spelling.Genre {
		name = core.OtherGender
	}
	return number(l.features, name, &l.Tables.Features, name)
}

func (l *Layout) value(feature, text string) engine.Value {
	constant := engine.Constant{Feature: l.feature(feature), Text: text}
	return number(l.values, constant, &l.Tables.Values, constant)
}

// number returns the index of an item in a list, to which it is added if its key is new.
func number[Key comparable, Index ~int | ~int32, Item any](indexes map[Key]Index, key Key, list *[]Item, item Item) Index {
	index, known := indexes[key]
	if !known {
		index = Index(len(*list))
		indexes[key], *list = index, append(*list, item)
	}
	return index
}
