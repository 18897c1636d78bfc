package dep

import (
	"cmp"
	"io"
	"iter"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// An InputError is a fault in the input, with its file and line.
type InputError = core.InputError

// A DocumentError is the kind of an [InputError] for markup, a table or another document, whose text the deppc command can extract.
type DocumentError = read.DocumentError

// The other kinds of [InputError], for [errors.Is].
var (
	ErrEncoding = textfile.ErrEncoding // set ReadOptions.Encoding
	ErrFormat   = read.ErrFormat       // set Format
	ErrTagset   = read.ErrTagset       // set Tagset
	ErrNoTagger = read.ErrNoTagger     // set Tagger
	ErrNotText  = textfile.ErrNotText  // the input is an archive, or other binary data
)

// ReadOptions says how to read text. With the zero value, all is recognised from the content.
type ReadOptions struct {
	Name     string // the input's name in errors
	Format   string // as for the --from flag
	Encoding string // as htmlindex names it, such as windows-1252; if empty, UTF-8 or what a byte-order mark says
	Tagset   string // a name or a path, as for the --tagset flag

	// Tagger reads raw text, and fills in the lemmas and FEATS that tagged text lacks.
	// If it is nil, [Parser.Stream] uses the parser's.
	Tagger  *Tagger
	Retag   bool // as for the --retag flag
	Offsets bool // as for the --offsets flag; each word also gets its Span, in the bytes of the text as UTF-8
}

// A Reader reads sentences of raw or tagged text, however it was saved: gzip, UTF-16, CRLF.
type Reader struct {
	source  *read.Source
	chunk   read.Chunk
	decoder read.Decoder
	err     error // ends the input
}

// NewReader returns a reader of r. A mistake in the options is returned by the first Read.
func NewReader(r io.Reader, options ReadOptions) *Reader {
	tagset, err := read.OpenTagset(options.Tagset)
	source := read.NewSource(r, read.Options{
		Name: cmp.Or(options.Name, "<input>"), Encoding: options.Encoding, Format: options.Format, Tagset: tagset,
		Tagger: options.Tagger, Retag: options.Retag, Offsets: options.Offsets, Spans: options.Offsets,
	})
	return &Reader{source: source, err: cmp.Or(err, read.CheckFormat(options.Format))}
}

// UseTagger gives a reader that has not started a tagger, unless it has one.
func (r *Reader) UseTagger(t *Tagger) { r.source.UseTagger(t) }

// Read fills s with the next sentence, and returns io.EOF when there is none.
// An error at a bad line starts with file:line; the next Read goes on after that sentence.
// Any other error is returned by every later Read.
func (r *Reader) Read(s *Sentence) error {
	for r.err == nil {
		if err := r.decoder.Next(s); !read.IsEnd(err) {
			return err
		}
		r.err = r.source.Next(&r.chunk)
		if r.err == nil {
			r.decoder.Start(&r.chunk)
		}
	}
	return r.err
}

// Err returns the error that stopped the reader for good, such as a damaged file.
// It is nil after a bad sentence, which can be passed over, and at the end of the input.
func (r *Reader) Err() error {
	if read.IsEnd(r.err) {
		return nil
	}
	return r.err
}

// Warnings returns all that was doubtful so far, for people: unmapped tags, verbs with no FEATS,
// and raw text that is markup, is in another language, or has no sentence ends.
func (r *Reader) Warnings() []string { return r.decoder.Warnings().Report() }

// All yields each sentence as a new value, or nil and an error.
// A loop that goes on after an error passes over bad sentences, and ends if no more can be read.
func (r *Reader) All() iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		for {
			s := new(Sentence)
			err := r.Read(s)
			if err != nil {
				s = nil
			}
			if read.IsEnd(err) || !yield(s, err) || r.err != nil {
				return
			}
		}
	}
}

// OpenTagset returns the tagset that ReadOptions.Tagset would name: a built-in one, or else a file.
// It returns nil for an empty name.
func OpenTagset(name string) (*tagsets.Tagset, error) { return read.OpenTagset(name) }
