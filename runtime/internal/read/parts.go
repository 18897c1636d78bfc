package read

import (
	"io"
	"iter"
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// A Part is whole paragraphs of a document, as running text. It is empty for a document that has no text.
type Part struct {
	Document *core.Document // a new one opens a document
	Text     string
	Line     int                     // where it starts in its file
	InFile   func(character int) int // if not nil, gives the place there of a character of the document's text
}

// partsAhead is enough of a table's short rows to fill a chunk.
const partsAhead = 128

// A PartSource packs the parts of documents into chunks, so that a short one costs no more than a paragraph does.
type PartSource struct {
	options Options
	ready   chan extracted
	failure error // that came after the parts of the last chunk

	document *core.Document // as the last part had it
	place    textPlace
}

type extracted struct {
	Part
	err error
}

// NewPartSource starts to draw the parts on another goroutine, which ends with them or when stop is closed.
// The options must have a tagger that is loaded.
func NewPartSource(parts iter.Seq2[Part, error], options Options, stop <-chan struct{}) *PartSource {
	s := &PartSource{options: options, ready: make(chan extracted, partsAhead)}
	go func() {
		defer close(s.ready)
		for part, err := range parts {
			select {
			case s.ready <- extracted{part, err}:
			case <-stop:
				return
			}
		}
	}()
	return s
}

// Next fills c with the parts that are ready, and waits only for the first. It returns io.EOF when there are no more.
// After any other error it may be called again.
func (s *PartSource) Next(c *Chunk) error {
	c.buffer, c.passages, c.isFirst = c.buffer[:0], c.passages[:0], false
	for s.failure == nil && len(c.buffer) < chunkBytes && (len(c.buffer) == 0 || len(s.ready) > 0) {
		switch next, ok := <-s.ready; {
		case !ok:
			s.failure = io.EOF
		case next.err != nil:
			s.failure = next.err
		default:
			s.add(c, next.Part)
		}
	}
	if len(c.buffer) == 0 {
		err := s.failure
		s.failure = nil
		return err
	}
	c.fill(c.buffer, &layout{format: textFormat}, &s.options)
	return nil
}

func (s *PartSource) add(c *Chunk, part Part) {
	if part.Document != s.document {
		s.document, s.place = part.Document, startOfText
		s.place.document = s.options.describe(&core.Document{ID: part.Document.ID, Meta: slices.Clone(part.Document.Meta)})
	}
	start, first, place := len(c.buffer), len(c.passages), s.place
	c.buffer = append(append(c.buffer, blankControls(part.Text)...), "\n\n"...)
	text := borrow(c.buffer[start:])
	c.passages, _ = appendPassages(c.passages, text, s.options.Tagger, core.RunningText, true)
	s.place.pass(text, s.options.Offsets)
	place.line, place.isEmpty, place.inFile = max(part.Line, 1), !s.place.hasWords, part.InFile
	c.passages[first].place = &place
}
