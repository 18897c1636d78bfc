package dep

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// A Sentence is a run of tagged words and, once parsed, their arcs. The zero value is empty.
type Sentence struct{ inner core.Sentence }

// A Feature is a named value of a word, such as number:S.
type Feature struct{ Name, Value string }

// Reset empties the sentence and keeps its storage.
func (s *Sentence) Reset() { s.inner.Reset() }

// Add appends a word, and drops any analysis. The tag is one of the common tagset, whose
// features are left open (0) unless given. An empty lemma stands for the token.
// Decomposed accents are composed, as they are by a [Reader].
//
// It refuses an empty token or tag, a | in a tag or a feature, a tab or line end in any text,
// a feature that every word has already (token, lemma, tag, pos), and a sentence of over 20,000 words.
// A tag that is not a common one is kept, for a grammar that has tags of its own, and named in [Sentence.Warnings].
func (s *Sentence) Add(token, lemma, tag string, features ...Feature) error {
	token, lemma, tag = textfile.Compose(token), textfile.Compose(lemma), textfile.Compose(tag)
	texts := []string{token, lemma, tag}
	var all []core.Feature
	for _, name := range tagsets.Features(tag) {
		all = append(all, core.NewFeature(name, "0"))
	}
	for _, given := range features {
		f := core.NewFeature(textfile.Compose(given.Name), textfile.Compose(given.Value))
		if f.Name == "" || core.Universal(f.Key) || strings.ContainsAny(f.Name, ":| ") || strings.Contains(f.Value, "|") {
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
	case s.inner.Count == core.MaxWords:
		return fmt.Errorf("a sentence holds at most %d words", core.MaxWords)
	}
	s.inner.Unparse()
	s.inner.Origin, s.inner.Text, s.inner.Comments = core.FromTagger, "", s.inner.Comments[:0]
	if !core.IsCommonTag(tag) {
		s.warnOfTag(tag)
	}
	s.inner.Add(token, cmp.Or(lemma, token), core.NewMorph(tag, all), "")
	return nil
}

func (s *Sentence) warnOfTag(tag string) {
	const maxWarnings = 10
	warning := fmt.Sprintf("%q is not a common tag, so only a grammar that declares it can match its words", tag)
	if warnings := s.inner.InputWarnings; len(warnings) < maxWarnings && !slices.Contains(warnings, warning) {
		s.inner.InputWarnings = append(warnings, warning)
	}
}

// Len returns the number of words.
func (s *Sentence) Len() int { return s.inner.Count }

// Word returns word i. It panics unless 0 <= i < Len().
func (s *Sentence) Word(i int) Word { return Word{&s.inner.Words[:s.inner.Count][i]} }

// Line returns the input line on which the sentence starts, from 1; 0 if it was not read.
func (s *Sentence) Line() int { return s.inner.Line }

// Warnings returns what looks wrong in the words, such as an unknown tag, and what went wrong
// while parsing, such as a grammar that never settles.
func (s *Sentence) Warnings() []string { return slices.Concat(s.inner.InputWarnings, s.inner.Warnings) }

// A Token is a run of the text as it was written. It holds the words from First to Last: several for such as "don't" or "del".
type Token struct {
	Text        string
	First, Last int
	Misc        string // as in CoNLL-U, such as SpaceAfter=No|TokenRange=0:3; empty if there is none
}

// Tokens yields the sentence's tokens in order.
func (s *Sentence) Tokens() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range s.inner.Tokens() {
			if !yield(Token{t.Token, t.First, t.Last, t.Misc}) {
				return
			}
		}
	}
}

// Text returns the sentence as it was written, on one line. It is empty if the input did not give it.
func (s *Sentence) Text() string { return s.inner.Text }

// StartsParagraph reports whether the sentence is the first of a paragraph or a document.
func (s *Sentence) StartsParagraph() bool { return s.inner.NewParagraph || s.inner.NewDocument }

// An Arc links a dependent to its head.
type Arc struct {
	Relation        string // its name in the grammar
	Label           string // the dependent's Universal Dependencies label
	Head, Dependent int
	Relator         int    // a linking word, such as a preposition; -1 if there is none
	Lexical         bool   // its words form an idiom
	File            string // where the rule that made it is
	Line            int
}

// Arcs yields the arcs by their dependent's position. A word may have no head, or several.
func (s *Sentence) Arcs() iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for a := range s.inner.SortedArcs() {
			if s.inner.Real(a) && !yield(publicArc(a)) {
				return
			}
		}
	}
}

func publicArc(a *core.Arc) Arc {
	return Arc{
		Relation: a.Relation.Name, Label: a.Label(), Lexical: a.Relation.Lexical,
		Head: a.Head, Dependent: a.Dependent, Relator: a.Relator, File: a.Rule.File, Line: a.Rule.Line,
	}
}

// A Node is a word's place in the tree.
type Node struct {
	Head  int // -1 for the root
	Label string
}

// Tree returns one node per word: the tree that CoNLL-U output shows. A word's first head
// wins, a relator goes under its dependent, and words with no head go under the root as dep.
func (s *Sentence) Tree() []Node {
	nodes := make([]Node, s.inner.Count)
	for i, n := range s.inner.Tree(make([]core.Node, 0, len(nodes))) {
		nodes[i] = Node{n.Head, n.Label}
	}
	return nodes
}
