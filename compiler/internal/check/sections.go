package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// startSection lowers a Section line. If it repeats from a name that several sections have, the latest is meant.
func (c *checker) startSection(d *syntax.Directive) {
	name, manner, _ := strings.Cut(strings.Join(strings.Fields(d.Path.Value), " "), ",")
	s := ir.Section{Pos: d.Line.Place(d.Path)}
	s.Name, s.First, s.From = strings.TrimSpace(name), len(c.grammar.Rules), len(c.grammar.Rules)
	manner = strings.TrimSpace(manner)
	switch earlier, repeats := strings.CutPrefix(manner, "repeat from "); {
	case strings.Contains(d.Path.Value, "#"):
		c.faults.Errorf(diag.Malformed, s.Pos, "a comment needs a line of its own")
	case s.Name == "" || !repeats && manner != "" && manner != "once":
		c.faults.Errorf(diag.Malformed, s.Pos, `expected a name, alone or as in "Section: words, once" or "Section: leftovers, repeat from clauses"`)
	case repeats:
		var known bool
		if s.From, known = c.sections[earlier]; !known {
			advice := diag.Suggest(earlier, maps.Keys(c.sections), "a section can repeat only from an earlier one")
			c.faults.Errorf(diag.Invalid, s.Pos, "no section above is named %.60s; %s", earlier, advice)
		}
	case manner == "once":
		s.Once = true
	case strings.HasSuffix(s.Name, " once") || strings.Contains(s.Name, " repeat from "):
		c.faults.Errorf(diag.Malformed, s.Pos, `a comma is missing after the name, as in "Section: words, once"`)
	}
	c.sections[s.Name] = s.First
	c.grammar.Sections = append(c.grammar.Sections, s)
}

// closeSections ends each section where the next one starts, and drops those that have no rule.
func (c *checker) closeSections() {
	sections, end := c.grammar.Sections, len(c.grammar.Rules)
	for i := len(sections) - 1; i >= 0; i-- {
		s := &sections[i]
		s.End, s.Once, end = end, s.Once || c.options.SinglePass, s.First
	}
	c.grammar.Sections = slices.DeleteFunc(sections, func(s ir.Section) bool { return s.First == s.End })
}
