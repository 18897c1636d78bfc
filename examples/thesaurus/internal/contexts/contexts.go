// Package contexts finds the nouns of a sentence, and the contexts in which they stand.
//
// A context is a relation, a space and a lemma: "with bark", "after old", "<nsubj bark".
package contexts

import (
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/dep"
)

// A Kind is a way to tell a noun's contexts.
type Kind string

// The kinds of context.
const (
	Sentence     Kind = "sentence"     // each other content word of the sentence
	Window       Kind = "window"       // the two content words on each side, with their side
	Dependencies Kind = "dependencies" // the noun's head and dependents, with their relations
)

// A Sink takes what is found.
type Sink interface {
	AddNoun(noun string)
	AddContext(noun, context string)
}

// Find gives sink each common noun of s, and its contexts. Only Dependencies needs the parser.
func (k Kind) Find(s *dep.Sentence, parser *dep.Parser, sink Sink) {
	words := make([]word, s.Len())
	for i := range words {
		words[i] = classify(s.Word(i).AsRead())
		if words[i].noun {
			sink.AddNoun(words[i].lemma)
		}
	}
	switch k {
	case Sentence:
		allTogether("with ", contentWords(words), sink)
	case Window:
		inWindow(contentWords(words), sink)
	case Dependencies:
		parser.Parse(s)
		inTree(words, s.Tree(), sink)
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
