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
	return slices.Clone(commonTags[canonicalTag(commonTag)])
}

func canonicalTag(tag string) string {
	if tag == "DET" {
		return "DT"
	}
	return tag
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
