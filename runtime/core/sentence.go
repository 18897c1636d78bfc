// Package core holds the sentence that readers fill, parsers change, and writers and searches look at.
// It does no I/O. A sentence's storage is reused from one to the next, so a word costs no allocation.
//
// Programs import package dep, which has the names that they need. The rest is for deppc's own packages, and may change.
package core

import (
	"slices"
	"strconv"
	"strings"
)

// MaxWords is the longest sentence that is read. Real ones stay under a thousand words;
// a longer one is nearly always a file whose sentence ends were not marked.
const MaxWords = 20_000

// None stands for a word or an arc that is not there.
const None = -1

// Origin tells the writers what a sentence's lines hold.
type Origin uint8

// The kinds of input.
const (
	FromTagger Origin = iota // any tagger's format, or a program
	FromNative               // DepPattern's own format, whose spellings are kept
	FromCoNLLU               // the sentence has Columns
)

// Spelling says which of two equal names a grammar uses.
type Spelling struct {
	DET   bool // DET for DT
	Genre bool // genre for gender
}

// A Sentence is a run of tagged words and, once parsed, their arcs. The zero value is empty.
// Programs use its methods. Its fields are for readers, parsers and writers.
type Sentence struct {
	Rows  []Row // of the words that were read, then of the SENT that Close may have added
	Count int   // how many were read

	Origin    Origin
	File      string
	StartLine int // from 1
	Metadata

	Links         []Link   // in the order of recording
	Spelling      Spelling // the grammar's, unless the input has its own
	ParseWarnings []string
	Revision      int  // grows with each removal and each change to a word
	Tracing       bool // set before parsing to have Trace filled
	Trace         []Firing
	// ArcsOnly, set before parsing, says that no final value will be read but token, lemma and tag.
	// A parser may then keep its changes of other features to itself.
	ArcsOnly bool
	// MayShare says that the grammar has a Share rule. CoNLL-U must then fill DEPS in every sentence, or validators refuse it.
	MayShare bool

	analysis
}

// Reset empties the sentence and keeps its storage.
func (s *Sentence) Reset() {
	s.Rows, s.Count = s.Rows[:0], 0
	s.clear()
	s.Origin, s.File, s.StartLine = FromTagger, "", 0
	s.forgetAnalysis()
}

var endMorph = &Morph{Tag: EndTag, slot: 1}

// Close adds a full stop for rules to match, unless the sentence ends in a SENT word.
func (s *Sentence) Close() {
	if n := len(s.Rows); n == 0 || s.Rows[n-1].Morph.Tag != EndTag {
		s.AddRow(".", ".", endMorph, "")
		s.Count--
	}
}

// Len returns the number of words.
func (s *Sentence) Len() int { return s.Count }

// Line returns the input line on which the sentence starts, from 1; 0 if it was not read.
func (s *Sentence) Line() int { return s.StartLine }

// Warnings returns what looks wrong in the words, such as an unknown tag, and what went wrong
// while parsing, such as a grammar that never settles.
func (s *Sentence) Warnings() []string { return slices.Concat(s.InputWarnings, s.ParseWarnings) }

// TagName spells a tag for output: as native input did, or else as the grammar does.
func (s *Sentence) TagName(tag string) string {
	if s.Spelling.DET && tag == "DT" {
		return OtherDT
	}
	return tag
}

// FeatureName spells a feature's name for output, as TagName does a tag.
func (s *Sentence) FeatureName(f Feature) string {
	if s.Spelling.Genre && f.Key == KeyGender {
		return OtherGender
	}
	return f.Name
}

// Opening quotes the first words, to name the sentence in a message.
func (s *Sentence) Opening() string {
	const shown = 6
	var tokens []string
	for _, w := range s.Rows[:min(s.Count, shown)] {
		tokens = append(tokens, w.Token)
	}
	if s.Count > shown {
		tokens = append(tokens, "...")
	}
	return strconv.Quote(strings.Join(tokens, " "))
}
