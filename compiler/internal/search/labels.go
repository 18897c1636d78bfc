package search

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/engine"
)

// maxLabels is far more than any treebank has. It bounds the memory that a faulty one takes.
const maxLabels = 10_000

// A LabelCheck watches trees for the labels that a query names. It costs nothing once it has met them all.
type LabelCheck struct {
	query   *Query
	missing []string
	met     map[string]bool
}

// NewLabelCheck returns a check for one goroutine.
func (q *Query) NewLabelCheck() *LabelCheck {
	return &LabelCheck{query: q, missing: slices.Clone(q.labels), met: map[string]bool{}}
}

// See takes in the labels of a tree.
func (c *LabelCheck) See(tree []engine.Node) {
	for i := 0; i < len(tree) && len(c.missing) > 0; i++ {
		c.meet(tree[i].Label)
	}
}

func (c *LabelCheck) meet(label string) {
	if c.met[label] {
		return
	}
	c.missing = slices.DeleteFunc(c.missing, func(wanted string) bool { return strings.HasPrefix(label+":", wanted+":") })
	if len(c.met) < maxLabels {
		c.met[strings.Clone(label)] = true
	}
}

// join takes in what another goroutine's check has seen.
func (c *LabelCheck) join(other *LabelCheck) {
	c.missing = slices.DeleteFunc(c.missing, func(wanted string) bool { return !slices.Contains(other.missing, wanted) })
	maps.Copy(c.met, other.met)
}

// Notes returns a message for each label that no word had.
func (c *LabelCheck) Notes() (notes []string) {
	if len(c.met) == 0 {
		return nil
	}
	for _, wanted := range c.missing {
		notes = append(notes, engine.Visible(fmt.Sprintf("no word has the label %.60s; %s", wanted, c.advice(wanted))))
	}
	return notes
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
	const shown = 40
	labels := slices.Sorted(maps.Keys(c.met))
	if len(labels) > shown {
		labels = append(labels[:shown], "and more")
	}
	return diag.Suggest(wanted, maps.Keys(c.met), "the labels are "+strings.Join(labels, ", "))
}
