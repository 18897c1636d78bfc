// Package textfile reads text files however they were saved, and writes them whole or not at all.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
)

// NewReader returns the text of r as UTF-8 with LF line ends and no byte-order mark.
//
// It undoes gzip, UTF-16, CRLF and lone CR. A byte that is not part of a UTF-8 character is
// read as Windows-1252, which includes Latin-1's letters. Text is passed on as it arrives,
// so r may be a pipe that waits for an answer. Other archives and documents give an error that names them.
// Only io.EOF itself ends the text. An error that wraps it is returned as one that does not.
func NewReader(r io.Reader) io.Reader { return &lazyReader{source: strictEnd{r}} }

// NewCountingReader is NewReader for a caller who counts characters. It puts a space for each one that
// NewReader drops, other than a byte-order mark at the very start, so offsets in its text are those in the file.
func NewCountingReader(r io.Reader) io.Reader {
	return &lazyReader{source: strictEnd{r}, keepCount: true}
}

// ErrNotText is wrapped by the error for an archive, a PDF or office document, or binary data.
var ErrNotText = errors.New("the file is not plain text")

type notText string

func (n notText) Error() string { return "the file is " + string(n) }
func (notText) Unwrap() error   { return ErrNotText }

// strictEnd keeps a failure such as "connection lost: EOF" from passing for the end of the input.
type strictEnd struct{ source io.Reader }

func (s strictEnd) Read(p []byte) (int, error) {
	n, err := s.source.Read(p)
	if err != io.EOF && errors.Is(err, io.EOF) {
		err = cutShort{err}
	}
	return n, err
}

// A cutShort is all that its cause is, except that it is io.ErrUnexpectedEOF in place of io.EOF.
type cutShort struct{ cause error }

func (c cutShort) Error() string      { return c.cause.Error() }
func (c cutShort) As(target any) bool { return errors.As(c.cause, target) }

func (c cutShort) Is(target error) bool {
	return target == io.ErrUnexpectedEOF || target != io.EOF && errors.Is(c.cause, target)
}

// ReadFile returns a file's text as NewReader gives it, or an error if that is over limit bytes.
func ReadFile(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	text, err := ReadAll(file, limit)
	if err != nil && !errors.As(err, new(*os.PathError)) {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return text, err
}

// ReadAll is ReadFile for a reader.
func ReadAll(r io.Reader, limit int) (string, error) {
	text, err := io.ReadAll(io.LimitReader(NewReader(r), int64(limit)+1))
	if err != nil {
		return "", err
	}
	if len(text) > limit {
		return "", fmt.Errorf("the file is larger than the limit of %d bytes", limit)
	}
	return string(text), nil
}

// lazyReader looks at the first bytes only when it is first read, so that NewReader never blocks.
type lazyReader struct {
	source    io.Reader
	keepCount bool
	buffer    *bufio.Reader // of the source, until the text ends
	text      *cleanReader
	err       error
}

// spareBuffers are those of readers that have ended. Without them, small files make twice their size in garbage.
var spareBuffers = sync.Pool{New: func() any { return bufio.NewReader(nil) }}

func (l *lazyReader) Read(p []byte) (int, error) {
	if l.text == nil && l.err == nil {
		l.buffer = spareBuffers.Get().(*bufio.Reader)
		l.buffer.Reset(l.source)
		l.text, l.err = unwrap(l.buffer)
	}
	if l.err != nil {
		return 0, l.err
	}
	l.text.keepCount = l.keepCount
	n, err := l.text.Read(p)
	if err != nil {
		l.buffer.Reset(nil)
		spareBuffers.Put(l.buffer)
		l.buffer, l.text, l.err = nil, nil, err
	}
	return n, err
}

// maxGzipLayers allows for a file compressed twice by mistake, and stops one that holds itself.
const maxGzipLayers = 2

func unwrap(buffered *bufio.Reader) (*cleanReader, error) {
	for layers := 0; ; layers++ {
		start, err := peekSignature(buffered)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if !bytes.Equal(start, []byte{0x1f, 0x8b}) {
			start, _ = buffered.Peek(buffered.Buffered()) // no more than has arrived
			if err := refuseOtherFormats(start); err != nil {
				return nil, err
			}
			if order, ok := utf16Order(start); ok {
				return &cleanReader{source: &utf16Reader{source: buffered, order: order}}, nil
			}
			return &cleanReader{source: buffered}, nil
		}
		if layers == maxGzipLayers {
			return nil, errors.New("the file is compressed too many times over")
		}
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, explainGzip(err)
		}
		buffered = bufio.NewReader(gzipReader{unzipped})
	}
}

// peekSignature returns the first two bytes. After a lone line end it does not wait, since the writer may want a reply first.
func peekSignature(r *bufio.Reader) ([]byte, error) {
	first, err := r.Peek(1)
	if err != nil || first[0] == '\n' && r.Buffered() == 1 {
		return first, err
	}
	return r.Peek(2)
}

// gzipReader says what its errors are about: a file cut short would otherwise give only "unexpected EOF".
type gzipReader struct{ *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = explainGzip(err)
	}
	return n, err
}

func explainGzip(err error) error {
	if errors.As(err, new(*os.PathError)) || errors.Is(err, errDamagedGzip) {
		return err
	}
	return fmt.Errorf("%w: %w", errDamagedGzip, err)
}

var errDamagedGzip = errors.New("damaged gzip file")

// otherFormats are the first bytes of files that people take for text.
var otherFormats = []struct{ signature, advice string }{
	{"PK\x03\x04", "a zip archive or an office document; unpack it, or save it as plain text"},
	{"\xd0\xcf\x11\xe0", "an office document; save it as plain text"},
	{"%PDF-", "a PDF document; save it as plain text"},
	{"{\\rtf", "an RTF document; save it as plain text"},
	{"BZh91AY&SY", "compressed with bzip2; unpack it with bzcat"},
	{"\xfd7zXZ\x00", "compressed with xz; unpack it with xzcat"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it with zstdcat"},
	{"\xff\xfe\x00\x00", "in UTF-32; save it as UTF-8"},
	{"\x00\x00\xfe\xff", "in UTF-32; save it as UTF-8"},
}

func refuseOtherFormats(start []byte) error {
	for _, format := range otherFormats {
		if bytes.HasPrefix(start, []byte(format.signature)) {
			return notText(format.advice)
		}
	}
	return nil
}
