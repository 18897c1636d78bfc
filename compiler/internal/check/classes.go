package check

import (
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

const (
	// maxCopiedWords bounds the words that classes take from other classes, which each line can double.
	maxCopiedWords = 5_000_000
	// maxSpeltWords bounds those that regular expressions take from classes. Each costs hundreds of bytes there.
	maxSpeltWords = 500_000
)

// declareClasses reads the classes in order. A class may use those above it, and a repeated name
// takes its last definition, so "$A = $A more" extends one.
func (c *checker) declareClasses(declared []*syntax.Class) {
	takenBy := map[string][]string{} // for each shipped class, the shipped ones that take it in
	for _, d := range declared {
		class, parts := c.class(d)
		old, extends := c.classes[class.Name], slices.Contains(parts, class.Name)
		if old != nil && !extends && !old.Used {
			class.Replaces = old.Pos.Line
		}
		c.classes[class.Name] = class
		c.grammar.Classes = append(c.grammar.Classes, class)
		if class.Pos.Line.Shipped {
			for _, part := range parts {
				takenBy[part] = append(takenBy[part], class.Name)
			}
		} else if extends {
			c.passOn(class, takenBy)
		}
	}
	c.grammar.Classes = slices.DeleteFunc(c.grammar.Classes, func(class *ir.Class) bool { return c.classes[class.Name] != class })
}

// class returns a class, and the names of those that it takes in.
func (c *checker) class(d *syntax.Class) (class *ir.Class, parts []string) {
	class = &ir.Class{Name: d.Name.Value, Pos: d.Lines[0].Start(), Words: slices.Grow(d.Listed, d.Size())}
	for _, line := range d.Lines {
		for item := range line.Words() {
			if !syntax.IsClassName(item.Value) {
				class.Words = append(class.Words, syntax.ClassWord(item))
				continue
			}
			other := c.lookupClass(item.Value, line.Place(item))
			if other != nil && c.mayCopy(len(other.Words), class.Pos) {
				class.Words, parts = append(class.Words, other.Words...), append(parts, other.Name)
			}
		}
	}
	slices.Sort(class.Words)
	class.Words = slices.Compact(class.Words)
	return class, parts
}

// passOn gives the words of an extended class to the shipped classes that were built from it,
// as if they had been added in the shipped file.
func (c *checker) passOn(extended *ir.Class, takenBy map[string][]string) {
	reached := []string{extended.Name}
	for i := 0; i < len(reached); i++ {
		for _, name := range takenBy[reached[i]] {
			if slices.Contains(reached, name) || !c.mayCopy(len(extended.Words), extended.Pos) {
				continue
			}
			reached = append(reached, name)
			taker := c.classes[name]
			taker.Words = slices.Compact(slices.Sorted(slices.Values(slices.Concat(taker.Words, extended.Words))))
			extended.Used = true
		}
	}
}

// mayCopy counts words that are copied from a class, and reports whether that is still allowed.
func (c *checker) mayCopy(words int, at diag.Pos) bool {
	c.copied += words
	if c.copied > maxCopiedWords {
		c.faults.Errorf(diag.OverLimit, at, "the grammar copies over %d words from its classes", maxCopiedWords)
	}
	return c.copied <= maxCopiedWords
}

// maySpell is mayCopy for a class in a regular expression.
func (c *checker) maySpell(words int, at diag.Pos) bool {
	c.spelt += words
	if c.spelt > maxSpeltWords {
		c.faults.Errorf(diag.OverLimit, at,
			"the grammar's regular expressions take over %d words from classes; test a large class alone, as in lemma:$Big", maxSpeltWords)
	}
	return c.spelt <= maxSpeltWords
}

func (c *checker) lookupClass(name string, at diag.Pos) *ir.Class {
	class := c.classes[name]
	if class == nil {
		advice := "define it in lexical_classes.conf, before any class that uses it"
		if c.inSearch {
			advice = "name with --grammar a grammar that defines it"
		}
		c.faults.Errorf(diag.UnknownClass, at, "unknown word class %.60s; %s", name, diag.Suggest(name, maps.Keys(c.classes), advice))
		return nil
	}
	class.Used = true
	return class
}
