// Package tools is the door by which the deppc command reaches the runtime's inner packages.
// It is not for other programs, and any release may change it.
package tools

import (
	"io"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/pipeline"
	"github.com/deppc/deppc/runtime/internal/read"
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
)

// NewJob returns a job that reads files and parses them, and its input. The parser may be nil.
func NewJob(paths []textfile.Path, stdin io.Reader, options dep.ReadOptions, parser *dep.Parser) (*Job, *pipeline.Files, error) {
	tagset, err := read.OpenTagset(options.Tagset)
	files := pipeline.NewFiles(paths, stdin, read.Options{
		Format: options.Format, Tagset: tagset, Borrow: true, Tagger: options.Tagger, Retag: options.Retag,
	})
	return &Job{Parser: parser, Input: files}, files, err
}
