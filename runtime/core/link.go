package core

import (
	"iter"
	"strconv"
)

// A Relation is a kind of arc, as dependencies.conf declares it.
type Relation struct {
	Name         string
	Lexical      bool              // its words join into one lexical unit
	Label        string            // Universal Dependencies label of the dependent
	LabelByTag   map[string]string // exceptions to Label, by the dependent's tag
	RelatorLabel string
}

// A Rule is what messages and traces say about a rule of the grammar.
type Rule struct {
	File string
	Line int
	Name string // from its Rule: line, or empty
}

// String returns file:line.
func (r *Rule) String() string { return r.File + ":" + strconv.Itoa(r.Line) }

// A Link is the record of an arc. The strings are as they were when it was made.
type Link struct {
	Relation                 *Relation
	Rule                     *Rule
	Head, Dependent, Relator int // Relator may be None
	HeadTag, DependentTag    string
	RelatorTag, RelatorLemma string
	Shared                   bool  // it is a further head, which a tree rule's Share gave
	Step                     int32 // in a traced sentence, the firing that made it, from 1
	next                     int32 // the dependent's next arc
}

// Label returns the Universal Dependencies label of the dependent.
func (a *Link) Label() string {
	if label, ok := a.Relation.LabelByTag[CanonicalTag(a.DependentTag)]; ok {
		return label
	}
	return a.Relation.Label
}

// Link records an arc, unless the sentence has it.
func (s *Sentence) Link(rule *Rule, relation *Relation, head, dependent, relator int) {
	for i := s.Rows[dependent].firstLink; i != None; i = s.Links[i].next {
		if a := &s.Links[i]; a.Head == head && a.Relation == relation && a.Relator == relator {
			return
		}
	}
	s.record(rule, relation, head, dependent, relator)
	s.listLastLink()
}

// record appends an arc to Links. Its head is None where a tree rule makes a word the root.
func (s *Sentence) record(rule *Rule, relation *Relation, head, dependent, relator int) *Link {
	s.Links = append(s.Links, Link{})
	a := &s.Links[len(s.Links)-1]
	a.Relation, a.Rule = relation, rule
	a.Head, a.Dependent, a.Relator = head, dependent, relator
	a.DependentTag = s.Rows[dependent].CurrentMorph().Tag
	if head != None {
		a.HeadTag = s.Rows[head].CurrentMorph().Tag
	}
	if relator != None {
		r := &s.Rows[relator]
		a.RelatorTag, a.RelatorLemma = r.CurrentMorph().Tag, r.CurrentLemma()
	}
	if s.Tracing {
		a.Step = int32(len(s.Trace) + 1)
		s.pending.Links = append(s.pending.Links, len(s.Links)-1)
	}
	return a
}

// listLastLink adds the last of Links to its dependent's list.
func (s *Sentence) listLastLink() {
	index := int32(len(s.Links) - 1)
	a := &s.Links[index]
	w := &s.Rows[a.Dependent]
	if w.lastLink == None {
		w.firstLink = index
	} else {
		s.Links[w.lastLink].next = index
	}
	w.lastLink, a.next = index, None
}

// SortedLinks yields the arcs by their dependent's position, ties in the order of Links.
func (s *Sentence) SortedLinks() iter.Seq[*Link] {
	return func(yield func(*Link) bool) {
		for w := range s.Rows {
			for i := s.Rows[w].firstLink; i != None; i = s.Links[i].next {
				if !yield(&s.Links[i]) {
					return
				}
			}
		}
	}
}

// LinksOf yields the arcs of which a word is the dependent, in the order of Links.
func (s *Sentence) LinksOf(word int) iter.Seq[*Link] {
	return func(yield func(*Link) bool) {
		for i := s.Rows[word].firstLink; i != None; i = s.Links[i].next {
			if !yield(&s.Links[i]) {
				return
			}
		}
	}
}

// An Arc links a dependent to its head.
type Arc struct {
	Relation        string // its name in the grammar
	Label           string // the dependent's Universal Dependencies label
	Head, Dependent int
	Relator         int    // a linking word, such as a preposition; -1 if there is none
	Lexical         bool   // its words form an idiom
	File            string // where the rule that made it is
	Line            int
}

// Arcs yields the arcs that the rules made, by their dependent's position. A word may have no head, or several.
func (s *Sentence) Arcs() iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for l := range s.SortedLinks() {
			if s.Real(l) && !yield(Arc{l.Relation.Name, l.Label(), l.Head, l.Dependent, l.Relator, l.Relation.Lexical, l.Rule.File, l.Rule.Line}) {
				return
			}
		}
	}
}

// Real reports whether the arc joins only words that were read, and not the added SENT.
func (s *Sentence) Real(a *Link) bool {
	return a.Head < s.Count && a.Dependent < s.Count && a.Relator < s.Count
}

// Remove takes a word out of the rules' sight.
func (s *Sentence) Remove(word int) {
	s.Rows[word].Removed = true
	s.Revision++
	if s.Tracing {
		s.pending.Removed = append(s.pending.Removed, word)
	}
}
