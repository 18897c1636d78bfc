package dep

import (
	"bufio"
	"cmp"
	"io"

	"github.com/deppc/deppc/runtime/internal/write"
)

// A Writer prints sentences as a parser's command line does.
type Writer struct {
	buffer  *bufio.Writer
	out     write.Output
	printer write.Printer
	page    write.Page
}

// NewWriter returns a writer of a format that the --to flag takes, such as conllu, json or a.
func NewWriter(w io.Writer, format string) (*Writer, error) {
	f, err := write.Lookup(format)
	if err != nil {
		return nil, err
	}
	buffer := bufio.NewWriterSize(w, 64<<10)
	return &Writer{buffer: buffer, out: write.Output{To: buffer}, printer: f.NewPrinter()}, nil
}

// Write prints a sentence. Its text may wait in a buffer until Flush.
func (w *Writer) Write(s *Sentence) error {
	w.page.Reset()
	w.page.Print(w.printer, s)
	return w.out.Write(&w.page)
}

// Flush writes out what is buffered. Call it after the last sentence.
// In the svg format, each call writes one whole picture, of the sentences since the last.
func (w *Writer) Flush() error { return cmp.Or(w.out.Flush(), w.buffer.Flush()) }
