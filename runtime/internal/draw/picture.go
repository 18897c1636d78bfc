// Package draw shows an analysis to people: as a tree for the terminal, as SVG, and as the trace of its rules.
package draw

import "github.com/deppc/deppc/runtime/internal/model"

// A picture is what both drawings show: the words that were read, and a line for each arc and relator.
type picture struct {
	words []word
	edges []edge // by their target, then in the order of recording
}

type word struct {
	token, tag string
	idiom      string // the joined lemma, if it heads one
}

// An edge runs from a head to its dependent, or from a dependent to its relator.
type edge struct {
	from, to int
	label    string
	arc      int // index into Sentence.Arcs
	lexical  bool
	relator  bool
	second   bool // its target has an earlier head
}

const relatorLabel = "relator"

func newPicture(s *model.Sentence) picture {
	p := picture{words: make([]word, s.Count)}
	for i := range p.words {
		p.words[i] = word{token: visible(s.Words[i].Token), tag: visible(s.TagName(s.Words[i].CurrentMorph().Tag))}
	}
	incoming := make([][]edge, s.Count)
	add := func(e edge) {
		for _, earlier := range incoming[e.to] {
			if e.relator && earlier.relator && earlier.from == e.from {
				return // a dependent with two heads still has one relator
			}
		}
		e.second = len(incoming[e.to]) > 0 || s.Arcs[e.arc].Shared
		incoming[e.to] = append(incoming[e.to], e)
	}
	for i := range s.Arcs {
		a := &s.Arcs[i]
		if !s.Real(a) {
			continue
		}
		add(edge{from: a.Head, to: a.Dependent, label: visible(a.Relation.Name), arc: i, lexical: a.Relation.Lexical})
		if a.Relator != model.None {
			add(edge{from: a.Dependent, to: a.Relator, label: relatorLabel, arc: i, lexical: a.Relation.Lexical, relator: true})
		}
		if a.Relation.Lexical {
			p.words[a.Head].idiom = visible(s.Words[a.Head].CurrentLemma())
		}
	}
	for _, edges := range incoming {
		p.edges = append(p.edges, edges...)
	}
	return p
}

func (e edge) span() (first, last int) { return min(e.from, e.to), max(e.from, e.to) }
