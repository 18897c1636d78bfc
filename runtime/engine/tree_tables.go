package engine

import (
	"slices"
	"strings"
	"sync"
)

type treeTables struct {
	rules []*treeRule
	// labels numbers those that patterns name. Any other has the number of its nearest named type, or 0.
	labels      map[string]int32
	kindFilters []uint64 // by label, then by side, then by set
	sets        int      // of filters
	usesArcs    bool     // some rule follows or changes an arc
	enhanced    bool     // some link follows further heads
	shares      bool     // some rule gives a further head
}

type treeRule struct {
	*Rule
	*TreePattern
	planning    sync.Once // its plans are made when it is first tried
	find, check *plan     // the second is for a match that is already found
	extensions  []*plan   // by optional clause
	descends    bool      // it has a Descendant link
}

func (t *tables) indexTreeRules() {
	tt := &t.trees
	tt.labels = map[string]int32{"": 0}
	var links []*treeLink
	for _, source := range t.TreeRules {
		r := &treeRule{Rule: source.Rule, TreePattern: new(TreePattern)}
		r.pattern = r.TreePattern
		source.Define(r.TreePattern)
		for _, c := range slices.Concat([]*TreeClause{&r.TreeClause}, r.optional, r.negations) {
			for i := range c.links {
				links = append(links, &c.links[i])
				tt.usesArcs = tt.usesArcs || c.links[i].kind != Before && c.links[i].kind != Next
				tt.enhanced = tt.enhanced || c.links[i].kind == Enhanced
				r.descends = r.descends || c.links[i].kind == Descendant
			}
		}
		tt.usesArcs = tt.usesArcs || len(r.revisions) > 0
		tt.shares = tt.shares || slices.ContainsFunc(r.revisions, func(change Revision) bool { return change.Move == Share })
		tt.rules = append(tt.rules, r)
	}
	tt.numberLabels(links)
	tt.sets = (len(tt.rules) + setSize - 1) / setSize
	tt.kindFilters = make([]uint64, min(len(tt.labels), filterLabels)*2*tt.sets)
	for i, r := range tt.rules {
		t.fileTreeFilters(r.TreePattern, i)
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
