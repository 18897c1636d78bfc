package core

// Tree rules change the tree, and writers print arcs. So each revision is recorded as an arc, after
// those of the passes, and at the end Links is rebuilt to hold only the arcs that still stand.

import (
	"cmp"
	"slices"
	"strings"
)

// revising is the state of a sentence's tree rules.
type revising struct {
	tree      []Attachment // empty until they start, or until someone asks for it
	passLinks int          // how many arcs the passes recorded
	recorded  []Link       // every arc ever recorded; empty unless Links was rebuilt
	shared    map[sharedHead]bool

	corrected []*UniversalTags // by word; it ends at the last word that Correct changed

	relations map[string]*Relation // by label
	reach     []reach              // by word, for Uncross
}

type sharedHead struct {
	word, head int
	label      string
}

func (r *revising) forget() {
	r.tree, r.recorded, r.corrected = r.tree[:0], r.recorded[:0], r.corrected[:0]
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
func (s *Sentence) StartRevising() []Attachment {
	r := &s.revising
	r.tree, r.passLinks = s.attachLinks(r.tree[:0]), len(s.Links)
	return r.tree
}

// Place gives a word a head, or None, and a label. The caller sees to it that the words stay one tree.
func (s *Sentence) Place(rule *Rule, word, head int, label string) {
	n := &s.revising.tree[word]
	if n.Head == head && n.Label == label {
		return
	}
	s.recordRevision(rule, word, head, label)
	n.Head, n.Label, n.revision = head, label, int32(len(s.Links)-1)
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

func (s *Sentence) recordRevision(rule *Rule, word, head int, label string) *Link {
	if s.Tracing {
		s.pending.Was = append(s.pending.Was, s.revising.tree[word].Node)
	}
	return s.record(rule, s.revising.relation(label), head, word, None)
}

// FinishRevising makes Links show the revised tree. Of a word's arcs, the one that a tree rule put in the tree
// comes first, then those of the passes that it did not replace. The shared heads come last of all.
func (s *Sentence) FinishRevising() {
	r := &s.revising
	if len(s.Links) == r.passLinks {
		return
	}
	// Nodes point into Links, so it must not move as it grows. A replaced arc leaves at most one in its place.
	r.recorded, s.Links = s.Links, slices.Grow(r.recorded[:0], len(s.Links))
	for i := range s.Rows {
		s.Rows[i].firstLink, s.Rows[i].lastLink = None, None
	}
	for i := range r.tree {
		n := &r.tree[i]
		n.Link = nil
		if n.revision != None && n.Head != None {
			n.Link = s.keep(&r.recorded[n.revision])
		}
	}
	for i := range r.passLinks {
		s.keepOfPass(int32(i))
	}
	s.keepShared()
}

func (s *Sentence) keep(a *Link) *Link {
	s.Links = append(s.Links, *a)
	s.listLastLink()
	return &s.Links[len(s.Links)-1]
}

// keepOfPass keeps as much of one of the passes' arcs as still holds.
func (s *Sentence) keepOfPass(index int32) {
	r := &s.revising
	a := &r.recorded[index]
	dependent, relator := r.node(a.Dependent), r.node(a.Relator)
	var kept *Link
	switch {
	case dependent.revision == None || dependent.passLink != index && !dependent.hasLink(a):
		kept = s.keep(a)
		if dependent.passLink == index {
			dependent.Link = kept
		}
		if relator.revision != None {
			kept.Relator, kept.RelatorTag, kept.RelatorLemma = None, "", ""
		}
	case relator.revision == None && relator.passLink == index:
		// The arc is replaced, but its relator still hangs by it, and so needs an arc of its own.
		kept = s.keep(&Link{
			Relation: r.relation(relator.Label), Rule: a.Rule, Step: a.Step,
			Head: a.Dependent, Dependent: a.Relator, Relator: None, HeadTag: a.DependentTag, DependentTag: a.RelatorTag,
		})
	}
	if relator.revision == None && relator.passLink == index {
		relator.Link = kept
	}
}

// outsideTree stands for the node of None and of the added SENT. No arc puts it anywhere, so it is never written to.
var outsideTree = &Attachment{Node: Node{Head: None}, passLink: None, revision: None}

func (r *revising) node(word int) *Attachment {
	if word == None || word >= len(r.tree) {
		return outsideTree
	}
	return &r.tree[word]
}

func (n *Attachment) hasLink(a *Link) bool { return n.Head == a.Head && n.Label == a.Label() }

func (s *Sentence) keepShared() {
	r := &s.revising
	var shared []*Link
	for i := r.passLinks; i < len(r.recorded); i++ {
		if a := &r.recorded[i]; a.Shared && !r.tree[a.Dependent].hasLink(a) {
			shared = append(shared, a)
		}
	}
	slices.SortFunc(shared, func(a, b *Link) int {
		return cmp.Or(a.Dependent-b.Dependent, a.Head-b.Head, strings.Compare(a.Label(), b.Label()))
	})
	for _, a := range shared {
		s.keep(a)
	}
}

// SharedLinks returns the further heads that tree rules gave, sorted by dependent, then by head, then by label.
// They are also the last of Links. None of them repeats an arc of the tree.
func (s *Sentence) SharedLinks() []Link {
	first := len(s.Links)
	for first > 0 && s.Links[first-1].Shared {
		first--
	}
	return s.Links[first:]
}

// Recorded returns every arc of a traced sentence in the order of recording, even those that tree rules replaced.
// The trace refers to these.
func (s *Sentence) Recorded() []Link {
	if len(s.revising.recorded) > 0 {
		return s.revising.recorded
	}
	return s.Links
}
