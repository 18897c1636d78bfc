// Package draw shows an analysis to people: as a tree for the terminal, as SVG, and as the trace of its rules.
package draw

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// A picture is what both drawings show: the words that were read, and a line for each arc and relator.
type picture struct {
	words []word
	edges []edge // by their target, then in the order of recording
}

type word struct {
	token, tag string
	idiom      string // the joined lemma, if it heads one
	marked     bool   // a search found it
	name       string // of its node in that search
}

// An edge runs from a head to its dependent, or from a dependent to its relator.
type edge struct {
	from, to int
	label    string
	arc      *core.Link // nil for a word that no rule attached
	lexical  bool
	relator  bool
	second   bool // its target has an earlier head
}

const relatorLabel = "relator"

// newPicture shows the arcs under their relations' names; or, with labels, the tree that CoNLL-U shows.
func newPicture(s *core.Sentence, labels bool) picture {
	p := picture{words: make([]word, s.Count)}
	for i := range p.words {
		p.words[i] = word{token: Visible(s.Rows[i].Token), tag: Visible(s.TagName(s.Rows[i].CurrentMorph().Tag))}
	}
	for i := range s.Links {
		if a := &s.Links[i]; a.Relation.Lexical && s.Real(a) {
			p.words[a.Head].idiom = Visible(s.Rows[a.Head].CurrentLemma())
		}
	}
	if labels {
		p.edges = treeEdges(s)
	} else {
		p.edges = arcEdges(s)
	}
	return p
}

func treeEdges(s *core.Sentence) (edges []edge) {
	shared := s.SharedLinks()
	for word, n := range s.Attachments() {
		if n.Head != core.None {
			edges = append(edges, edge{from: n.Head, to: word, label: Visible(n.Label), arc: n.Link, lexical: n.Link != nil && n.Link.Relation.Lexical})
		}
		for ; len(shared) > 0 && shared[0].Dependent == word; shared = shared[1:] {
			edges = append(edges, edge{from: shared[0].Head, to: word, label: Visible(shared[0].Label()), arc: &shared[0], second: true})
		}
	}
	return edges
}

func arcEdges(s *core.Sentence) []edge {
	incoming := make([][]edge, s.Count)
	add := func(e edge) {
		for _, earlier := range incoming[e.to] {
			if e.relator && earlier.relator && earlier.from == e.from {
				return // a dependent with two heads still has one relator
			}
		}
		e.second = len(incoming[e.to]) > 0 || e.arc.Shared
		incoming[e.to] = append(incoming[e.to], e)
	}
	for i := range s.Links {
		a := &s.Links[i]
		if !s.Real(a) {
			continue
		}
		add(edge{from: a.Head, to: a.Dependent, label: Visible(a.Relation.Name), arc: a, lexical: a.Relation.Lexical})
		if a.Relator != core.None {
			add(edge{from: a.Dependent, to: a.Relator, label: relatorLabel, arc: a, lexical: a.Relation.Lexical, relator: true})
		}
	}
	return slices.Concat(incoming...)
}

func (e edge) span() (first, last int) { return min(e.from, e.to), max(e.from, e.to) }
