// Package read turns tagged text into sentences, and raw text too if it is given a tagger.
//
// A Source cuts its input into chunks of whole sentences, which is cheap and must be done in
// order. Decoders then turn chunks into sentences, as many at once as there are workers.
package read

import (
	"bytes"
	"errors"
	"io"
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
	// chunkBytes is small enough for a chunk of tagged text to stay in a core's cache.
	// Of raw text it is enough for the tagger, and then the parser, to have that cache to itself for a while.
	chunkBytes = 64 << 10
	// outsizedBytes is a sentence of thousands of words, whose answer nobody waits for on a pipe.
	outsizedBytes = 512 << 10
	// maxSentenceBytes leaves 400 bytes for each word of the longest sentence, which may be one line.
	maxSentenceBytes = 8 << 20
)

// Options says how to read one input.
type Options struct {
	Name     string          // for messages
	Encoding string          // as for a textfile.Reader
	Format   string          // recognised from the content if empty
	Tagset   *tagsets.Tagset // recognised from the content if nil
	// Borrow lets a sentence's strings point into its chunk, so that they die when it is refilled.
	// The sentence must also be parsed before its decoder starts another chunk.
	Borrow bool
	// EveryLine gives each line a sentence or an error, without waiting for the next. See CheckEveryLine.
	EveryLine bool
	// RefuseGutenberg makes such a book a DocumentError, for a caller who can take its header and licence off.
	RefuseGutenberg bool
	// IsOneOfMany has tagged text open a document, as raw text does, so that the output keeps the files apart.
	IsOneOfMany bool
	// EmptyDocuments gives a sentence with no words for a document that has none.
	EmptyDocuments bool
	// Describe, if not nil, adds to a new document's metadata. Several goroutines may call it at once.
	Describe func(d *core.Document, file string)

	// Tagger reads raw text, and fills in what tagged text lacks. It may be nil.
	Tagger *core.Tagger
	// Retag has the tagger tag all words afresh.
	Retag bool
	// Offsets gives each token of raw text its TokenRange.
	Offsets bool
	// Spans gives each word of raw text its Span, in the bytes of the text as UTF-8.
	Spans bool
}

func (o *Options) describe(fresh *core.Document) *core.Document {
	if o.Describe != nil {
		o.Describe(fresh, o.Name)
	}
	return fresh
}

// A Source cuts one input into chunks.
type Source struct {
	text       io.Reader
	options    Options
	recogniser recogniser
	layout     *layout   // nil until recognised
	rest       []byte    // read, but not yet part of a whole sentence
	readBytes  int       // the size of the next read
	ended      error     // why text has no more
	place      textPlace // where rest starts
	passages   []passage // of the text that was last cut, in the storage of its chunk
}

// NewSource returns a source that reads r, however it was saved.
func NewSource(r io.Reader, options Options) *Source {
	s := &Source{
		text:    &textfile.Reader{Source: r, Encoding: options.Encoding, KeepCount: options.Offsets || options.Spans},
		options: options, readBytes: firstReadBytes, place: startOfText,
	}
	s.recogniser.options = &s.options
	s.place.document = options.describe(&core.Document{ID: documentID(options.Name)})
	return s
}

// UseTagger gives a source that has not started a tagger, unless it has one.
func (s *Source) UseTagger(t *core.Tagger) {
	if s.options.Tagger == nil && s.layout == nil {
		s.options.Tagger = t
	}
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
		atEnd := IsEnd(s.ended) && len(buffer) <= maxSentenceBytes
		size, err := s.cut(borrow(buffer), atEnd)
		switch {
		case err != nil:
			s.ended = err
		case size > 0:
			s.handOver(c, size)
			return nil
		case len(buffer) > maxSentenceBytes:
			s.ended = s.tooLong(borrow(buffer))
		case s.ended == nil:
			continue
		case !atEnd && !errors.As(s.ended, new(*Error)):
			s.ended = Unreadable(s.options.Name, s.ended)
		}
		return s.ended
	}
}

// readMore reads once. The buffer gets at most one byte more than the longest sentence.
func (s *Source) readMore(buffer []byte) []byte {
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

// cut returns the length of the whole sentences at the start of text, once its layout is known.
func (s *Source) cut(text string, atEnd bool) (size int, err error) {
	var refusal *Error
	if s.options.EveryLine && !s.recogniser.settled {
		if end := strings.IndexByte(text, '\n'); end >= 0 {
			text, atEnd = text[:end+1], true
		} else if !atEnd || text == "" {
			return 0, nil
		}
		s.layout = s.recogniser.recogniseLine(text, s.place.line)
	} else if s.layout, refusal = s.recogniser.recognise(text, s.place.line, atEnd); refusal != nil {
		return 0, refusal
	}
	switch {
	case s.layout == nil:
		return 0, nil
	case s.layout.format.isRaw:
		if err := s.options.Tagger.Load(); err != nil {
			return 0, err
		}
		s.passages, size = appendPassages(s.passages[:0], text, s.options.Tagger, s.layout.format.mode, atEnd)
		return size, nil
	case atEnd:
		return len(text), nil
	}
	return s.layout.format.cut(text), nil
}

func (s *Source) tooLong(text string) error {
	in := lines{name: s.options.Name}
	if len(text)-strings.LastIndexByte(text, '\n') > maxSentenceBytes/2 {
		return in.errorAt(s.place.line+strings.Count(text, "\n"),
			"found a line with no end; expected tagged text, in sentences of at most %d MiB", maxSentenceBytes>>20)
	}
	return in.errorAt(s.place.line, "found no sentence end in %d MiB; expected tagged text with its sentences marked", maxSentenceBytes>>20)
}

func (s *Source) handOver(c *Chunk, size int) {
	whole := c.buffer[:size]
	s.recogniser.handOn(borrow(whole))
	s.rest = append(s.rest, c.buffer[size:]...)
	c.line, c.document, c.passages = s.place.line, s.place.document, s.passages
	c.isFirst = !s.place.hasWords && !s.layout.format.isRaw
	if s.layout.format.isRaw {
		blankByteOrderMarks(whole)
		start := s.place
		c.passages[0].place = &start
		s.place.pass(borrow(whole), s.options.Offsets)
	} else if c.isFirst {
		s.place.hasWords = len(bytes.TrimSpace(whole)) > 0
	}
	c.fill(whole, s.layout, &s.options)
	c.lastOpening = 0
	if last, offset := lastDocument(s.layout.format, c.text); last != nil {
		s.place.document, c.lastOpening = s.options.describe(last), c.line+strings.Count(c.text[:offset], "\n")
	}
	c.lastDocument = s.place.document
	s.place.line += strings.Count(c.text, "\n")
}

func borrow(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
