package read

import (
	"errors"
	"fmt"
	"io/fs"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

// An Error is a fault in the input. Its Kind may be one of the errors below, a DocumentError, textfile.ErrEncoding or textfile.ErrNotText.
type Error = core.InputError

// Unreadable returns the error for a file that could not be opened or read.
func Unreadable(file string, cause error) *Error {
	message := cause.Error()
	if pathErr := (*fs.PathError)(nil); errors.As(cause, &pathErr) {
		message = pathErr.Err.Error()
	}
	return &Error{File: file, Message: message, Kind: cause}
}

// The kinds of fault that an option mends.
var (
	ErrFormat   = errors.New("the input is not in the format that was named or recognised")
	ErrTagset   = errors.New("the input's tagset cannot be recognised")
	ErrNoTagger = core.ErrNoTagger
)

// A DocumentError says that the input is markup, a table or some other document, whose text must first be extracted.
type DocumentError struct{ Format string }

func (d DocumentError) Error() string { return "the input is a document in the format " + d.Format }

// errorf returns an error at the current line.
func (l *lines) errorf(format string, args ...any) *Error {
	return l.errorAt(l.number, format, args...)
}

// errorAt returns an error at some line.
func (l lines) errorAt(line int, format string, args ...any) *Error {
	return &Error{File: l.name, Line: line, Message: fmt.Sprintf(format, args...)}
}

// checkEncoding returns an error if the text after the current line is not UTF-8.
func (l *lines) checkEncoding(text string) *Error {
	if utf8.ValidString(text) {
		return nil
	}
	return ofKind(textfile.ErrEncoding, l.errorAt(l.number+textfile.BadLine(text), "%v", textfile.ErrEncoding))
}

// ofKind gives an error its kind.
func ofKind(kind error, e *Error) *Error {
	e.Kind = kind
	return e
}
