package write

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
)

// universalTags gives the UPOS of a common tag, or of a tag and its type.
var universalTags = map[string]string{
	"NOUN": "NOUN", "NOUN P": "PROPN", "VERB": "VERB", "VERB A": "AUX", "VERB S": "AUX",
	"ADJ": "ADJ", "ADV": "ADV", "DT": "DET", "PRO": "PRON", "CONJ": "CCONJ", "CONJ S": "SCONJ",
	"PRP": "ADP", "I": "INTJ", "CARD": "NUM", "DATE": "NUM", "POS": "PART", "PCLE": "ADP", "EX": "PRON",
}

// universalFeatures gives the FEATS of a common feature and value, which a tag may precede.
var universalFeatures = map[string]string{
	"gender:M": "Gender=Masc", "gender:F": "Gender=Fem", "number:S": "Number=Sing", "number:P": "Number=Plur",
	"person:1": "Person=1", "person:2": "Person=2", "person:3": "Person=3",
	"mode:I": "Mood=Ind|VerbForm=Fin", "mode:S": "Mood=Sub|VerbForm=Fin", "mode:M": "Mood=Imp|VerbForm=Fin",
	"mode:N": "VerbForm=Inf", "mode:G": "VerbForm=Ger", "mode:P": "VerbForm=Part",
	"tense:P": "Tense=Pres", "tense:I": "Tense=Imp", "tense:F": "Tense=Fut", "tense:S": "Tense=Past", "tense:M": "Tense=Pqp",
	"case:N": "Case=Nom", "case:A": "Case=Acc", "case:D": "Case=Dat", "case:O": "PrepCase=Pre",
	"degree:C": "Degree=Cmp", "degree:S": "Degree=Sup",
	"ADJ type:O": "NumType=Ord", "ADV type:N": "Polarity=Neg",
	"DT type:A": "PronType=Art", "DT type:D": "PronType=Dem", "DT type:P": "Poss=Yes|PronType=Prs",
	"DT type:I": "PronType=Ind", "DT type:T": "PronType=Int", "DT type:E": "PronType=Exc",
	"PRO type:P": "PronType=Prs", "PRO type:D": "PronType=Dem", "PRO type:I": "PronType=Ind",
	"PRO type:X": "Poss=Yes|PronType=Prs", "PRO type:R": "PronType=Rel", "PRO type:W": "PronType=Int",
	"PRO type:T": "PronType=Int", "PRO type:E": "PronType=Exc",
}

var keyType, keyTense = model.KeyOf("type"), model.KeyOf("tense")

// universal returns the UPOS and FEATS columns that are nearest to a morph of the common tagset.
func universal(m *model.Morph) (upos, feats string) {
	tag := model.CanonicalTag(m.Tag)
	kind, _ := m.Get(keyType)
	if upos = cmp.Or(universalTags[tag+" "+kind], universalTags[tag], "X"); model.IsPunctuation(tag) {
		upos = "PUNCT"
	}
	var list []string
	for _, f := range m.Features {
		pair := f.Key.Value() + ":" + f.Value
		if found := cmp.Or(universalFeatures[tag+" "+pair], universalFeatures[pair]); found != "" {
			list = append(list, strings.Split(found, "|")...)
		}
	}
	// The common tagset has the conditional as a tense, and UD as a mood.
	if tense, _ := m.Get(keyTense); tense == "C" {
		list = append(slices.DeleteFunc(list, func(f string) bool { return strings.HasPrefix(f, "Mood=") }), "Mood=Cnd")
	}
	slices.SortFunc(list, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return upos, cmp.Or(strings.Join(list, "|"), "_")
}
