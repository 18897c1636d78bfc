package starter

import (
	"cmp"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
)

// The label of an arc depends on the kinds of its two ends. A kind is a common tag, or one of these.
const (
	name          = "name"          // a proper noun
	subordinator  = "subordinator"  // a subordinating conjunction
	Prepositional = "prepositional" // a constituent that holds a preposition
)

// KindOf returns the kind of a word, given its common tag and its feature type.
func KindOf(tag, subtype string) string {
	switch {
	case tag == "NOUN" && subtype == "P":
		return name
	case tag == "CONJ" && subtype == "S":
		return subordinator
	}
	return tag
}

// The Universal Dependencies label that each kind of dependent has most often.
var (
	underAny = map[string]string{
		"DT": "det", "ADV": "advmod", "CARD": "nummod", "CONJ": "cc", subordinator: "mark", "I": "discourse",
	}
	underVerb = map[string]string{
		"VERB": "aux", "PRP": "mark", "PCLE": "compound", "ADJ": "xcomp",
		"NOUN": "obj", "PRO": "obj", name: "obj", Prepositional: "obl",
	}
	beforeOther = map[string]string{
		"ADJ": "amod", "VERB": "amod", "PRP": "case", "POS": "case", "NOUN": "compound", name: "compound", "PRO": "nmod",
	}
	afterOther = map[string]string{
		"ADJ": "amod", "VERB": "acl", "PRP": "fixed", "POS": "case", "NOUN": "appos", name: "appos", Prepositional: "nmod",
	}
)

func label(head, dependent string, before bool) string {
	specific := afterOther
	switch {
	case dependent == "PUNCT" || phrases.IsPunctuation(dependent):
		return "punct"
	case head == name && dependent == name && !before:
		return "flat"
	case head == "VERB":
		specific = underVerb
	case before:
		specific = beforeOther
	}
	return cmp.Or(specific[dependent], underAny[dependent], "dep")
}
