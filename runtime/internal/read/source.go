// Package read turns tagged text into sentences, and raw text too if it is given a tagger.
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

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

const (
	// firstReadBytes keeps a reader of one sentence cheap. Reads grow to chunkBytes as long as the input fills them.
	firstReadBytes = 4 << 10
	// chunkBytes is small enough for a chunk and its output to stay in a core's cache.
	chunkBytes = 64 << 10
	// rawChunkBytes is the same for raw text, whose output is some fifteen times its size.
	rawChunkBytes = 8 << 10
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
	// The sentence must also be parsed before its decoder starts another chunk.
	Borrow bool
	// EveryLine gives each line a sentence or an error, without waiting for the next. See CheckEveryLine.
	EveryLine bool

	// Tagger reads raw text, and fills in what tagged text lacks. It may be nil.
	Tagger *core.Tagger
	// Retag has the tagger tag all words afresh.
	Retag bool
	// Offsets gives each token of raw text its TokenRange.
	Offsets bool
}

// A Source cuts one input into chunks.
type Source struct {
	text       io.Reader
	options    Options
	recogniser recogniser
	layout     *layout   // nil until recognised
	rest       []byte    // read, but not yet part of a whole sentence
	line       int       // the number of rest's first line
	readBytes  int       // the size of the next read
	ended      error     // why text has no more
	place      textPlace // where rest starts, if it is raw text
	passages   []passage // of the text that was last cut, in the storage of its chunk
}

// NewSource returns a source that reads r, however it was saved.
func NewSource(r io.Reader, options Options) *Source {
	s := &Source{
		text: textfile.NewReader(r), options: options, line: 1, readBytes: firstReadBytes, place: startOfText,
		recogniser: recogniser{options: options, format: formatNamed(options.Format)},
	}
	if options.Offsets {
		s.text = textfile.NewCountingReader(r)
	}
	return s
}

// UseTagger gives a source that has not started a tagger, unless it has one.
func (s *Source) UseTagger(t *core.Tagger) {
	if s.options.Tagger == nil && s.layout == nil {
		s.options.Tagger, s.recogniser.options.Tagger = t, t
	}
}

// ReadSmall starts an input that is no pipe, and reports whether it is so small that it has all been read.
// If so, all that is left to do is one call of Next with the same chunk.
func (s *Source) ReadSmall(c *Chunk) bool {
	c.buffer = slices.Grow(c.buffer[:0], firstReadBytes)
	for s.ended == nil && len(c.buffer) < firstReadBytes {
		n, err := s.text.Read(c.buffer[len(c.buffer):firstReadBytes])
		c.buffer, s.ended = c.buffer[:len(c.buffer)+n], err
	}
	if IsEnd(s.ended) && !s.options.EveryLine {
		s.rest = c.buffer // safe to share, since the one chunk will leave no rest
		return true
	}
	s.rest = slices.Clone(c.buffer)
	return false
}

// Next fills c with the next sentences, and returns io.EOF when there are none. It returns as
// soon as it has a whole sentence, so that a pipe is answered without waiting for more.
func (s *Source) Next(c *Chunk) error {
	buffer := append(c.buffer[:0], s.rest...)
	s.rest, s.passages = s.rest[:0], c.passages[:0]
	for searched := 0; ; {
		hasLine := s.options.EveryLine && searched == 0 && bytes.IndexByte(buffer, '\n') >= 0
		if s.ended == nil && !hasLine {
			buffer = s.readMore(buffer)
		}
		c.buffer = buffer
		// Searching an outsized sentence again after each small read would take quadratic time.
		if s.ended == nil && searched > outsizedBytes && len(buffer) < min(2*searched, maxSentenceBytes+1) {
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

// readMore reads once. The buffer gets at most one byte more than the longest sentence.
func (s *Source) readMore(buffer []byte) []byte {
	if s.layout != nil && s.layout.format.isRaw {
		s.readBytes = min(s.readBytes, rawChunkBytes)
	}
	more := max(s.readBytes-len(buffer), len(buffer), s.readBytes/2)
	buffer = slices.Grow(buffer, more)
	room := buffer[len(buffer):min(len(buffer)+more, maxSentenceBytes+1)]
	n, err := s.text.Read(room)
	s.ended = err
	if 2*n > len(room) {
		s.readBytes = min(4*s.readBytes, chunkBytes)
	}
	return buffer[:len(buffer)+n]
}

// wholeSentences returns how much of text can be decoded now, or why no more will be.
func (s *Source) wholeSentences(text string) (size int, err error) {
	atEnd := IsEnd(s.ended) && len(text) <= maxSentenceBytes
	if s.options.EveryLine && !s.recogniser.settled {
		size = s.recogniseFirstLine(text, atEnd)
	} else {
		size, err = s.recogniseAndCut(text, atEnd)
	}
	if err == nil && s.layout != nil && s.layout.format.isRaw {
		size, err = s.cutPassages(text, atEnd)
	}
	switch {
	case err != nil:
		return 0, err
	case size > 0:
		return size, nil
	case atEnd:
		return 0, io.EOF
	case len(text) > maxSentenceBytes:
		return 0, s.tooLong(text)
	case s.ended == nil || errors.As(s.ended, new(*fs.PathError)) || errors.As(s.ended, new(*Error)):
		return 0, s.ended
	}
	return 0, fmt.Errorf("%s: %w", s.options.Name, s.ended)
}

func (s *Source) recogniseAndCut(text string, atEnd bool) (size int, err error) {
	if !s.recogniser.settled {
		found, refusal := s.recogniser.recognise(text, s.line, atEnd)
		if refusal != nil {
			return 0, refusal.orNotText()
		}
		s.layout = found
	}
	switch {
	case s.layout == nil || s.layout.format.isRaw:
		return 0, nil
	case atEnd:
		return len(text), nil
	}
	return s.layout.format.cut(text), nil
}

func (s *Source) recogniseFirstLine(text string, atEnd bool) (size int) {
	size = strings.IndexByte(text, '\n') + 1
	if size == 0 && atEnd {
		size = len(text)
	}
	if size > 0 {
		s.layout = s.recogniser.recogniseLine(text[:size], s.line)
	}
	return size
}

func (s *Source) tooLong(text string) error {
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
	c.name, c.line, c.layout, c.everyLine = s.options.Name, s.line, s.layout, s.options.EveryLine
	c.tagging = tagging{s.options.Tagger, s.options.Retag, s.options.Offsets}
	c.place, c.passages = s.place, s.passages
	if s.layout.format.isRaw {
		s.place.pass(borrow(whole), s.options.Offsets)
	}
	c.borrowed = s.options.Borrow
	if c.borrowed {
		c.text = borrow(whole)
		c.arena.Reuse()
	} else {
		c.text = string(whole)
	}
	s.line += bytes.Count(whole, []byte{'\n'})
}

func borrow(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
