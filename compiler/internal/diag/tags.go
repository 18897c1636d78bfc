package diag

import (
	"iter"
	"strings"
	"unicode"

	"github.com/deppc/deppc/tagsets"
)

// maxTagLength is that of the longest EAGLES tag.
const maxTagLength = 8

// familiarTags are what people who know Universal Dependencies or a grammar book write first.
var familiarTags = map[string]string{
	"ADP": "PRP", "PREP": "PRP", "PRON": "PRO", "NUM": "CARD", "INTJ": "I", "PROPN": "NOUN<type:P>",
	"AUX": "VERB<type:A|S>", "CCONJ": "CONJ<type:C>", "SCONJ": "CONJ<type:S>", "PART": "PCLE",
	"N": "NOUN", "V": "VERB", "ART": "DT", ".": "SENT", "Frt": "Frc",
}

// SuggestTag returns the likeliest meaning of a tag that is not among the known ones, or else the advice.
func SuggestTag(name string, known iter.Seq[string], advice string) string {
	if common, ok := familiarTags[name]; ok {
		return "did you mean " + common + "?"
	}
	tagset := "penn"
	if len(name) <= maxTagLength && strings.ContainsFunc(name, unicode.IsDigit) && Nearest(name, known) == "" {
		tagset = "eagles" // it reads nearly any name by its first letter
	}
	set, _ := tagsets.Lookup(tagset)
	// A mark's tag depends on its token, and taggers name marks by themselves, so the name serves as the token too.
	if reading, mapped := set.Convert(name, tagsets.Word{Token: name, NextTag: "NN"}); mapped {
		return "write the common tag, which for a tagger's " + name + " is " + reading.Tag
	}
	nearest := Nearest(name, known)
	if mark := markOf(nearest); mark != "" { // these tags are much alike, so the nearest is often not the one meant
		return "did you mean " + nearest + "? That is the tag of " + mark
	}
	return Suggest(name, known, advice)
}

// markOf returns a punctuation mark that has the tag, or "".
func markOf(tag string) string {
	common, _ := tagsets.Lookup("deppattern")
	for _, mark := range `.,:;…-/%"«»¿?¡!()[]{}` {
		if reading, _ := common.Convert("Fz", tagsets.Word{Token: string(mark)}); reading.Tag == tag {
			return string(mark)
		}
	}
	return ""
}
