package encode

import (
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// Heads that are not words.
const (
	Unscored = cascade.NoHead // of a word whose head is not for learned rules to choose, such as an added SENT
	Gone     = Unscored - 1   // a word that an authored grammar has removed
)

// A Word is a word of the treebank with its place in a tree, which may be made of several sentences' phrases.
type Word struct {
	dep.Word
	Head   int
	Label  string // without its subtype
	Source int    // the sentence that it comes from
}

// WordsOf returns a sentence's words with the tags of one reading of it, which may be its own.
// Like a parser, it adds a SENT word to a sentence with no closing mark.
func WordsOf(s *treebank.Sentence, reading *dep.Sentence, source int) (words []Word) {
	for i, gold := range s.Gold {
		words = append(words, Word{reading.Word(i).AsRead(), gold.Head, ir.BaseLabel(gold.Label), source})
	}
	if last := s.Len() - 1; last >= 0 && s.Word(last).AsRead().Tag() == "SENT" {
		words[last].Word = s.Word(last).AsRead() // the tree has to end in one
		return words
	}
	end := new(dep.Sentence)
	_ = end.Add(".", ".", "SENT") // that is a valid word
	return append(words, Word{end.Word(0), Unscored, "", source})
}

// value returns that of a feature, or "" if it is missing or left open.
func (w Word) value(feature string) string {
	if value, _ := w.Feature(feature); value != "0" {
		return value
	}
	return ""
}

// listable returns a word's lemma if it can stand in a class, and else "".
func listable(w Word) string {
	unfit := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\\' || r == '\uFEFF' || r == unicode.ReplacementChar
	}
	if lemma := w.Lemma(); !strings.ContainsFunc(lemma, unfit) && (len(lemma) < 2 || lemma[0] != '$') {
		return lemma
	}
	return ""
}
