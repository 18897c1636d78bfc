package draw

import (
	"fmt"
	"io"
)

// maxDocumentBytes is some five thousand sentences, more than a viewer can show.
const maxDocumentBytes = 64 << 20

// A Document stacks images into one SVG file. It holds them until Flush, because the file starts with its size.
type Document struct {
	body          []byte
	width, height int
}

// Add puts an image under the others.
func (d *Document) Add(image Image) error {
	if len(d.body)+len(image.content) > maxDocumentBytes {
		return fmt.Errorf("the picture would take over %d MB; draw fewer sentences, or use --to tree", maxDocumentBytes>>20)
	}
	d.body = image.appendTo(fmt.Appendf(d.body, `<svg y="%d"`, d.height))
	d.width, d.height = max(d.width, image.width), d.height+image.height
	return nil
}

// Flush writes the images so far as one file, and starts afresh. With none, it writes nothing.
func (d *Document) Flush(out io.Writer) error {
	if len(d.body) == 0 {
		return nil
	}
	_, err := fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"`+
		` font-family="Helvetica,Arial,'Liberation Sans',sans-serif" text-anchor="middle">`+"\n"+
		`<rect class="paper" width="%[1]d" height="%[2]d" rx="8" fill="%[3]s"/>`+"\n%[4]s</svg>\n", d.width, d.height, paperColour, d.body)
	*d = Document{}
	return err
}
