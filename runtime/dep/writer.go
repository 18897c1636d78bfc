package dep

import (
	"bufio"
	"io"

	"github.com/deppc/deppc/runtime/internal/write"
)

// A Writer prints sentences as a parser's command line does.
type Writer struct {
	out     *bufio.Writer
	printer write.Printer
	page    write.Page
	ids     write.Numberer
	finish  func() error
}

// NewWriter returns a writer of a format that the --to flag takes, such as conllu, json or a.
func NewWriter(w io.Writer, format string) (*Writer, error) {
	f, err := write.Lookup(format)
	if err != nil {
		return nil, err
	}
	text, finish := f.Frame(w)
	out := bufio.NewWriterSize(text, 64<<10)
	return &Writer{out: out, printer: f.NewPrinter(), finish: finish}, nil
}

// Write prints a sentence. Its text may wait in a buffer until Flush.
func (w *Writer) Write(s *Sentence) error {
	w.page.Reset()
	w.page.Print(w.printer, s)
	_, err := w.out.Write(w.ids.Settle(&w.page))
	return err
}

// Flush writes out what is buffered. Call it after the last sentence.
// In the svg format, each call writes one whole picture, of the sentences since the last.
func (w *Writer) Flush() error {
	if err := w.out.Flush(); err != nil {
		return err
	}
	return w.finish()
}
