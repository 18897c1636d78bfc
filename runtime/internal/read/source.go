// Package read turns tagged text into sentences.
//
// A Source cuts its input into chunks of whole sentences, which is cheap and must be done in
// order. Decoders then turn chunks into sentences, as many at once as there are workers.
package read

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"unsafe"

	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

const (
	// chunkBytes is small enough for a chunk and its output to stay in a core's cache.
	chunkBytes = 64 << 10
	// outsizedBytes is a sentence of thousands of words, whose answer nobody waits for on a pipe.
	outsizedBytes = 512 << 10
	// maxSentenceBytes leaves 400 bytes for each word of the longest sentence, which may be one line.
	maxSentenceBytes = 8 << 20
)

// Options says how to read one input.
type Options struct {
	Name   string          // for messages
	Format string          // recognised from the content if empty
	Tagset *tagsets.Tagset // recognised from the content if nil
	// Borrow lets a sentence's strings point into its chunk, so that they die when it is refilled.
	Borrow bool
}

// A Source cuts one input into chunks.
type Source struct {
	text       io.Reader
	options    Options
	recogniser recogniser
	layout     *layout // nil until recognised
	rest       []byte  // read, but not yet part of a whole sentence
	line       int     // the number of rest's first line
	ended      error   // why text has no more
}

// NewSource returns a source that reads r, however it was saved.
func NewSource(r io.Reader, options Options) *Source {
	return &Source{text: textfile.NewReader(r), options: options, recogniser: recogniser{options: options, format: formatNamed(options.Format)}, line: 1}
}

// Next fills c with the next sentences, and returns io.EOF when there are none. It returns as
// soon as it has a whole sentence, so that a pipe is answered without waiting for more.
func (s *Source) Next(c *Chunk) error {
	buffer := append(c.buffer[:0], s.rest...)
	s.rest = s.rest[:0]
	for searched := 0; ; {
		if s.ended == nil {
			buffer = slices.Grow(buffer, max(chunkBytes-len(buffer), len(buffer), chunkBytes/2))
			n, err := s.text.Read(buffer[len(buffer):cap(buffer)])
			buffer, s.ended = buffer[:len(buffer)+n], err
		}
		c.buffer = buffer
		// Searching an outsized sentence again after each small read would take quadratic time.
		if s.ended == nil && searched > outsizedBytes && len(buffer) < min(2*searched, maxSentenceBytes) {
			continue
		}
		searched = len(buffer)
		size, err := s.wholeSentences(borrow(buffer))
		if err != nil {
			s.ended = err
			return err
		}
		if size > 0 {
			s.handOver(c, size)
			return nil
		}
	}
}

// wholeSentences returns how much of text can be decoded now, or why no more will be.
func (s *Source) wholeSentences(text string) (size int, err error) {
	atEnd := s.ended == io.EOF //nolint:errorlint // a wrapped EOF is a damaged file
	if !s.recogniser.settled {
		if s.layout, err = s.recogniser.recognise(text, s.line, atEnd); err != nil {
			return 0, err
		}
	}
	if s.layout != nil {
		if size = len(text); !atEnd {
			size = s.layout.format.cut(text)
		}
	}
	switch {
	case size > 0:
		return size, nil
	case atEnd:
		return 0, io.EOF
	case errors.As(s.ended, new(*fs.PathError)) || errors.As(s.ended, new(*Error)):
		return 0, s.ended
	case s.ended != nil:
		return 0, fmt.Errorf("%s: %w", s.options.Name, s.ended)
	}
	return 0, s.checkLimits(text)
}

func (s *Source) checkLimits(text string) error {
	if len(text) <= maxSentenceBytes {
		return nil
	}
	if len(text)-strings.LastIndexByte(text, '\n') > maxSentenceBytes/2 {
		return &Error{s.options.Name, s.line + strings.Count(text, "\n"),
			fmt.Sprintf("found a line with no end; expected tagged text, in sentences of at most %d MiB", maxSentenceBytes>>20)}
	}
	return &Error{s.options.Name, s.line,
		fmt.Sprintf("found no sentence end in %d MiB; expected tagged text with its sentences marked", maxSentenceBytes>>20)}
}

func (s *Source) handOver(c *Chunk, size int) {
	whole := c.buffer[:size]
	s.rest = append(s.rest, c.buffer[size:]...)
	c.name, c.line, c.layout = s.options.Name, s.line, s.layout
	if s.options.Borrow {
		c.text = borrow(whole)
	} else {
		c.text = string(whole)
	}
	s.line += bytes.Count(whole, []byte{'\n'})
}

func borrow(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
