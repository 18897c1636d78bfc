package read

import (
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Decoder turns chunks into sentences. Each worker has its own. The zero value is ready for Start.
type Decoder struct {
	// Skip, if not nil, returns the length of the whole sentences at the start of text that need not be decoded.
	// It is offered only standard CoNLL-U that is read as it stands, with its accents not yet composed, and never a document's first sentence.
	Skip func(text string, d *core.Document) int
	// Keeps, if not nil, chooses which words of such CoNLL-U are read. It must keep each sentence's first.
	Keeps func(word int, upos string) bool

	chunk   *Chunk
	layout  layout
	decoder decoder
	tags    tagWork

	lines     lines  // that are being decoded
	waiting   string // the rest of the chunk
	skippable int    // the length of its start that is known to open no document
	isChecked bool   // all the chunk is UTF-8, or its decoder will check

	document   *core.Document
	isUnopened bool // the next sentence must open the document: the first was bad, or is a file's that names none
}

// Warnings returns what was doubtful. The caller may empty it between chunks.
func (d *Decoder) Warnings() *Warnings { return &d.tags.warnings }

// Start begins a chunk. All of a decoder's chunks must have the same tagger.
func (d *Decoder) Start(c *Chunk) {
	d.tags.tagger, d.tags.retag, d.tags.offsets = c.options.Tagger, c.options.Retag, c.options.Offsets
	if c.options.Borrow && d.tags.worker != nil {
		d.tags.worker.Release()
	}
	switch {
	case c.layout.format.isRaw:
		d.decoder = &textDecoder{tagWork: &d.tags, chunk: c, passages: c.passages}
	case d.layout != *c.layout:
		d.decoder = c.layout.format.newDecoder(c.layout)
	}
	d.chunk, d.layout, d.document = c, *c.layout, c.document
	d.isUnopened = c.isFirst && (c.options.IsOneOfMany || len(c.document.Meta) > 0)
	d.lines = lines{name: c.options.Name, number: c.line - 1, work: &d.tags}
	if d.readsAsItStands() {
		d.lines.keeps = d.Keeps
	}
	d.waiting, d.skippable, d.isChecked = c.text, 0, c.layout.format.isRaw || utf8.ValidString(c.text)
}

func (d *Decoder) readsAsItStands() bool {
	return d.layout == layout{format: conlluFormat} && d.tags.tagger == nil
}

// Next reads a sentence into s, and returns io.EOF at the end of the chunk.
// After an *Error the bad sentence has been passed over, and Next may be called again.
// The sentence has words, unless Options.EveryLine or Options.EmptyDocuments asks for those with none.
func (d *Decoder) Next(s *core.Sentence) error {
	for d.lines.rest != "" || d.takeText() {
		s.Reset()
		s.File = d.lines.name
		if err := d.decode(s); err != nil {
			d.isUnopened = d.isUnopened || s.NewDocument
			s.Reset()
			return err
		}
		if o := d.chunk.options; s.Count > 0 || o.EveryLine || s.NewDocument && o.EmptyDocuments {
			if s.Count > 0 || s.NewDocument {
				s.NewDocument, d.isUnopened = s.NewDocument || d.isUnopened, false
			}
			return nil
		}
	}
	return io.EOF
}

// takeText makes ready all that is waiting, or the next sentence that is not skipped. It reports whether there is any.
func (d *Decoder) takeText() bool {
	length := len(d.waiting)
	if length == 0 {
		return false
	}
	if d.Skip != nil && d.isChecked && d.readsAsItStands() {
		length = d.skipSentences()
	}
	text := d.waiting[:length]
	d.waiting = d.waiting[length:]
	if !d.layout.format.isRaw && strings.Contains(text, textfile.ByteOrderMark) {
		text = strings.ReplaceAll(strings.TrimPrefix(text, textfile.ByteOrderMark), "\n"+textfile.ByteOrderMark, "\n") // files that were joined
	}
	if !d.layout.format.composesLate { // so that a word is the same however it was saved
		text = textfile.Compose(text)
	}
	d.lines.rest = text
	return text != ""
}

func (d *Decoder) decode(s *core.Sentence) *Error {
	if d.layout.refusal != nil {
		d.lines.rest = ""
		return d.layout.refusal
	}
	d.tags.given, d.tags.noLemma = nil, d.tags.noLemma[:0]
	before := d.lines
	err := d.decoder.decode(&d.lines, s)
	if d.layout.format.isRaw {
		return err
	}
	d.followDocument(s, before.number+1)
	if err != nil && before.number == 0 && s.Count == 0 { // not even the first word could be read
		err.Kind = ErrFormat
	}
	if !d.isChecked {
		err = cmp.Or(before.checkEncoding(before.rest[:len(before.rest)-len(d.lines.rest)]), err)
	}
	if err != nil {
		return err
	}
	return d.tags.complete(s)
}
