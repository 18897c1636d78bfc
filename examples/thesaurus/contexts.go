package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/dep"
)

// This file finds the nouns of a sentence, and the contexts in which they stand.
// A context is a relation, a space and a lemma: "with bark", "after old", "<nsubj bark".

// The kinds of context.
const (
	inSentence = "sentence"     // each other content word of the sentence
	inWindow   = "window"       // the two content words on each side, with their side
	inTree     = "dependencies" // the noun's head and dependents, with their relations
)

// count adds each common noun of s, and its contexts. For those of its tree, s must have been parsed.
func (t *table) count(s *dep.Sentence) {
	words := make([]word, s.Len())
	for i := range words {
		words[i] = classify(s.Word(i).AsRead())
		if words[i].noun {
			t.add(words[i].lemma, anywhere, 1)
		}
	}
	t.words += int64(s.Len())
	switch t.method.contexts {
	case inSentence:
		t.addNeighbours(words, sentenceReach, "with ", "with ")
	case inWindow:
		t.addNeighbours(words, windowReach, "after ", "before ")
	default:
		t.addArcs(words, s.Tree())
	}
}

// A word is taken as the tagger left it, so that all kinds of context compare the same nouns.
type word struct {
	lemma   string // in lower case
	content bool   // it can be a context
	noun    bool   // it is a common noun
}

func classify(w dep.Word) word {
	result := word{lemma: strings.ToLower(w.Lemma())}
	if !strings.ContainsFunc(result.lemma, unicode.IsLetter) {
		return result
	}
	subtype, _ := w.Feature("type")
	switch w.Tag() {
	case "NOUN":
		result.content, result.noun = true, subtype != "P"
	case "VERB":
		result.content = subtype != "A" && subtype != "S" // auxiliaries, and "be"
	case "ADV":
		result.content = subtype != "N" // "not"
	case "ADJ":
		result.content = true
	}
	return result
}

const (
	windowReach = 2
	// sentenceReach takes in any real sentence, and keeps text with no sentence ends from costing quadratic memory.
	sentenceReach = 100
)

// addNeighbours gives each noun the content words that are at most reach such words from it, with a relation for each side.
func (t *table) addNeighbours(words []word, reach int, ofEarlier, ofLater string) {
	words = slices.DeleteFunc(words, func(w word) bool { return !w.content })
	for i, w := range words {
		for other := max(0, i-reach); w.noun && other < min(len(words), i+reach+1); other++ {
			if other < i {
				t.add(w.lemma, ofEarlier+words[other].lemma, 1)
			} else if other > i {
				t.add(w.lemma, ofLater+words[other].lemma, 1)
			}
		}
	}
}

// addArcs makes contexts of the arcs between content words. In "dogs bark at cats", dog has
// "<nsubj bark" and cat "<obl:at bark"; in "old dogs", dog has ">amod old".
//
// UD hangs every item of a list from the first, though all play one part. So the items are
// contexts of each other, and a later conjunct shares the first one's head.
func (t *table) addArcs(words []word, tree []dep.Node) {
	prepositions := make([]string, len(words))
	laterItems := make([][]word, len(words))
	for i, node := range tree {
		switch {
		case node.Label == "case":
			prepositions[node.Head] += ":" + strings.ReplaceAll(words[i].lemma, " ", "_")
		case isListItem(node):
			laterItems[node.Head] = append(laterItems[node.Head], words[i])
		}
	}
	for i, node := range tree {
		if later := laterItems[i]; later != nil {
			t.addNeighbours(append(later, words[i]), sentenceReach, "and ", "and ")
		}
		preposition := prepositions[i]
		if node.Label == "conj" {
			preposition, node = cmp.Or(preposition, prepositions[node.Head]), tree[node.Head]
		}
		// The label dep marks a word that no rule attached, so its head says nothing of it.
		if node.Head >= 0 && node.Label != "dep" && !isListItem(node) {
			t.addArc(words[i], node.Label+preposition, words[node.Head])
		}
	}
}

func isListItem(node dep.Node) bool { return node.Label == "conj" || node.Label == "appos" }

func (t *table) addArc(dependent word, relation string, head word) {
	if dependent.noun && head.content {
		t.add(dependent.lemma, "<"+relation+" "+head.lemma, 1)
	}
	if head.noun && dependent.content {
		t.add(head.lemma, ">"+relation+" "+dependent.lemma, 1)
	}
}
