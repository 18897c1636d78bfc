package ir

import (
	"strings"

	"github.com/deppc/deppc/tagsets"
)

// Features returns the names of those that a word may have: from a tagset, or from the grammar, which may be nil.
func (g *Grammar) Features() map[string]bool {
	names := strings.Fields("token lemma pos tag upos xpos wh fused class")
	for _, tag := range tagsets.Tags() {
		names = append(names, tagsets.Features(tag)...)
	}
	if g != nil {
		for _, a := range g.Atoms {
			names = append(names, a.Feature)
		}
		for _, step := range g.Steps() {
			for _, u := range step.Updates {
				names = append(names, u.Feature)
			}
		}
	}
	known := map[string]bool{}
	for _, name := range names {
		known[name] = true
	}
	return known
}
