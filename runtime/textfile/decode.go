package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

// ErrEncoding is the kind of error that text in some other encoding gives.
var ErrEncoding = errors.New("found bytes that are not UTF-8")

// An EncodingError is an [ErrEncoding] with its place.
type EncodingError struct {
	File string // empty if it is not known
	Line int
}

func (e *EncodingError) Unwrap() error { return ErrEncoding }

func (e *EncodingError) Error() string {
	if e.File == "" {
		return fmt.Sprintf("line %d: %v", e.Line, ErrEncoding)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, ErrEncoding)
}

// ErrNotText is the kind of error that an archive or other binary data gives.
var ErrNotText = errors.New("the file is not plain text")

// Decode returns the text of a file as a [Reader] does, with no byte-order mark. Bytes that are not UTF-8 end it with an *EncodingError.
func Decode(r io.Reader, file, encodingName string) io.Reader {
	marks := runes.Remove(runes.Predicate(func(r rune) bool { return r == '\ufeff' }))
	text := transform.NewReader(&Reader{Source: r, Encoding: encodingName}, transform.Chain(encoding.UTF8Validator, marks))
	return &lineCounter{text, EncodingError{file, 1}}
}

// lineCounter gives the errors of a text their place.
type lineCounter struct {
	text  io.Reader
	place EncodingError
}

func (l *lineCounter) Read(p []byte) (int, error) {
	n, err := l.text.Read(p)
	l.place.Line += bytes.Count(p[:n], []byte{'\n'})
	if errors.Is(err, encoding.ErrInvalidUTF8) {
		return n, &l.place
	}
	return n, inFile(l.place.File, err)
}

// inFile puts a file's name before an error from reading it, unless the error has the name or is io.EOF.
func inFile(file string, err error) error {
	if err == nil || err == io.EOF || file == "" || errors.As(err, new(*fs.PathError)) { //nolint:errorlint // an error that wraps EOF is a failure
		return err
	}
	return fmt.Errorf("%s: %w", file, err)
}

// ReadFile returns a file's text as [Decode] gives it, or an error if that is over limit bytes.
func ReadFile(path string, limit int) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it is only read
	return readAll(file, path, limit)
}

// ReadAll is ReadFile for a reader.
func ReadAll(r io.Reader, limit int) (string, error) { return readAll(r, "", limit) }

func readAll(r io.Reader, file string, limit int) (string, error) {
	var text strings.Builder
	_, err := io.Copy(&text, io.LimitReader(&Reader{Source: r}, int64(limit)+1))
	if err == nil && text.Len() > limit {
		err = fmt.Errorf("the file is larger than the limit of %d bytes", limit)
	}
	if err != nil {
		return "", inFile(file, err)
	}
	if line := BadLine(text.String()); line > 0 {
		return "", &EncodingError{file, line}
	}
	return strings.ReplaceAll(text.String(), ByteOrderMark, ""), nil
}

// BadLine returns the number of the first line of text that is not UTF-8, from 1, or else 0.
func BadLine(text string) (number int) {
	for line := range strings.Lines(text) {
		number++
		if !utf8.ValidString(line) {
			return number
		}
	}
	return 0
}
