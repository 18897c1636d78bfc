package search

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/tools"
)

// A LabelCheck watches trees for the labels that a query's links name. It costs nothing once it has met one of each link's.
type LabelCheck struct {
	query   *Query
	missing [][]string // by link
	met     known
}

// NewLabelCheck returns a check for one goroutine.
func (q *Query) NewLabelCheck() *LabelCheck {
	return &LabelCheck{query: q, missing: slices.Clone(q.labels), met: known{}}
}

// See takes in the labels of a tree.
func (c *LabelCheck) See(tree []core.Node) {
	for i := 0; i < len(tree) && len(c.missing) > 0; i++ {
		c.meet(tree[i].Label)
	}
}

func (c *LabelCheck) meet(label string) {
	if !c.met[label] {
		c.met.add(label)
		c.missing = slices.DeleteFunc(c.missing, func(wanted []string) bool { return hasType(label, wanted...) })
	}
}

// hasType reports whether a label is one of some types, or a subtype of one.
func hasType(label string, types ...string) bool {
	return slices.ContainsFunc(types, func(name string) bool {
		subtype, ok := strings.CutPrefix(label, name)
		return ok && (subtype == "" || subtype[0] == ':')
	})
}

// Notes returns a message for each link whose labels no word had.
func (c *LabelCheck) Notes() (notes []string) {
	if len(c.met) == 0 {
		return nil
	}
	for _, wanted := range c.missing {
		notes = append(notes, tools.Visible(fmt.Sprintf("no word has the label %.60s; %s", strings.Join(wanted, " or "), c.advice(wanted[0]))))
	}
	return slices.Compact(notes)
}

func (c *LabelCheck) advice(wanted string) string {
	if g := c.query.grammar; g != nil {
		for _, r := range g.Relations {
			if r.Name == wanted && r.Label != wanted {
				return "that is a relation's name, and its label is " + r.Label
			}
		}
	}
	if base, _, _ := strings.Cut(wanted, ":"); c.met[base] {
		return diag.Suggest(wanted, maps.Keys(c.met), "did you mean "+base+"?")
	}
	return diag.Suggest(wanted, maps.Keys(c.met), c.met.advise(wanted, "labels"))
}
