package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A slot is one way for the sketched word to be linked to others.
type slot struct {
	upos     string // the sketched word's, since the noun and the verb "run" keep different company
	isHead   bool
	relation string
}

// role says what the sketched word is in the relation.
func (s slot) role() string {
	if s.isHead {
		return "head"
	}
	return "dependent"
}

// A companion is a lemma in a slot.
type companion struct {
	slot
	lemma string
}

// An occurrence is one of the sketched words in a sentence.
type occurrence struct {
	which int // of the sketch's lemmas
	upos  string
}

// A sighting is where a companion was seen.
type sighting struct {
	companion
	which       int
	grammatical bool // it is a determiner or a conjunction
	file        string
	line        int
	written     *spelling
	words       [2]int
}

// A sketcher is one worker's part of a sketch.
type sketcher struct {
	lemmas []string
	arcs   map[string]*int // by lemma: the arcs in which it takes part. Assigning to a map would replace its own copy of the key
	record func([]occurrence, []sighting)

	degrees []int
}

// skip passes over nothing, since logDice needs the arcs of every lemma.
func (*sketcher) skip(string) int { return 0 }

//nolint:unparam // the visitor interface has the error
func (k *sketcher) visit(s *sentence) (inOrder func(int) error, err error) {
	k.degrees = append(k.degrees[:0], make([]int, s.Count)...)
	for word, n := range s.tree {
		if isCompany(n) {
			k.degrees[word]++
			k.degrees[n.Head]++
		}
	}
	var found []occurrence
	for word, degree := range k.degrees {
		lemma := s.lemma(word)
		arcs := k.arcs[lemma]
		if arcs == nil {
			arcs = new(int)
			k.arcs[strings.Clone(lemma)] = arcs
		}
		*arcs += degree
		if which := slices.Index(k.lemmas, lemma); which >= 0 {
			found = append(found, occurrence{which, s.upos(word)})
		}
	}
	if found == nil {
		return nil, nil
	}
	seen := k.sightings(s)
	return func(int) error { k.record(found, seen); return nil }, nil
}

// isCompany reports whether a word's arc says something about the words at its ends.
func isCompany(n core.Node) bool { return n.Head != core.None && !hasType(n.Label, "punct") }

func (k *sketcher) sightings(s *sentence) (seen []sighting) {
	written, prepositions := new(spelling), prepositionsOf(s)
	written.spell(s.Sentence)
	for word, n := range s.tree {
		if !isCompany(n) {
			continue
		}
		see := func(own, other int) {
			if which := slices.Index(k.lemmas, s.lemma(own)); which >= 0 {
				c := companion{slot{s.upos(own), own == n.Head, strings.TrimSuffix(n.Label+":"+prepositions[word], ":")}, s.lemma(other)}
				grammatical := c.isHead && (hasType(n.Label, "det", "cc") || slices.Contains([]string{"DET", "CCONJ", "SCONJ"}, s.upos(other)))
				seen = append(seen, sighting{c, which, grammatical, s.File, s.StartLine, written, [2]int{own, other}})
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
		if n.Head != core.None && hasType(n.Label, "fixed") {
			n = s.tree[n.Head]
		}
		if n.Head != core.None && hasType(n.Label, "case") {
			if lemma := strings.ToLower(s.lemma(word)); !slices.Contains(strings.Split(marked[n.Head], "_"), lemma) {
				marked[n.Head] = strings.TrimPrefix(marked[n.Head]+"_"+cmp.Or(lemma, absent), "_")
			}
		}
	}
	return marked
}
