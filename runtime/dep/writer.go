package dep

import (
	"bufio"
	"cmp"
	"io"

	"github.com/deppc/deppc/runtime/internal/draw"
	"github.com/deppc/deppc/runtime/internal/write"
)

// A Writer prints sentences as a parser's command line does.
type Writer struct {
	out     *bufio.Writer
	printer write.Printer
	page    write.Page
	ids     write.Numberer
	svg     *draw.SVG // in place of the printer
	picture draw.Document
}

// NewWriter returns a writer of a format that the --to flag takes, such as conllu, json or a.
func NewWriter(w io.Writer, format string) (*Writer, error) {
	f, err := write.Lookup(format)
	if err != nil {
		return nil, err
	}
	writer := &Writer{out: bufio.NewWriterSize(w, 64<<10), svg: f.SVG}
	if f.SVG == nil {
		writer.printer = f.NewPrinter()
	}
	return writer, nil
}

// Write prints a sentence. Its text may wait in a buffer until Flush.
func (w *Writer) Write(s *Sentence) error {
	if w.svg != nil {
		return w.picture.Add(w.svg.Draw(s))
	}
	w.page.Reset()
	w.page.Print(w.printer, s)
	_, err := w.out.Write(w.ids.Settle(&w.page))
	return err
}

// Flush writes out what is buffered. Call it after the last sentence.
// In the svg format, each call writes one whole picture, of the sentences since the last.
func (w *Writer) Flush() error { return cmp.Or(w.picture.Flush(w.out), w.out.Flush()) }
