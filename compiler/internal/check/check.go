// Package check resolves the names of a parsed grammar, reports its faults, and lowers it to the IR.
package check

import (
	"fmt"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// Options are the switches that change what a grammar means.
type Options struct {
	SinglePass, KeepDependents, Lenient bool
}

type checker struct {
	options Options
	grammar *ir.Grammar
	faults  *diag.List // of the rule or file in hand

	displaced map[[2]string]string
	relations map[string]*ir.Relation // nil for one whose declaration is wrong
	classes   map[string]*ir.Class
	tags      map[string]*tag
	atoms     map[string]*ir.Atom
	wordCount int // of all classes, and of the expressions that spell them out
}

// Check returns the grammar's IR, which may be run only if the list has no error.
func Check(g *syntax.Grammar, options Options) (*ir.Grammar, diag.List) {
	var faults diag.List
	c := &checker{
		options: options, faults: &faults, displaced: g.Displaced,
		grammar:   &ir.Grammar{Name: g.Name, SinglePass: options.SinglePass, OwnRelations: g.OwnRelations, Spelling: spelling(g.Rules)},
		relations: map[string]*ir.Relation{}, classes: map[string]*ir.Class{}, atoms: map[string]*ir.Atom{},
	}
	c.declareClasses(g.Classes)
	c.declareTags(g)
	c.declareRelations(g.Relations)
	for _, parsed := range g.Rules {
		own := parsed.Faults
		c.faults = &own
		if rule := c.rule(parsed); !own.Failed() {
			c.grammar.Rules = append(c.grammar.Rules, rule)
		} else if options.Lenient {
			excuse(own)
		}
		faults = append(faults, own...)
	}
	return c.grammar, faults
}

// restore says how to get back a built-in name that the grammar's own file does not have, or returns "".
func (c *checker) restore(file, name string) string {
	line, ok := c.displaced[[2]string{file, name}]
	if !ok {
		return ""
	}
	return fmt.Sprintf("your %s replaces the built-in one, so add to it the line %q", file, line)
}

func excuse(faults diag.List) {
	for i := range faults {
		if d := &faults[i]; !d.Warning {
			d.Warning, d.Message = true, "the rule is skipped: "+d.Message
		}
	}
}
