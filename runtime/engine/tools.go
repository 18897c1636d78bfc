package engine

// This file is the door by which deppc's search and playground reach the runtime's inner packages.
// Generated code uses none of it.

import (
	"io"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/draw"
	"github.com/deppc/deppc/runtime/internal/pipeline"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
	"github.com/deppc/deppc/runtime/textfile"
)

// These are documented under runtime/internal.
type (
	// A Job reads and parses a corpus on several cores.
	Job = pipeline.Job
	// A Visitor looks at a job's sentences.
	Visitor = pipeline.Visitor
	// An InputError is a fault at a line of the input.
	InputError = read.Error
	// A Page holds printed sentences until a Numberer settles their ids.
	Page = write.Page
	// A Numberer gives each sentence of one output an id of its own.
	Numberer = write.Numberer
	// A Printer prints sentences in one format.
	Printer = write.Printer
	// SVG draws a sentence as one svg element.
	SVG = draw.SVG
)

// NewJob returns a job that reads files and parses them, and its input. The parser may be nil.
func NewJob(paths []textfile.Path, stdin io.Reader, options dep.ReadOptions, parser *dep.Parser) (*Job, *pipeline.Files, error) {
	tagset, err := read.OpenTagset(options.Tagset)
	files := pipeline.NewFiles(paths, stdin, read.Options{
		Format: options.Format, Tagset: tagset, Borrow: true, Tagger: (*core.TaggerHolder)(options.Tagger).Held(), Retag: options.Retag,
	})
	return &Job{Parser: (*core.Parser)(parser), Input: files}, files, err
}

// NewPrinter returns a printer of a format that --to takes. It panics for any other.
func NewPrinter(format string) Printer {
	f, err := write.Lookup(format)
	if err != nil {
		panic(err)
	}
	return f.NewPrinter()
}

// NewSVGFile returns a writer that gathers what SVG prints into one file, when it is flushed.
func NewSVGFile(out io.Writer) *draw.Document { return draw.NewDocument(out) }

// Steps says what each rule did to a traced sentence, in the words of --trace.
func Steps(s *Sentence) []draw.Step { return draw.Steps(s) }

// Visible replaces the characters that would drive a terminal or reorder a line.
func Visible(text string) string { return draw.Visible(text) }

// Columns returns how many columns of a terminal the text takes.
func Columns(text string) int { return draw.Columns(text) }
