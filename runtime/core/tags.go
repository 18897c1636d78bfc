package core

import (
	"maps"
	"slices"
	"sync"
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

// CommonTags returns the tags of the common tagset, sorted. DET is not listed: it is another spelling of DT.
func CommonTags() []string {
	return slices.Sorted(maps.Keys(commonTags))
}

// IsCommonTag reports whether a tag, however it is spelt, is in the common tagset.
func IsCommonTag(tag string) bool {
	_, found := commonTags[CanonicalTag(tag)]
	return found
}

// OpenFeatures returns a common tag's features with the value 0, sorted by name. The caller must not change them.
func OpenFeatures(tag string) []Feature { return openFeatures()[CanonicalTag(tag)] }

var openFeatures = sync.OnceValue(func() map[string][]Feature {
	open := map[string][]Feature{}
	for tag, names := range commonTags {
		for _, name := range names {
			open[tag] = append(open[tag], NewFeature(name, "0"))
		}
	}
	return open
})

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

// IsCommonFeature reports whether some common tag has the feature. Any other name is an extra.
func IsCommonFeature(name string) bool {
	for _, names := range commonTags {
		if slices.Contains(names, name) {
			return true
		}
	}
	return false
}

// IsInvented reports whether a feature is one that no reader gives, and so is a grammar's own mark.
func IsInvented(feature string) bool {
	key := KeyOf(feature)
	return !IsCommonFeature(key.Value()) && !Universal(key) && key != KeyUPOS && !isOfFEATS(feature)
}

// EndTag is the tag of the word that closes a sentence.
const EndTag = "SENT"

// IsPunctuation reports whether tag is SENT or one of the punctuation tags Fc, Fpa and so on.
func IsPunctuation(tag string) bool {
	return tag == EndTag || len(tag) > 1 && tag[0] == 'F' && 'a' <= tag[1] && tag[1] <= 'z'
}
