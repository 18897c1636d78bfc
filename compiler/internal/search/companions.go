package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/engine"
)

// A slot is one way for the sketched word to be linked to others.
type slot struct {
	upos     string // the sketched word's, since the noun and the verb "run" keep different company
	isHead   bool
	relation string
}

// A companion is a lemma in a slot.
type companion struct {
	slot
	lemma string
}

// A sighting is where a companion was seen.
type sighting struct {
	companion
	file   string
	line   int
	pieces []string // the sentence, cut at the two words
}

// A sketcher is one worker's part of a sketch.
type sketcher struct {
	lemma  string
	arcs   tally // by lemma: the arcs in which it takes part
	record func(upos []string, seen []sighting)

	degrees []int
	written spelling
}

//nolint:unparam // the visitor interface has the error
func (k *sketcher) visit(s *sentence) (inOrder func() error, err error) {
	k.degrees = append(k.degrees[:0], make([]int, s.Count)...)
	for word, n := range s.tree {
		if isCompany(n) {
			k.degrees[word]++
			k.degrees[n.Head]++
		}
	}
	var upos []string
	for word, degree := range k.degrees {
		lemma := s.Rows[word].CurrentLemma()
		k.arcs.add(lemma, degree)
		if lemma == k.lemma {
			upos = append(upos, s.upos(word))
		}
	}
	if upos == nil {
		return nil, nil
	}
	seen := k.sightings(s)
	return func() error { k.record(upos, seen); return nil }, nil
}

// isCompany reports whether a word's arc says something about the words at its ends.
func isCompany(n engine.Attachment) bool { return n.Head != engine.None && !hasType(n.Label, "punct") }

func (k *sketcher) sightings(s *sentence) (seen []sighting) {
	k.written.spell(s.Sentence)
	prepositions := prepositionsOf(s)
	for word, n := range s.tree {
		if !isCompany(n) {
			continue
		}
		relation := strings.TrimSuffix(n.Label+":"+prepositions[word], ":")
		see := func(own, other int) {
			if s.Rows[own].CurrentLemma() == k.lemma {
				c := companion{slot{s.upos(own), own == n.Head, relation}, s.Rows[other].CurrentLemma()}
				seen = append(seen, sighting{c, s.File, s.StartLine, k.written.cut([]int{own, other})})
			}
		}
		see(word, n.Head)
		if !hasType(n.Label, "case") { // a word's own preposition is part of its relation to its head
			see(n.Head, word)
		}
	}
	return seen
}

// prepositionsOf returns, by word, those that mark it, joined by _ as in out_of.
func prepositionsOf(s *sentence) map[int]string {
	marked := map[int]string{}
	for word, n := range s.tree {
		if n.Head != engine.None && hasType(n.Label, "fixed") {
			n = s.tree[n.Head]
		}
		if n.Head != engine.None && hasType(n.Label, "case") {
			lemma := strings.ReplaceAll(strings.ToLower(s.Rows[word].CurrentLemma()), "@", "_")
			// The head of an idiom has the lemmas of all its parts already.
			if parts := strings.Split(marked[n.Head], "_"); !slices.Contains(parts, lemma) {
				marked[n.Head] = strings.TrimPrefix(marked[n.Head]+"_"+cmp.Or(lemma, absent), "_")
			}
		}
	}
	return marked
}
