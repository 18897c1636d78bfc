package engine

// Tree rules have prefilters too. A rule's filter is its rarest link from a head to a dependent, and it is tried only if
// the tree has an arc that fits: by its two words, its label, and the side that the dependent is on.
// The head takes the place before in the filter, and the dependent that of the word.

import (
	"math/bits"
	"slices"
)

// filterLabels is how many labels the filters tell apart, which is more than a treebank has. Past it they come round again.
const filterLabels = 128

// filtersOfKind returns, by set, the filters that an arc fits as far as its label and its side decide: 0 for left, 1 for right.
func (tt *treeTables) filtersOfKind(label int32, side int) []uint64 {
	return tt.kindFilters[(int(label&(filterLabels-1))*2+side)*tt.sets:][:tt.sets]
}

func (t *tables) fileTreeFilters(p *TreePattern, index int) {
	arcs := slices.DeleteFunc(slices.Clone(p.links), func(link treeLink) bool { return link.kind != Child })
	for _, node := range p.nodes {
		if !slices.ContainsFunc(arcs, func(link treeLink) bool { return link.from == node || link.to == node }) {
			arcs = append(arcs, treeLink{from: None, to: node}) // any head, or none
		}
	}
	rarity := func(link treeLink) int {
		return t.rarity(&p.TreeClause, link.from)/2 + t.rarity(&p.TreeClause, link.to)
	}
	arc := slices.MaxFunc(arcs, func(a, b treeLink) int { return rarity(a) - rarity(b) })
	bit := t.fileFilter(t.stepSets*setSize+index, &Step{Before: p.testOf(arc.from), Word: p.testOf(arc.to)})
	labels := arc.labels
	if !arc.needsLabel() {
		for label := range min(len(t.trees.labels), filterLabels) {
			labels = append(labels, int32(label))
		}
	}
	for _, label := range labels {
		for side, ruledOut := range [...]bool{p.orders(arc.from, arc.to), p.orders(arc.to, arc.from)} {
			if !ruledOut {
				t.trees.filtersOfKind(label, side)[index/setSize] |= bit
			}
		}
	}
}

// orders reports whether a link puts one node's word before another's.
func (c *TreeClause) orders(first, second TreeNode) bool {
	return slices.ContainsFunc(c.links, func(link treeLink) bool {
		return (link.kind == Before || link.kind == Next) && link.from == first && link.to == second
	})
}

// addArcFilters notes the filters that the arcs of some words fit.
func (t *treeMatcher) addArcFilters(first, end int) {
	for set := range t.arcFilters {
		texts, byState, found := t.textFiltersOf(t.stepSets+set), t.stateFilters.bits[t.stepSets+set:], uint64(0)
		for word := first; word < end; word++ {
			head := int(t.words[word].head)
			side := int(uint(head-word) >> 63) // with no branch, which could not be predicted
			filters := t.trees.filtersOfKind(t.words[word].label, side)[set] & (byState[int(t.slots[word].state)*t.sets].word | texts[word].word)
			if head == None {
				head = int(t.endSlot()) // it passes no test
			}
			found |= filters & (byState[int(t.slots[head].state)*t.sets].before | texts[head].before)
		}
		t.arcFilters[set] |= found
	}
}

// nextRule returns the first rule, from one on, whose filter the tree has; or None.
func (t *treeMatcher) nextRule(from int) int {
	for ; from/setSize < len(t.arcFilters); from += setSize - from%setSize {
		if later := t.arcFilters[from/setSize] >> (from % setSize); later != 0 {
			return from + bits.TrailingZeros64(later)
		}
	}
	return None
}
