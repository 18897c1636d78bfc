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

// An Arc links a dependent to its head. The strings are as they were when it was recorded.
type Arc struct {
	Relation                 *Relation
	Rule                     *Rule
	Head, Dependent, Relator int // Relator may be None
	HeadTag, DependentTag    string
	RelatorTag, RelatorLemma string
	Shared                   bool  // it is a further head, which a tree rule's Share gave
	next                     int32 // the dependent's next arc
	step                     int32 // the firing that made it, from 1
}

// Label returns the Universal Dependencies label of the dependent.
func (a *Arc) Label() string {
	if a.Relation.LabelByTag != nil {
		if label, ok := a.Relation.LabelByTag[CanonicalTag(a.DependentTag)]; ok {
			return label
		}
	}
	return a.Relation.Label
}

// Step returns the number of the firing that made the arc in a traced sentence, from 1.
func (a *Arc) Step() int { return int(a.step) }

// Link records an arc, unless the sentence has it.
func (s *Sentence) Link(rule *Rule, relation *Relation, head, dependent, relator int) {
	for i := s.Words[dependent].firstArc; i != None; i = s.Arcs[i].next {
		if a := &s.Arcs[i]; a.Head == head && a.Relation == relation && a.Relator == relator {
			return
		}
	}
	s.record(rule, relation, head, dependent, relator)
	s.listLastArc()
}

// record appends an arc to Arcs. Its head is None where a tree rule makes a word the root.
func (s *Sentence) record(rule *Rule, relation *Relation, head, dependent, relator int) *Arc {
	s.Arcs = append(s.Arcs, Arc{})
	a := &s.Arcs[len(s.Arcs)-1]
	a.Relation, a.Rule = relation, rule
	a.Head, a.Dependent, a.Relator = head, dependent, relator
	a.DependentTag = s.Words[dependent].CurrentMorph().Tag
	if head != None {
		a.HeadTag = s.Words[head].CurrentMorph().Tag
	}
	if relator != None {
		r := &s.Words[relator]
		a.RelatorTag, a.RelatorLemma = r.CurrentMorph().Tag, r.CurrentLemma()
	}
	if s.Tracing {
		a.step = int32(len(s.Trace) + 1)
		s.pending.Arcs = append(s.pending.Arcs, len(s.Arcs)-1)
	}
	return a
}

// listLastArc adds the last of Arcs to its dependent's list.
func (s *Sentence) listLastArc() {
	index := int32(len(s.Arcs) - 1)
	a := &s.Arcs[index]
	w := &s.Words[a.Dependent]
	if w.lastArc == None {
		w.firstArc = index
	} else {
		s.Arcs[w.lastArc].next = index
	}
	w.lastArc, a.next = index, None
}

// SortedArcs yields the arcs by their dependent's position, ties in the order of Arcs.
func (s *Sentence) SortedArcs() iter.Seq[*Arc] {
	return func(yield func(*Arc) bool) {
		for w := range s.Words {
			for i := s.Words[w].firstArc; i != None; i = s.Arcs[i].next {
				if !yield(&s.Arcs[i]) {
					return
				}
			}
		}
	}
}

// ArcsOf yields the arcs of which a word is the dependent, in the order of Arcs.
func (s *Sentence) ArcsOf(word int) iter.Seq[*Arc] {
	return func(yield func(*Arc) bool) {
		for i := s.Words[word].firstArc; i != None; i = s.Arcs[i].next {
			if !yield(&s.Arcs[i]) {
				return
			}
		}
	}
}

// Real reports whether the arc joins only words that were read, and not the added SENT.
func (s *Sentence) Real(a *Arc) bool {
	return a.Head < s.Count && a.Dependent < s.Count && a.Relator < s.Count
}

// Remove takes a word out of the rules' sight.
func (s *Sentence) Remove(word int) {
	s.Words[word].Removed = true
	s.Revision++
	if s.Tracing {
		s.pending.Removed = append(s.pending.Removed, word)
	}
}
