// Package documents finds the text and metadata in web pages, XML, office files, books and tables.
package documents

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/textfile"
)

// The limits keep a damaged or hostile file from taking much time or memory.
const (
	maxPiece     = 4 << 20   // a row, or a paragraph or tag of XML
	maxWhole     = 32 << 20  // a file that cannot stream
	maxUnpacked  = 128 << 20 // the members of an archive that are read
	maxDepth     = 512       // of XML; the HTML library has the same
	maxTitleRows = 20        // above a table's header
	partBytes    = 32 << 10  // a longer document is handed on in parts
)

// Options name a table's columns. The defaults are text and id.
type Options struct{ TextColumn, IDColumn string }

var readers = map[string]func(*file) error{
	"html": readHTML, "xml": readXML, "markdown": readMarkdown, "docx": readDocx, "odt": readODT, "epub": readEPUB,
	"pdf": readPDF, "gutenberg": readGutenberg, "csv": readTable, "tsv": readTable, "jsonl": readJSONLines,
}

// Extract yields a file's documents, in parts of whole paragraphs. It goes on after a bad row; any other error ends it.
func Extract(source corpus.File, options Options) iter.Seq2[corpus.Part, error] {
	options.TextColumn, source.Name = cmp.Or(options.TextColumn, "text"), textfile.Compose(source.Name)
	return func(yield func(corpus.Part, error) bool) {
		f := &file{File: source, Options: options, yield: yield}
		if err := readers[f.Format](f); err != nil {
			f.report(err)
		}
	}
}

// A file is one input while it is read.
type file struct {
	corpus.File
	Options
	line    int // 0 where the format has no lines
	yield   func(corpus.Part, error) bool
	stopped bool          // the caller wants no more
	inFile  func(int) int // of the book in hand; see corpus.Part
}

func (f *file) report(err error) {
	if hasPlace := errors.As(err, new(*textfile.EncodingError)); !hasPlace && f.line > 0 {
		err = fmt.Errorf("%s:%d: %w", f.Name, f.line, err)
	} else if !hasPlace {
		err = fmt.Errorf("%s: %w", f.Name, err)
	}
	f.stopped = f.stopped || !f.yield(corpus.Part{}, err)
}

// send yields a document's text, or some paragraphs of it.
func (f *file) send(document *core.Document, text string) {
	text = strings.TrimRightFunc(text, unicode.IsSpace) // only there, so that offsets count from its start
	for more := true; more && !f.stopped; more = text != "" {
		length := len(text)
		if i := strings.Index(text[min(length, partBytes):], "\n\n"); i >= 0 {
			length = partBytes + i
		}
		f.stopped = !f.yield(corpus.Part{Document: document, Text: text[:length], Line: max(f.line, 1), InFile: f.inFile}, nil)
		text = strings.TrimPrefix(text[length:], "\n\n")
	}
}

// A limitedReader fails once more than its limit has been read. Setting used to 0 starts a new count.
type limitedReader struct {
	source      io.Reader
	what        string
	used, limit int
}

func (l *limitedReader) Read(p []byte) (int, error) {
	if l.used > l.limit {
		return 0, fmt.Errorf("%s is larger than the limit of %d MiB", l.what, l.limit>>20)
	}
	n, err := l.source.Read(p[:min(len(p), partBytes)])
	l.used += n
	return n, err
}

func readWhole(r io.Reader) ([]byte, error) {
	return io.ReadAll(&limitedReader{source: r, what: "the file", limit: maxWhole})
}

func (f *file) decoded() io.Reader { return textfile.Decode(f.Content, f.Name, f.Encoding) }

// withField adds a field, or replaces the one whose key is the same in any case. An empty value changes nothing.
func withField(meta []core.Field, key, value string) []core.Field {
	if key, value = tidy(key), tidy(value); key == "" || value == "" {
		return meta
	}
	if i := slices.IndexFunc(meta, func(old core.Field) bool { return strings.EqualFold(old.Key, key) }); i >= 0 {
		meta[i].Value = value
		return meta
	}
	return append(meta, core.Field{Key: key, Value: value})
}

// credits is the metadata of a work: its first title, all its authors, and its first date.
func credits(titles, authors, dates []string) []core.Field {
	meta := withField(nil, "title", cmp.Or(titles...))
	meta = withField(meta, "author", strings.Join(slices.Compact(authors), "; "))
	return withField(meta, "date", cmp.Or(dates...))
}

func tidy(text string) string { return textfile.Compose(strings.TrimSpace(text)) }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
