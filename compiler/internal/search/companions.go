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

// A sighting is where a companion was seen.
type sighting struct {
	companion
	which       int  // of the sketch's lemmas
	grammatical bool // it is a determiner or a conjunction
	words       [2]int
}

// visit sees every sentence, since logDice needs the arcs of every lemma.
func (k *sketch) visit(w *worker) (inOrder func(int) error) {
	w.degrees = append(w.degrees[:0], make([]int, w.Count)...)
	for word, n := range w.tree {
		if isCompany(n) {
			w.degrees[word]++
			w.degrees[n.Head]++
		}
	}
	var found [2][]string // the UPOS of each lemma's words
	for word, degree := range w.degrees {
		w.count(w.lemma(word), degree)
		if which := slices.Index(k.Lemmas, w.lemma(word)); which >= 0 {
			found[which] = append(found[which], w.upos(word))
		}
	}
	if found[0] == nil && found[1] == nil {
		return nil
	}
	h, seen := (&request{text: true}).newHit(w), k.sightings(w)
	return func(int) error { k.record(h, found, seen); return nil }
}

// isCompany reports whether a word's arc says something about the words at its ends.
func isCompany(n core.Node) bool { return n.Head != core.None && !hasType(n.Label, "punct") }

func (k *sketch) sightings(w *worker) (seen []sighting) {
	prepositions := prepositionsOf(w)
	for word, n := range w.tree {
		if !isCompany(n) {
			continue
		}
		see := func(own, other int) {
			if which := slices.Index(k.Lemmas, w.lemma(own)); which >= 0 {
				c := companion{slot{w.upos(own), own == n.Head, strings.TrimSuffix(n.Label+":"+prepositions[word], ":")}, w.lemma(other)}
				grammatical := c.isHead && (hasType(n.Label, "det", "cc") || slices.Contains([]string{"DET", "CCONJ", "SCONJ"}, w.upos(other)))
				seen = append(seen, sighting{c, which, grammatical, [2]int{own, other}})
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
func prepositionsOf(w *worker) map[int]string {
	marked := map[int]string{}
	for word, n := range w.tree {
		if n.Head != core.None && hasType(n.Label, "fixed") {
			n = w.tree[n.Head]
		}
		if n.Head != core.None && hasType(n.Label, "case") {
			if lemma := strings.ToLower(w.lemma(word)); !slices.Contains(strings.Split(marked[n.Head], "_"), lemma) {
				marked[n.Head] = strings.TrimPrefix(marked[n.Head]+"_"+cmp.Or(lemma, absent), "_")
			}
		}
	}
	return marked
}
