package engine

// Tree rules have cues too. A rule's cues are its rarest links from a head to a dependent, and it is
// tried only if the tree has an arc that fits each: by the states of its two words, its label and its side.

import (
	"slices"
	"strings"
)

// cuesPerTreeRule is the number of sets for each 64 tree rules.
const cuesPerTreeRule = 2

type treeTables struct {
	rules []treeRule
	// labels numbers those that patterns name. Any other has the number of its nearest named type, or 0.
	labels map[string]int32
	// labelCues has, by label, then by side, then by set, the cues that such an arc fits.
	labelCues []uint64
	sets      int
}

type treeRule struct {
	*Rule
	*TreePattern
	find, check *plan // the second is for a match that is already found
	descends    bool  // it has a descendantLink
}

// The sides of its head that a word can be on.
const (
	leftSide = iota
	rightSide
	sides
)

func (t *tables) indexTreeRules() {
	tt := &t.trees
	tt.labels = map[string]int32{"": 0}
	var links []*treeLink
	for _, source := range t.TreeRules {
		r := treeRule{Rule: source.Rule, TreePattern: new(TreePattern)}
		r.pattern = r.TreePattern
		source.Define(r.TreePattern)
		for _, c := range append([]*TreeClause{&r.TreeClause}, r.negations...) {
			for i := range c.links {
				links = append(links, &c.links[i])
				r.descends = r.descends || c.links[i].kind == descendantLink
			}
		}
		tt.rules = append(tt.rules, r)
	}
	tt.numberLabels(links)
	tt.sets = (len(tt.rules) + setSize - 1) / setSize * cuesPerTreeRule
	tt.labelCues = make([]uint64, len(tt.labels)*sides*tt.sets)
	for i := range tt.rules {
		r := &tt.rules[i]
		r.find, r.check = t.newPlan(&r.TreeClause, nil), t.newPlan(&r.TreeClause, r.chosen)
		t.fileTreeCues(r.TreePattern, i)
	}
}

func (tt *treeTables) numberLabels(links []*treeLink) {
	var names []string
	for _, link := range links {
		names = append(names, link.names...)
	}
	slices.Sort(names)
	subtypes := map[string][]int32{} // with the label itself
	for _, name := range slices.Compact(names) {
		number := int32(len(tt.labels))
		tt.labels[name] = number
		for ; name != ""; name = typeOf(name) {
			subtypes[name] = append(subtypes[name], number)
		}
	}
	for _, link := range links {
		for _, name := range link.names {
			link.labels = append(link.labels, subtypes[name]...)
		}
	}
}

// typeOf returns a label less its last subtype, or "" if it has none.
func typeOf(label string) string { return label[:max(0, strings.LastIndexByte(label, ':'))] }

func (tt *treeTables) numberOf(label string) int32 {
	for ; ; label = typeOf(label) {
		if number, ok := tt.labels[label]; ok {
			return number
		}
	}
}

func (tt *treeTables) cuesOfLabel(label int32, side int) []uint64 {
	return tt.labelCues[(int(label)*sides+side)*tt.sets:][:tt.sets]
}

// anyHead is the head in a cue that asks only about one word.
const anyHead TreeNode = None

func (t *tables) fileTreeCues(p *TreePattern, index int) {
	arcs := slices.DeleteFunc(slices.Clone(p.links), func(link treeLink) bool { return link.kind != childLink })
	for _, node := range p.nodes {
		if !slices.ContainsFunc(arcs, func(link treeLink) bool { return link.from == node || link.to == node }) {
			arcs = append(arcs, treeLink{from: anyHead, to: node})
		}
	}
	rarity := func(link treeLink) int {
		return t.rarity(&p.TreeClause, link.from)/2 + t.rarity(&p.TreeClause, link.to)
	}
	slices.SortStableFunc(arcs, func(a, b treeLink) int { return rarity(b) - rarity(a) })
	for i := range cuesPerTreeRule {
		arc, set := arcs[i%len(arcs)], index/setSize*cuesPerTreeRule+i
		c := cue{t.placeOf(p.testOf(arc.from)), t.placeOf(p.testOf(arc.to)), t.placeOf(nil)}
		bit := t.fileCue(c, (t.stepSets+set)*setSize+index%setSize)
		labels := arc.labels
		if arc.names == nil {
			for number := range len(t.trees.labels) {
				labels = append(labels, int32(number))
			}
		}
		for _, label := range labels {
			if !p.orders(arc.from, arc.to) {
				t.trees.cuesOfLabel(label, leftSide)[set] |= bit
			}
			if !p.orders(arc.to, arc.from) {
				t.trees.cuesOfLabel(label, rightSide)[set] |= bit
			}
		}
	}
}

// orders reports whether a link puts one node's word before another's.
func (c *TreeClause) orders(first, second TreeNode) bool {
	return slices.ContainsFunc(c.links, func(link treeLink) bool {
		return (link.kind == beforeLink || link.kind == nextLink) && link.from == first && link.to == second
	})
}
