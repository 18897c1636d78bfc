package search

import (
	"bufio"
	"cmp"
	"io"
	"regexp"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// An Output says where and how to print.
type Output struct {
	To       io.Writer
	Format   string
	Limit    int  // 0 for the default
	Terminal bool // so no control character of the corpus is printed
	Colour   bool
}

// A writer keeps its first error, which each later call returns.
type writer struct {
	Output
	buffer *bufio.Writer
}

func newWriter(o Output) *writer { return &writer{o, bufio.NewWriterSize(o.To, 64<<10)} }

// text prints lines that may hold anything from the corpus.
func (w *writer) text(lines string) error {
	if w.Terminal {
		lines = betweenBreaks.ReplaceAllStringFunc(strings.ReplaceAll(lines, "\r\n", "\n"), tools.Visible)
	}
	return w.safeText([]byte(lines))
}

var betweenBreaks = regexp.MustCompile(`[^\t\n]+`)

// safeText prints lines whose only control characters are our own.
func (w *writer) safeText(lines []byte) error {
	_, err := w.buffer.Write(lines)
	if w.Terminal { // somebody is waiting for each line
		return w.buffer.Flush()
	}
	return err
}

// close prints what was found before any error, and returns the first error.
func (w *writer) close(err error) error { return cmp.Or(err, w.buffer.Flush()) }
