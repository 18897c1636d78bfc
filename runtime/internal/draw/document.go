package draw

import (
	"bytes"
	"fmt"
	"io"
)

// maxDocumentBytes is some five thousand sentences, more than a viewer can show.
const maxDocumentBytes = 64 << 20

// A Document stacks the sentences that [SVG] prints into one SVG file. It holds them until
// Flush, because the file starts with its size.
type Document struct {
	out       io.Writer
	sentences []byte
}

// NewDocument returns a document that is written to out.
func NewDocument(out io.Writer) *Document { return &Document{out: out} }

// Write takes what SVG printed.
func (d *Document) Write(p []byte) (int, error) {
	if len(d.sentences)+len(p) > maxDocumentBytes {
		return 0, fmt.Errorf("the picture would take over %d MB; draw fewer sentences, or use --to tree", maxDocumentBytes>>20)
	}
	d.sentences = append(d.sentences, p...)
	return len(p), nil
}

// Flush writes the sentences so far as one file, and starts afresh. With none, it writes nothing.
func (d *Document) Flush() error {
	if len(d.sentences) == 0 {
		return nil
	}
	var body []byte
	width, height := 0, 0
	for sentence := range bytes.Lines(d.sentences) {
		var w, h int
		if _, err := fmt.Fscanf(bytes.NewReader(sentence), sentenceStart, &w, &h); err != nil {
			return fmt.Errorf("reading the size of a sentence's picture: %w", err)
		}
		body = fmt.Appendf(body, `<svg y="%d"%s`, height, sentence[len("<svg"):])
		width, height = max(width, w), height+h
	}
	d.sentences = d.sentences[:0]
	_, err := fmt.Fprintf(d.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"`+
		` font-family="Helvetica,Arial,'Liberation Sans',sans-serif" text-anchor="middle">`+"\n"+
		`<rect class="paper" width="%[1]d" height="%[2]d" rx="8" fill="%[3]s"/>`+"\n%[4]s</svg>\n", width, height, paperColour, body)
	return err
}
