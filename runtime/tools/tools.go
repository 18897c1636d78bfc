// Package tools gives the deppc command those of the runtime's internals that it needs. Any release may change it.
package tools

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/comment"
	"github.com/deppc/deppc/runtime/internal/draw"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
)

// These are documented under runtime/internal.
type (
	// A Page holds printed sentences until a Numberer settles their ids.
	Page = write.Page
	// A Numberer gives each sentence of one output an id of its own.
	Numberer = write.Numberer
	// A Printer prints sentences in one format.
	Printer = write.Printer
	// AsPrinted gives a sentence's words as its CoNLL-U has them.
	AsPrinted = read.AsPrinted
	// SVG draws a sentence as one svg element.
	SVG = draw.SVG
	// An SVGFile stacks what SVG draws.
	SVGFile = draw.Document
)

// NewPrinter returns a printer of a format that --to takes. It panics for any other.
func NewPrinter(format string) Printer {
	f, err := write.Lookup(format)
	if err != nil {
		panic(err)
	}
	return f.NewPrinter()
}

// DocumentComments returns the lines of CoNLL-U that open a document.
func DocumentComments(d *core.Document) string { return string(comment.AppendDocument(nil, d)) }

// AppendSpans appends the places of a token's words.
func AppendSpans(spans []core.Span, token string, start int, words []core.Row) []core.Span {
	return read.AppendSpans(spans, token, start, words)
}

// Steps says what each rule did to a traced sentence, in the words of --trace.
func Steps(s *core.Sentence) []draw.Step { return draw.Steps(s) }

// Visible replaces the characters that would drive a terminal or reorder a line.
func Visible(text string) string { return draw.Visible(text) }

// Columns returns how many columns of a terminal the text takes.
func Columns(text string) int { return draw.Columns(text) }

// NewRetagger returns a function that gives a copy of a sentence the lemmas, tags and features that --retag would.
// It is for one goroutine.
func NewRetagger(t *core.Tagger) func(*core.Sentence) (*core.Sentence, error) {
	return read.NewRetagger(t)
}
