package starter

import (
	"cmp"

	"github.com/deppc/deppc/compiler/learn/internal/penn"
)

// Kind is what the label of an arc depends on: a common tag, or one of the constants below.
type Kind string

// The kinds that are finer than a common tag.
const (
	Name          Kind = "name"          // a proper noun
	Subordinator  Kind = "subordinator"  // a subordinating conjunction
	Prepositional Kind = "prepositional" // a constituent that holds a preposition
)

// KindOf returns the kind of a word, given its common tag and its feature type.
func KindOf(tag, subtype string) Kind {
	switch {
	case tag == "NOUN" && subtype == "P":
		return Name
	case tag == "CONJ" && subtype == "S":
		return Subordinator
	}
	return Kind(tag)
}

// The Universal Dependencies label that each kind of dependent has most often.
var (
	underAny = map[Kind]string{
		"DT": "det", "ADV": "advmod", "CARD": "nummod", "CONJ": "cc", Subordinator: "mark", "I": "discourse",
	}
	underVerb = map[Kind]string{
		"VERB": "aux", "PRP": "mark", "PCLE": "compound", "ADJ": "xcomp",
		"NOUN": "obj", "PRO": "obj", Name: "obj", Prepositional: "obl",
	}
	beforeOther = map[Kind]string{
		"ADJ": "amod", "VERB": "amod", "PRP": "case", "POS": "case", "NOUN": "compound", Name: "compound", "PRO": "nmod",
	}
	afterOther = map[Kind]string{
		"ADJ": "amod", "VERB": "acl", "PRP": "fixed", "POS": "case", "NOUN": "appos", Name: "appos", Prepositional: "nmod",
	}
)

func label(head, dependent Kind, before bool) string {
	specific := afterOther
	switch {
	case dependent == "PUNCT" || penn.IsPunctuation(string(dependent)):
		return "punct"
	case head == Name && dependent == Name && !before:
		return "flat"
	case head == "VERB":
		specific = underVerb
	case before:
		specific = beforeOther
	}
	return cmp.Or(specific[dependent], underAny[dependent], "dep")
}
