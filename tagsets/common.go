package tagsets

import (
	"maps"
	"slices"
)

// commonTags gives each tag of the common tagset its features, sorted by name.
var commonTags = map[string][]string{
	"NOUN": {"gender", "number", "person", "type"},
	"VERB": {"gender", "mode", "number", "person", "tense", "type"},
	"ADJ":  {"degree", "function", "gender", "number", "type"},
	"ADV":  {"type"},
	"DT":   {"gender", "number", "person", "possessor", "type"},
	"PRO":  {"case", "gender", "number", "person", "politeness", "possessor", "type"},
	"CONJ": {"type"},
	"PRP":  {"type"},
	"I":    {"type"},
	"CARD": {"gender", "number", "person"},
	"DATE": {"gender", "number", "person"},

	"POS": nil, "PCLE": nil, "EX": nil, "SENT": nil,

	"Fp": nil, "Fc": nil, "Fd": nil, "Fx": nil, "Fs": nil, "Fg": nil, "Fh": nil, "Ft": nil,
	"Fe": nil, "Fra": nil, "Frc": nil, "Fia": nil, "Fit": nil, "Faa": nil, "Fat": nil,
	"Fpa": nil, "Fpt": nil, "Fca": nil, "Fct": nil, "Fla": nil, "Flt": nil, "Fz": nil,
}

// Tags returns the tags of the common tagset, sorted. DET is not listed: it is another spelling of DT.
func Tags() []string {
	return slices.Sorted(maps.Keys(commonTags))
}

// Features returns the features of a common tag, sorted, without the token, lemma and pos that every word has.
// It returns nil for a tag that has none and for one that is not in the common tagset.
func Features(commonTag string) []string {
	return slices.Clone(commonTags[CanonicalTag(commonTag)])
}

// The second spellings of the tag DT and the feature gender, which grammars and native input may use.
const (
	OtherDT     = "DET"
	OtherGender = "genre"
)

// CanonicalTag returns DT for its other spelling, and any other tag as it is.
func CanonicalTag(tag string) string {
	if tag == OtherDT {
		return "DT"
	}
	return tag
}

// CanonicalFeature returns gender for its other spelling, and any other name as it is.
func CanonicalFeature(name string) string {
	if name == OtherGender {
		return "gender"
	}
	return name
}

// isCommonFeature reports whether some common tag has the feature. Any other name is an extra.
func isCommonFeature(name string) bool {
	for _, names := range commonTags {
		if slices.Contains(names, name) {
			return true
		}
	}
	return false
}
