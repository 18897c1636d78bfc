// Package starter turns flat rules for constituents into a DepPattern grammar that attaches the parts
// of each constituent to its head.
//
// The grammar keeps a word's class in a feature, and changes it to the name of a constituent once the
// word heads one. So no rule takes a word twice, and later rules can build on earlier ones.
package starter

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/runtime/core"
)

// Feature holds the class of a word, or the name of the constituent that it heads.
const Feature = "cat"

// Class is a set of words. A word is in the first class whose test it passes.
type Class struct {
	Name string
	Test string // in DepPattern's syntax
}

// Part is a class or a constituent within a rule.
type Part struct{ Name, Kind string }

// Rule makes a constituent of a sequence of parts.
type Rule struct {
	Constituent string
	Parts       []Part
	Head        int      // an index into Parts
	Agreement   []string // the features on which each part must agree with the head
	Comment     string
}

// Files returns the grammar that a command has learned. In each stage the longest rule is tried first, and of equals the earliest.
// The names of classes and constituents must come from Names.
func Files(command string, classes []Class, stages ...[]Rule) dpfile.Files {
	var w dpfile.Writer
	tags := map[string]string{"X": "[A-Z]+", "PUNCT": "F[a-z]+"} // as in a grammar with no tagset.conf
	endWithCategory := func(keyword, name string) {
		tags[name] = fmt.Sprintf("[A-Za-z]+<%s:%s>", Feature, name)
		w.Rules.Clause(keyword, Feature+":"+name)
		w.Rules.Line("%")
	}
	w.Rules.Comment("A starter grammar, written by deppc %s.\n\n"+
		"First each word gets a class, in its feature %s. tagset.conf makes a tag of each value of %[2]s.", command, Feature)
	for _, c := range classes {
		w.Rules.Line()
		w.Rules.Clause(w.Mark(), c.Test)
		endWithCategory("Declare", c.Name)
	}
	w.Rules.Comment("Then each rule attaches the parts of a constituent to its head, which takes the constituent's name.\n" +
		"Longer rules come first. Add your own at the end: they see one word for each constituent.")
	for _, stage := range stages {
		for _, r := range slices.SortedStableFunc(slices.Values(stage), func(a, b Rule) int { return len(b.Parts) - len(a.Parts) }) {
			w.Rules.Comment("%s", r.Comment)
			r.writeSteps(&w)
			endWithCategory("Add", r.Constituent)
		}
	}
	w.Tags.Comment("A tag for each class of words and each constituent.")
	for _, name := range slices.Sorted(maps.Keys(tags)) {
		w.Tags.Line(name, tags[name])
	}
	return w.Files(nil)
}

// writeSteps writes one for each dependent, in which the other dependents are context.
func (r Rule) writeSteps(w *dpfile.Writer) {
	if len(r.Parts) == 1 {
		w.Rules.Clause(w.Mark(), r.Parts[0].Name)
	}
	steps := 0
	for dependent, part := range r.Parts {
		if dependent == r.Head {
			continue
		}
		if steps++; steps > 1 {
			w.Rules.Line("NEXT")
		}
		var pattern []string
		for i, other := range r.Parts {
			if i != r.Head && i != dependent {
				other.Name = "[" + other.Name + "]"
			}
			pattern = append(pattern, other.Name)
		}
		relation := w.Relation(label(r.Parts[r.Head].Kind, part.Kind, dependent < r.Head), dependent < r.Head)
		w.Rules.Clause(relation, strings.Join(pattern, " "))
		w.Rules.Clause("Agreement", r.Agreement...)
	}
}

// Names holds the names that have been given out as tags.
type Names map[string]bool

var notInName = lazy.Regexp(`[^A-Za-z0-9_]+`)

// New returns a name as close to wanted as can be, and unlike any other.
func (n Names) New(wanted string) string {
	stem := notInName().ReplaceAllString(wanted, "_")
	if stem == "" || stem[0] == '_' || stem[0] <= '9' {
		stem = "c" + stem
	}
	name := stem
	for i := 2; n[name] || core.IsCommonTag(name) || name == "X" || name == "PUNCT" || name == "NEXT"; i++ {
		name = stem + strconv.Itoa(i)
	}
	n[name] = true
	return name
}
