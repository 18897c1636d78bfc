package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Normalise puts the text of [Sentence.Add] in NFC. Package dep, which every program that builds a sentence imports,
// sets it as it starts: a generated parser then needs no Unicode tables of its own.
var Normalise = func(text string) string { return text }

// Add appends a word, and drops any analysis. The tag is one of the common tagset, whose
// features are left open (0) unless given. An empty lemma stands for the token.
// Decomposed accents are composed, as they are by a reader.
//
// It refuses an empty token or tag, a | in a tag or a feature, a tab or line end in any text,
// a feature that every word has already (token, lemma, tag, pos), and a sentence of over 20,000 words.
// A tag that is not a common one is kept, for a grammar that has tags of its own, and named in [Sentence.Warnings].
func (s *Sentence) Add(token, lemma, tag string, features ...Feature) error {
	token, lemma, tag = Normalise(token), Normalise(lemma), Normalise(tag)
	texts, all := []string{token, lemma, tag}, slices.Clone(OpenFeatures(tag))
	for _, given := range features {
		f := NewFeature(Normalise(given.Name), Normalise(given.Value))
		if f.Name == "" || Universal(f.Key) || strings.ContainsAny(f.Name, ":| ") || strings.Contains(f.Value, "|") {
			return fmt.Errorf("the word %q cannot have the feature %q with the value %q", token, f.Name, f.Value)
		}
		all, texts = append(all, f), append(texts, f.Name, f.Value)
	}
	switch {
	case token == "" || tag == "":
		return fmt.Errorf("a word needs a token and a tag; found %q and %q", token, tag)
	case strings.Contains(tag, "|"):
		return fmt.Errorf("the word %q cannot have the tag %q; give a common tag such as NOUN, and its features apart", token, tag)
	case strings.ContainsAny(strings.Join(texts, ""), "\t\n\r"):
		return fmt.Errorf("the word %q has a tab or a line end in it", token)
	case s.Count == MaxWords:
		return fmt.Errorf("a sentence holds at most %d words", MaxWords)
	}
	s.Unparse()
	s.Origin, s.RawText, s.Comments, s.Columns, s.Spans = FromTagger, "", s.Comments[:0], s.Columns[:0], s.Spans[:0]
	s.IsSpelt = false
	if !IsCommonTag(tag) {
		s.warnOfTag(tag)
	}
	s.AddRow(token, cmp.Or(lemma, token), NewMorph(tag, all), "")
	return nil
}

func (s *Sentence) warnOfTag(tag string) {
	const maxWarnings = 10
	warning := fmt.Sprintf("%q is not a common tag, so only a grammar that declares it can match its words", tag)
	if len(s.InputWarnings) < maxWarnings && !slices.Contains(s.InputWarnings, warning) {
		s.InputWarnings = append(s.InputWarnings, warning)
	}
}
