// Package dep is what a Go program needs to use a generated parser: build or read a
// [Sentence], parse it with a [Parser], and walk its arcs or its tree.
//
// A Parser is safe for use by many goroutines at once. A Sentence, Reader or Writer belongs
// to one goroutine at a time. Words are numbered from 0.
package dep

import (
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
)

// These are in package core, with their methods, so that a generated parser need import nothing else.
type (
	// A Parser applies one grammar. Each generated package has one, named Parser.
	Parser = core.Parser
	// A Tagger splits raw text into sentences and words, and tags them.
	Tagger = core.Tagger
	// A Sentence is a run of tagged words and, once parsed, their arcs.
	Sentence = core.Sentence
	// A Word is one word of a sentence.
	Word = core.Word
	// A Token is a run of the text as it was written, which may hold several words.
	Token = core.Token
	// A Feature is a named value of a word, such as number:S.
	Feature = core.Feature
	// An Arc links a dependent to its head.
	Arc = core.Arc
	// A Node is a word's place in a tree.
	Node = core.Node
	// A Span is a stretch of the text that was parsed, in bytes.
	Span = core.Span
	// A Document is one text of a corpus, with its id and metadata.
	Document = core.Document
)

func init() { core.Normalise = norm.NFC.String }
