// Package textfile reads text files however they were saved, and writes them whole or not at all.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ByteOrderMark opens some files, and so is also found where files were joined.
const ByteOrderMark = "\ufeff"

// A Reader undoes gzip, an encoding and CR line ends. It passes text on as it arrives, so its source may be a pipe
// that waits for an answer. Bytes that should be UTF-8 pass unchecked, unlike those of [Decode].
type Reader struct {
	Source   io.Reader
	Encoding string // of a source with no byte-order mark, as htmlindex names it; UTF-8 if empty
	// KeepCount keeps every character in its place: the CR of CRLF becomes a space, and UTF-8's byte-order mark stays.
	KeepCount bool

	text *bufio.Reader
}

// Read implements io.Reader. Only io.EOF itself ends the text: an error that wraps it is returned as one that does not.
func (r *Reader) Read(p []byte) (n int, err error) {
	if r.text == nil {
		err = r.start()
	}
	if err == nil {
		n, err = r.text.Read(p)
	}
	if bytes.IndexByte(p[:n], '\r') >= 0 {
		n = r.mendLineEnds(p[:n])
	}
	if err != io.EOF && errors.Is(err, io.EOF) { //nolint:errorlint // an error that wraps EOF is a failure
		err = cutShort{err}
	}
	return n, err
}

func (r *Reader) start() error {
	named, err := LookupEncoding(r.Encoding)
	if err != nil {
		return err
	}
	text, err := Unpack(r.Source)
	if err != nil {
		return err
	}
	switch {
	case startsWith(text, ByteOrderMark):
		if !r.KeepCount {
			_, _ = text.Discard(len(ByteOrderMark)) // it has arrived
		}
	case startsWith(text, "\xff\xfe") && !startsWith(text, "\xff\xfe\x00\x00"), startsWith(text, "\xfe\xff"): // UTF-16, and not 32
		text = bufio.NewReader(transform.NewReader(text, unicode.BOMOverride(transform.Nop)))
	case named != unicode.UTF8:
		text = bufio.NewReader(named.NewDecoder().Reader(text))
	}
	r.text = text
	return nil
}

// startsWith waits for more than the first byte only if that fits, since the writer may want a reply first.
func startsWith(r *bufio.Reader, signature string) bool {
	start, _ := r.Peek(1)
	if len(start) > 0 && start[0] == signature[0] {
		start, _ = r.Peek(len(signature))
	}
	return string(start) == signature
}

// mendLineEnds puts LF for CRLF and CR, and returns the text's new length.
func (r *Reader) mendLineEnds(text []byte) int {
	kept := text[:0]
	for i, b := range text {
		if b == '\r' {
			switch beforeLF := bytes.HasPrefix(text[i:], []byte("\r\n")) || i+1 == len(text) && startsWith(r.text, "\n"); {
			case !beforeLF:
				b = '\n'
			case r.KeepCount:
				b = ' '
			default:
				continue
			}
		}
		kept = append(kept, b)
	}
	return len(kept)
}

// LookupEncoding returns the encoding that htmlindex knows by a name, and UTF-8 for an empty one.
func LookupEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return unicode.UTF8, nil
	}
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement { // which stands for those that it cannot read
		return nil, fmt.Errorf("unknown encoding %q; expected a name such as windows-1252, latin1, macintosh, koi8-r or utf-16le", name)
	}
	return found, nil
}

// Unpack returns the bytes of r, with gzip undone if they are compressed.
func Unpack(r io.Reader) (*bufio.Reader, error) {
	stored := bufio.NewReader(&lastingError{Reader: r})
	if !startsWith(stored, "\x1f\x8b") {
		return stored, nil
	}
	unpacked, err := gzip.NewReader(stored)
	return bufio.NewReader(gzipReader{unpacked}), explainGzip(err)
}

// lastingError repeats a reader's error, which a look ahead would otherwise use up.
type lastingError struct {
	io.Reader
	err error
}

func (l *lastingError) Read(p []byte) (n int, err error) {
	if l.err == nil {
		n, l.err = l.Reader.Read(p)
	}
	return n, l.err
}

// gzipReader says what its errors are about: a file cut short would otherwise give only "unexpected EOF".
type gzipReader struct{ *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	if err == nil || err == io.EOF || errors.As(err, new(*fs.PathError)) { //nolint:errorlint // an error that wraps EOF is a failure
		return err
	}
	return fmt.Errorf("damaged gzip file: %w", err)
}

// A cutShort is all that its cause is, except that it is io.ErrUnexpectedEOF in place of io.EOF.
type cutShort struct{ error }

func (c cutShort) Is(target error) bool {
	return target == io.ErrUnexpectedEOF || target != io.EOF && errors.Is(c.error, target)
}
