package core

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// universalTags gives the UPOS of a common tag, or of a tag and its type.
var universalTags = map[string]string{
	"NOUN": "NOUN", "NOUN P": "PROPN", "VERB": "VERB", "VERB A": "AUX", "VERB S": "AUX",
	"ADJ": "ADJ", "ADV": "ADV", "DT": "DET", "PRO": "PRON", "CONJ": "CCONJ", "CONJ S": "SCONJ",
	"PRP": "ADP", "I": "INTJ", "CARD": "NUM", "DATE": "NUM", "POS": "PART", "PCLE": "ADP", "EX": "PRON",
	"Ft": "SYM",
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
	"NOUN person:3": "", // every noun has it, so that verbs can agree with it
	"ADJ type:O":    "NumType=Ord", "ADV type:N": "Polarity=Neg",
	"DT type:A": "PronType=Art", "DT type:D": "PronType=Dem", "DT type:P": "Poss=Yes|PronType=Prs",
	"DT type:I": "PronType=Ind", "DT type:T": "PronType=Int", "DT type:E": "PronType=Exc",
	"PRO type:P": "PronType=Prs", "PRO type:D": "PronType=Dem", "PRO type:I": "PronType=Ind",
	"PRO type:X": "Poss=Yes|PronType=Prs", "PRO type:R": "PronType=Rel", "PRO type:W": "PronType=Int",
	"PRO type:T": "PronType=Int", "PRO type:E": "PronType=Exc",
}

var keyType, keyTense = KeyOf("type"), KeyOf("tense")

// KeyUPOS is the feature that a word has if it came with a UPOS.
var KeyUPOS = KeyOf("upos")

// AllUPOS are the tags of Universal Dependencies, version 2. The caller must not change them.
var AllUPOS = strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")

// IsUPOS reports whether a tag is one of them.
func IsUPOS(tag string) bool { return slices.Contains(AllUPOS, tag) }

// UniversalTags are a word's UPOS, XPOS and FEATS, each valid in CoNLL-U. Words that are tagged alike share them.
type UniversalTags struct {
	UPOS, XPOS, Feats string
	Joined            string // the three, parted by tabs
	NotFeatures       string // what the input had in FEATS that is no feature, and so goes to MISC
}

// NewUniversalTags puts _ for any spaces in the XPOS.
func NewUniversalTags(upos, xpos, feats string) *UniversalTags {
	xpos = WithoutSpaces(xpos)
	return &UniversalTags{UPOS: upos, XPOS: xpos, Feats: feats, Joined: upos + "\t" + xpos + "\t" + feats}
}

// UniversalTags returns a word's tags as CoNLL-U prints them: those that it was read with, or the nearest.
func (s *Sentence) UniversalTags(word int) *UniversalTags {
	if s.Origin == FromCoNLLU {
		return s.Columns[word].Tags
	}
	if corrected := s.revising.corrected; word < len(corrected) && corrected[word] != nil {
		return corrected[word]
	}
	row := &s.Rows[word]
	tags := row.Morph.universal.Load()
	if tags == nil {
		tags = row.Morph.newUniversalTags()
		row.Morph.universal.Store(tags)
	}
	if row.Morph.Tag == "Fz" && tags.XPOS != "_" && strings.ContainsFunc(row.Token, isSymbol) { // the common tag is for both
		return NewUniversalTags("SYM", tags.XPOS, tags.Feats)
	}
	return tags
}

// Correct gives a word another UPOS, if the feature is upos, or else sets one of its FEATS. Rules do not see the change.
// A word of CoNLL-U keeps its tags, which may be someone's work.
func (s *Sentence) Correct(word int, feature, value string) {
	old := s.UniversalTags(word)
	upos, feats := value, old.Feats
	if feature != KeyUPOS.Value() {
		upos = old.UPOS
		feats, _ = SortFeats(strings.Split(feature+"="+value+"|"+feats, "|")) // of two with one name, the first is kept
	}
	if s.Origin == FromCoNLLU || upos == old.UPOS && feats == old.Feats {
		return
	}
	r := &s.revising
	for word >= len(r.corrected) {
		r.corrected = append(r.corrected, nil)
	}
	r.corrected[word] = NewUniversalTags(upos, old.XPOS, feats)
	s.noteChange(word, feature, value)
}

func isSymbol(c rune) bool { return unicode.IsSymbol(c) || strings.ContainsRune("#%&@§‰", c) }

func (m *Morph) newUniversalTags() *UniversalTags {
	upos, feats := m.UniversalTag()
	if _, hasOwn := m.Get(KeyUPOS); hasOwn {
		return NewUniversalTags(upos, "_", feats)
	}
	return NewUniversalTags(upos, m.inputTag(), feats)
}

func (m *Morph) inputTag() string { return cmp.Or(m.InputTag, m.Tag) }

// IsSpace knows the spaces of UD's validator, which include four separators among the control characters.
func IsSpace(c rune) bool { return unicode.IsSpace(c) || 0x1c <= c && c <= 0x1f }

// HasSpace reports whether a text has a space of any kind.
func HasSpace(text string) bool {
	for i := range len(text) {
		if b := text[i]; b <= ' ' || b >= utf8.RuneSelf { // most texts have no such byte
			return strings.ContainsFunc(text[i:], IsSpace)
		}
	}
	return false
}

// WithoutSpaces puts _ for each run of spaces, for the places where CoNLL-U allows none.
func WithoutSpaces(text string) string {
	if !HasSpace(text) {
		return text
	}
	return cmp.Or(strings.Join(strings.FieldsFunc(text, IsSpace), "_"), "_")
}

// UniversalTag returns a morph's UPOS and FEATS: its own if it has the feature upos, and otherwise the nearest to its common tag.
func (m *Morph) UniversalTag() (upos, feats string) {
	upos, hasOwn := m.Get(KeyUPOS)
	if !hasOwn {
		return nearestUPOS(m), nearestFeatures(m)
	}
	switch {
	case upos == "CONJ": // as version 1 called it
		upos = "CCONJ"
	case !IsUPOS(upos):
		upos = "X"
	}
	var items []string
	for _, f := range m.Features {
		items = append(items, f.Name+"="+f.Value)
	}
	feats, _ = SortFeats(items) // the others are the common features
	return upos, feats
}

func nearestUPOS(m *Morph) string {
	tag := CanonicalTag(m.Tag)
	kind, _ := m.Get(keyType)
	other := "X"
	if IsPunctuation(tag) {
		other = "PUNCT"
	}
	return cmp.Or(universalTags[tag+" "+kind], universalTags[tag], other)
}

func nearestFeatures(m *Morph) string {
	tag := CanonicalTag(m.Tag)
	var items []string
	for _, f := range m.Features {
		pair := f.Key.Value() + ":" + f.Value
		found, special := universalFeatures[tag+" "+pair]
		if !special {
			found = universalFeatures[pair]
		}
		items = append(items, strings.Split(found, "|")...)
	}
	// The common tagset has the conditional as a tense, and UD as a mood.
	if tense, _ := m.Get(keyTense); tense == "C" {
		items = slices.Insert(items, 0, "Mood=Cnd") // of two moods, the first is kept
	}
	feats, _ := SortFeats(items)
	return feats
}
