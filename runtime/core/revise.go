package core

// Tree rules change the tree, and writers print arcs. So each revision is recorded as an arc, after
// those of the passes, and at the end Arcs is rebuilt to hold only the arcs that still stand.

import (
	"cmp"
	"slices"
	"strings"
)

// revising is the state of a sentence's tree rules.
type revising struct {
	tree     []Node // empty until they start
	passArcs int    // how many arcs the passes recorded
	recorded []Arc  // every arc ever recorded; empty unless Arcs was rebuilt
	shared   map[sharedHead]bool

	relations map[string]*Relation // by label
}

type sharedHead struct {
	word, head int
	label      string
}

func (r *revising) forget() {
	r.tree, r.recorded = r.tree[:0], r.recorded[:0]
	const few = 8 // a map that has grown past that would make clearing slow for all later sentences
	if len(r.shared) > few {
		r.shared = nil
	}
	clear(r.shared)
}

// relation returns the relation of a tree rule's arcs, which is named after their label.
func (r *revising) relation(label string) *Relation {
	relation := r.relations[label]
	if relation == nil {
		if r.relations == nil {
			r.relations = map[string]*Relation{}
		}
		relation = &Relation{Name: label, Label: label}
		r.relations[label] = relation
	}
	return relation
}

// StartRevising returns the tree of the passes, which Place then changes. The caller must not.
func (s *Sentence) StartRevising() []Node {
	r := &s.revising
	r.tree, r.passArcs = s.Tree(r.tree), len(s.Arcs)
	return r.tree
}

// Place gives a word a head, or None, and a label. The caller sees to it that the words stay one tree.
func (s *Sentence) Place(rule *Rule, word, head int, label string) {
	n := &s.revising.tree[word]
	if n.Head == head && n.Label == label {
		return
	}
	s.recordRevision(rule, word, head, label)
	n.Head, n.Label, n.revision = head, label, int32(len(s.Arcs)-1)
}

// Share gives a word a further head, unless it has that head with that label.
func (s *Sentence) Share(rule *Rule, word, head int, label string) {
	r, key := &s.revising, sharedHead{word, head, label}
	if n := &r.tree[word]; word == head || n.Head == head && n.Label == label || r.shared[key] {
		return
	}
	if r.shared == nil {
		r.shared = map[sharedHead]bool{}
	}
	r.shared[key] = true
	s.recordRevision(rule, word, head, label).Shared = true
}

func (s *Sentence) recordRevision(rule *Rule, word, head int, label string) *Arc {
	if n := &s.revising.tree[word]; s.Tracing {
		s.pending.Was = append(s.pending.Was, Node{Head: n.Head, Label: n.Label})
	}
	return s.record(rule, s.revising.relation(label), head, word, None)
}

// FinishRevising makes Arcs show the revised tree. Of a word's arcs, the one that a tree rule put in the tree
// comes first, then those of the passes that it did not replace. The shared heads come last of all.
func (s *Sentence) FinishRevising() {
	r := &s.revising
	if len(s.Arcs) == r.passArcs {
		return
	}
	if !s.Tracing && s.replaceInPlace() {
		return
	}
	// Nodes point into Arcs, so it must not move as it grows. A replaced arc leaves at most one in its place.
	r.recorded, s.Arcs = s.Arcs, slices.Grow(r.recorded[:0], len(s.Arcs))
	for i := range s.Words {
		s.Words[i].firstArc, s.Words[i].lastArc = None, None
	}
	for i := range r.tree {
		n := &r.tree[i]
		n.Arc = nil
		if n.revision != None && n.Head != None {
			n.Arc = s.keep(&r.recorded[n.revision])
		}
	}
	for i := range r.passArcs {
		s.keepOfPass(int32(i))
	}
	s.keepShared()
}

// replaceInPlace is the quick way for the usual case, and reports whether this is it: there is no relator
// and no shared head, and each revised word has a head and had just one arc. The new arc then overwrites that.
func (s *Sentence) replaceInPlace() bool {
	r := &s.revising
	revisions := s.Arcs[r.passArcs:]
	for i := range revisions {
		a := &revisions[i]
		w, n := &s.Words[a.Dependent], &r.tree[a.Dependent]
		if a.Shared || n.Head == None || n.passArc == None || w.firstArc != w.lastArc {
			return false
		}
	}
	for i := range r.passArcs {
		if s.Arcs[i].Relator != None {
			return false
		}
	}
	for i := range revisions {
		n := &r.tree[revisions[i].Dependent]
		n.Arc = &s.Arcs[n.passArc]
		*n.Arc = revisions[i]
		n.Arc.next = None
	}
	s.Arcs = s.Arcs[:r.passArcs]
	return true
}

func (s *Sentence) keep(a *Arc) *Arc {
	s.Arcs = append(s.Arcs, *a)
	s.listLastArc()
	return &s.Arcs[len(s.Arcs)-1]
}

// keepOfPass keeps as much of one of the passes' arcs as still holds.
func (s *Sentence) keepOfPass(index int32) {
	r := &s.revising
	a := &r.recorded[index]
	dependent, relator := r.node(a.Dependent), r.node(a.Relator)
	var kept *Arc
	switch {
	case dependent.revision == None || dependent.passArc != index && !dependent.hasArc(a):
		kept = s.keep(a)
		if dependent.passArc == index {
			dependent.Arc = kept
		}
		if relator.revision != None {
			kept.Relator, kept.RelatorTag, kept.RelatorLemma = None, "", ""
		}
	case relator.revision == None && relator.passArc == index:
		// The arc is replaced, but its relator still hangs by it, and so needs an arc of its own.
		kept = s.keep(&Arc{
			Relation: r.relation(relator.Label), Rule: a.Rule, step: a.step,
			Head: a.Dependent, Dependent: a.Relator, Relator: None, HeadTag: a.DependentTag, DependentTag: a.RelatorTag,
		})
	}
	if relator.revision == None && relator.passArc == index {
		relator.Arc = kept
	}
}

// outsideTree stands for the node of None and of the added SENT. No arc puts it anywhere, so it is never written to.
var outsideTree = &Node{Head: None, passArc: None, revision: None}

func (r *revising) node(word int) *Node {
	if word == None || word >= len(r.tree) {
		return outsideTree
	}
	return &r.tree[word]
}

func (n *Node) hasArc(a *Arc) bool { return n.Head == a.Head && n.Label == a.Label() }

func (s *Sentence) keepShared() {
	r := &s.revising
	var shared []*Arc
	for i := r.passArcs; i < len(r.recorded); i++ {
		if a := &r.recorded[i]; a.Shared && !r.tree[a.Dependent].hasArc(a) {
			shared = append(shared, a)
		}
	}
	slices.SortFunc(shared, func(a, b *Arc) int {
		return cmp.Or(a.Dependent-b.Dependent, a.Head-b.Head, strings.Compare(a.Label(), b.Label()))
	})
	for _, a := range shared {
		s.keep(a)
	}
}

// SharedArcs returns the further heads that tree rules gave, sorted by dependent, then by head, then by label.
// They are also the last of Arcs. None of them repeats an arc of the tree.
func (s *Sentence) SharedArcs() []Arc {
	first := len(s.Arcs)
	for first > 0 && s.Arcs[first-1].Shared {
		first--
	}
	return s.Arcs[first:]
}

// Recorded returns every arc of a traced sentence in the order of recording, even those that tree rules replaced.
// The trace refers to these.
func (s *Sentence) Recorded() []Arc {
	if len(s.revising.recorded) > 0 {
		return s.revising.recorded
	}
	return s.Arcs
}
