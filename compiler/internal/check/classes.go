package check

import (
	"maps"
	"regexp"
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// maxClassWords bounds the words of all classes together, which can include each other.
const maxClassWords = 5_000_000

var wholeClassName = regexp.MustCompile(`^` + syntax.ClassName + `$`)

// declareClasses reads the classes in order. A class may use those above it, and a repeated name
// takes its last definition, so "$A = $A more" extends one.
func (c *checker) declareClasses(declared []*syntax.Class) {
	for _, d := range declared {
		class := &ir.Class{Name: d.Name.Text, Pos: d.Line.Start(), Words: d.Listed}
		for _, item := range d.Items {
			if item.Text[0] != '$' || !wholeClassName.MatchString(item.Text) {
				class.Words = append(class.Words, item.Text)
			} else if other := c.lookupClass(item.Text, d.Line.At(item.Offset)); other != nil && c.spend(len(other.Words), class.Pos) {
				class.Words = append(class.Words, other.Words...)
			}
		}
		extends := slices.ContainsFunc(d.Items, func(item syntax.Word) bool { return item.Text == class.Name })
		if old := c.classes[class.Name]; old != nil && !extends && !old.Used {
			class.Replaces = old.Pos.Line
		}
		slices.Sort(class.Words)
		class.Words = slices.Compact(class.Words)
		c.classes[class.Name] = class
		c.grammar.Classes = append(c.grammar.Classes, class)
	}
	c.grammar.Classes = slices.DeleteFunc(c.grammar.Classes, func(class *ir.Class) bool { return c.classes[class.Name] != class })
}

// spend counts words that are copied from a class, and reports whether that is still allowed.
func (c *checker) spend(words int, at diag.Pos) bool {
	if c.wordCount += words; c.wordCount > maxClassWords {
		c.faults.Errorf(at, "the grammar copies over %d words from its classes", maxClassWords)
	}
	return c.wordCount <= maxClassWords
}

func (c *checker) lookupClass(name string, at diag.Pos) *ir.Class {
	class := c.classes[name]
	if class == nil {
		c.faults.Errorf(at, "unknown word class %.60s; %s", name,
			diag.Suggest(name, maps.Keys(c.classes), "define it in lexical_classes.conf, before any class that uses it"))
		return nil
	}
	class.Used = true
	return class
}
