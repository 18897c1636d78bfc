// Package check resolves the names of a parsed grammar, reports its faults, and lowers it to the IR.
package check

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// Options are the switches that change what a grammar means.
type Options struct {
	SinglePass, KeepDependents, Lenient bool
}

type checker struct {
	options Options
	grammar *ir.Grammar
	faults  *diag.List // of the rule or file in hand

	displaced map[syntax.FileKind]map[string]string
	relations map[string]*ir.Relation // nil for one whose declaration is wrong
	classes   map[string]*ir.Class
	tags      map[string]*tag
	atoms     map[string]*ir.Atom
	sections  map[string]int // the first rule of each, by its name
	copied    int            // words that classes take from other classes
	spelt     int            // words that regular expressions take from classes
	inSearch  bool           // the pattern stands alone
}

func newChecker(g *ir.Grammar, faults *diag.List) *checker {
	c := &checker{
		grammar: g, faults: faults,
		relations: map[string]*ir.Relation{}, classes: map[string]*ir.Class{}, tags: map[string]*tag{}, atoms: map[string]*ir.Atom{},
		sections: map[string]int{},
	}
	for _, name := range commonTags {
		c.tags[name] = &tag{single: core.CanonicalTag(name)}
	}
	return c
}

// Check returns the grammar's IR, which may be run only if the list has no error.
func Check(g *syntax.Grammar, options Options) (*ir.Grammar, diag.List) {
	var faults diag.List
	c := newChecker(&ir.Grammar{Name: g.Name, Tagger: g.Tagger, Lexicons: g.Lexicons, OwnRelations: g.OwnRelations}, &faults)
	c.options, c.displaced = options, g.Displaced
	c.grammar.Sections = []ir.Section{{}}
	c.declareClasses(g.Classes)
	c.declareTags(g)
	c.declareRelations(g.Relations)
	var names firstNames
	for entry := range g.ParsedRules() {
		names.note(entry)
		c.faults = &faults
		for _, line := range entry.Sections {
			c.startSection(line)
		}
		c.faults = &entry.Faults
		c.add(entry)
		if options.Lenient {
			turnIntoWarnings(entry.Faults)
		}
		faults = append(faults, entry.Faults...)
	}
	c.faults = &faults
	c.closeSections()
	for _, d := range g.Uncross {
		place, label := &engine.Rule{File: d.Line.Name, Line: d.Line.Number}, c.checkLabel(d.Path.Value, d.Line.Place(d.Path))
		c.grammar.Uncross = append(c.grammar.Uncross, engine.Uncross{Rule: place, Label: label})
	}
	names.apply(c.grammar)
	return c.grammar, faults
}

// add lowers a rule or a tree rule, and keeps it if it has no error.
func (c *checker) add(entry *syntax.Entry) {
	place := engine.Rule{File: entry.Lines[0].Name, Line: entry.Lines[0].Number}
	if entry.Name != nil {
		place.Name = entry.Name.Path.Value
	}
	if entry.TreeRule != nil {
		if rule := c.treeRule(entry, place); !c.faults.Failed() {
			c.grammar.TreeRules = append(c.grammar.TreeRules, rule)
		}
		return
	}
	rule := c.rule(entry, place)
	// A step has no relation if that is declared wrongly, which is reported at the declaration.
	if !c.faults.Failed() && !slices.ContainsFunc(rule.Steps, func(s *ir.Step) bool { return s.Relation == nil }) {
		c.grammar.Rules = append(c.grammar.Rules, rule)
	}
}

func turnIntoWarnings(faults diag.List) {
	for i := range faults {
		if d := &faults[i]; !d.Warning {
			d.Warning, d.Message = true, "the rule is skipped: "+d.Message
		}
	}
}
