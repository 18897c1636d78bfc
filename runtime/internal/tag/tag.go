// Package tag gives words their UPOS, FEATS and lemmas, and learns to do so from treebanks.
//
// A Lexicon proposes a few readings of each word: those that the treebank had, that a paradigm gives, or that its ending suggests.
// A linear model then chooses among them from left to right. Each distinct word is analysed once.
package tag

import (
	"strings"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// A Tag is a UPOS with its FEATS.
type Tag struct {
	UPOS, Feats string

	whole     linear.Feature
	coarse    linear.Feature // of the UPOS, and the form of a verb
	category  linear.Feature // of the UPOS alone
	lexical   linear.Feature // of what all the forms of a lemma share
	agreement linear.Feature // of its gender, number and case
	role      role
	lanes     []uint8 // of its parts
}

// A role is what a word tells of those further on in its clause.
type role uint8

const (
	noRole role = iota
	finiteVerb
	otherVerb
	noun
	pronoun
	clauseOpener
	preposition
	separator
	adverb
)

// newTag returns a tag whose parts have the lanes that a lexicon gives them.
func newTag(upos, feats string, lanes map[string]uint8) *Tag {
	t := &Tag{UPOS: upos, Feats: feats, category: linear.Text(upos)}
	t.whole, t.coarse, t.lexical = t.category.Then(feats), t.category.Then(t.value("VerbForm")), t.category
	t.agreement = linear.Text(t.value("Gender")).Then(t.value("Number")).Then(t.value("Case"))
	switch upos {
	case "VERB", "AUX":
		t.role = otherVerb
		if t.value("VerbForm") == "Fin" {
			t.role = finiteVerb
		}
	case "NOUN":
		t.role, t.lexical = noun, t.category.Then(t.value("Gender"))
	case "PROPN":
		t.role = noun
	case "PRON":
		t.role = pronoun
		if strings.Contains(t.value("PronType"), "Rel") {
			t.role = clauseOpener
		}
	case "SCONJ":
		t.role = clauseOpener
	case "ADP":
		t.role = preposition
	case "PUNCT", "CCONJ":
		t.role = separator
	case "ADV":
		t.role = adverb
	}
	for _, part := range t.parts() {
		if lane, ok := lanes[part]; ok {
			t.lanes = append(t.lanes, lane)
		}
	}
	return t
}

// IsFinite reports whether the tag is that of a finite verb.
func (t *Tag) IsFinite() bool { return t.role == finiteVerb }

// Coarse returns the feature of the tag's UPOS and, for a verb, its form.
func (t *Tag) Coarse() linear.Feature { return t.coarse }

func (t *Tag) isVerb() bool { return t.role == finiteVerb || t.role == otherVerb }

func (t *Tag) contradicts(feats string) bool { return Contradict(t.Feats, feats) }

func (t *Tag) value(name string) string { return Value(t.Feats, name) }

// Contradict reports whether two FEATS give some feature different values.
func Contradict(these, those string) bool {
	for feat := range strings.SplitSeq(those, "|") {
		name, value, _ := strings.Cut(feat, "=")
		if own := Value(these, name); own != "" && own != value {
			return true
		}
	}
	return false
}

// Value returns the value of one of the FEATS, or "".
func Value(feats, name string) string {
	for feat := range strings.SplitSeq(feats, "|") {
		if found, value, _ := strings.Cut(feat, "="); found == name {
			return value
		}
	}
	return ""
}

// parts names what the tag shares with others, so that a weight learned for one serves them all.
func (t *Tag) parts() []string {
	family := t.UPOS
	switch t.UPOS {
	case "AUX":
		family = "VERB"
	case "PROPN", "ADJ":
		family = "NOUN"
	case "DET":
		family = "PRON"
	}
	parts := []string{t.UPOS}
	if t.Feats != "_" {
		for feat := range strings.SplitSeq(t.Feats, "|") {
			parts = append(parts, family+" "+feat)
		}
	}
	return parts
}

// boundary stands for the tags before a sentence and after it.
var boundary = newTag("boundary", "_", nil)
