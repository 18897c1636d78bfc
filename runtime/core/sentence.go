package core

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/tagsets"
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
	FromCoNLLU               // each Word.Line has ten columns
)

// Spelling says which of two equal names a grammar uses.
type Spelling struct {
	DET   bool // DET for DT
	Genre bool // genre for gender
}

// A Sentence is a run of words and their analysis.
type Sentence struct {
	Words []Word // those that were read, then the SENT that Close may have added
	Count int    // how many were read

	Origin Origin
	File   string
	Line   int // of its first line, from 1
	Metadata

	Arcs     []Arc    // in the order of recording
	Spelling Spelling // the grammar's, unless the input has its own
	Warnings []string
	Revision int  // grows with each removal and each change to a word
	Tracing  bool // set before parsing to have Trace filled
	Trace    []Firing
	// ArcsOnly, set before parsing, says that no final value will be read but token, lemma and tag.
	// A parser may then keep its changes of other features to itself.
	ArcsOnly bool
	// MayShare says that the grammar has a Share rule. CoNLL-U must then fill DEPS in every sentence, or validators refuse it.
	MayShare bool

	analysis
}

// Reset empties the sentence and keeps its storage.
func (s *Sentence) Reset() {
	s.Words, s.Count = s.Words[:0], 0
	s.ClearMetadata()
	s.Origin, s.File, s.Line = FromTagger, "", 0
	s.forgetAnalysis()
}

var endMorph = &Morph{Tag: EndTag, slot: 1}

// Close adds a full stop for rules to match, unless the sentence ends in a SENT word.
func (s *Sentence) Close() {
	if n := len(s.Words); n == 0 || s.Words[n-1].Morph.Tag != EndTag {
		s.Add(".", ".", endMorph, "")
		s.Count--
	}
}

var commonTags = tagsets.Tags()

// IsCommonTag reports whether a tag, however it is spelt, is in the common tagset.
func IsCommonTag(tag string) bool {
	_, found := slices.BinarySearch(commonTags, tagsets.CanonicalTag(tag))
	return found
}

// TagName spells a tag for output: as native input did, or else as the grammar does.
func (s *Sentence) TagName(tag string) string {
	if s.Spelling.DET && tag == "DT" {
		return tagsets.OtherDT
	}
	return tag
}

// FeatureName spells a feature's name for output, as TagName does a tag.
func (s *Sentence) FeatureName(f Feature) string {
	if s.Spelling.Genre && f.Key == KeyGender {
		return tagsets.OtherGender
	}
	return f.Name
}

// Opening quotes the first words, to name the sentence in a message.
func (s *Sentence) Opening() string {
	const shown = 6
	var tokens []string
	for _, w := range s.Words[:min(s.Count, shown)] {
		tokens = append(tokens, w.Token)
	}
	if s.Count > shown {
		tokens = append(tokens, "...")
	}
	return strconv.Quote(strings.Join(tokens, " "))
}
