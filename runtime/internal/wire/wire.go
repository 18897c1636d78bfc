// Package wire writes and reads the numbers and texts of a tagger file.
package wire

import (
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf8"
)

// A Writer gathers a file's bytes.
type Writer struct{ Bytes []byte }

// Number writes one that is not negative.
func (w *Writer) Number(n int) { w.Bytes = binary.AppendUvarint(w.Bytes, uint64(n)) }

// Flag writes a yes or a no.
func (w *Writer) Flag(yes bool) {
	if yes {
		w.Number(1)
	} else {
		w.Number(0)
	}
}

// Text writes a text, or any other bytes.
func (w *Writer) Text(text string) {
	w.Number(len(text))
	w.Bytes = append(w.Bytes, text...)
}

// Texts writes a list of texts.
func (w *Writer) Texts(texts []string) {
	w.Number(len(texts))
	for _, text := range texts {
		w.Text(text)
	}
}

// A Reader reads what a Writer wrote. After its first fault, it gives zeros and empty texts.
type Reader struct {
	rest   string
	failed bool
}

// NewReader returns a reader whose texts point into data.
func NewReader(data string) *Reader { return &Reader{rest: data} }

// Check notes a fault unless ok.
func (r *Reader) Check(ok bool) {
	if !ok {
		r.failed, r.rest = true, ""
	}
}

// Failed reports whether there has been a fault.
func (r *Reader) Failed() bool { return r.failed }

// Rest returns what is still to be read.
func (r *Reader) Rest() string { return r.rest }

// Finish returns an error if there was a fault, or if bytes are left.
func (r *Reader) Finish() error {
	if r.failed || r.rest != "" {
		return errors.New("its parts do not fit together")
	}
	return nil
}

// Below reads a number that must be under a limit.
func (r *Reader) Below(limit int) int {
	if rest := r.rest; rest != "" && int(rest[0]) < min(limit, 0x80) { // as most are
		r.rest = rest[1:]
		return int(rest[0])
	}
	n := uint64(0)
	for i := 0; i < min(len(r.rest), binary.MaxVarintLen32); i++ {
		n |= uint64(r.rest[i]&0x7f) << (7 * i)
		if r.rest[i] < 0x80 && n < uint64(limit) {
			r.rest = r.rest[i+1:]
			return int(n)
		}
		if r.rest[i] < 0x80 {
			break
		}
	}
	r.Check(false)
	return 0
}

// Count reads the length of a list, each of whose items takes a byte or more.
func (r *Reader) Count() int {
	count := r.Below(len(r.rest))
	r.Check(count <= len(r.rest))
	return min(count, len(r.rest))
}

// Flag reads a yes or a no.
func (r *Reader) Flag() bool { return r.Below(2) == 1 }

// Bytes reads what Writer.Text wrote, whatever it holds.
func (r *Reader) Bytes() string {
	length := r.Count()
	text := r.rest[:length]
	r.rest = r.rest[length:]
	return text
}

// Text reads a text that is fit for a column of CoNLL-U.
func (r *Reader) Text() string {
	text := r.Bytes()
	for i := range len(text) {
		if b := text[i]; b < ' ' || b >= utf8.RuneSelf { // most texts have no such byte
			r.Check(utf8.ValidString(text[i:]) && !strings.ContainsAny(text[i:], "\t\n\r"))
			break
		}
	}
	return text
}

// Texts reads a list of texts, none of them empty.
func (r *Reader) Texts() (texts []string) {
	for range r.Count() {
		text := r.Text()
		r.Check(text != "")
		texts = append(texts, text)
	}
	return texts
}

// Checked is bytes that a Reader has passed, and that can now be read with no tests.
type Checked string

// Number reads a number.
func (c *Checked) Number() (n int) {
	rest := *c
	for i := 0; ; i++ {
		n |= int(rest[i]&0x7f) << (7 * i & 31)
		if rest[i] < 0x80 {
			*c = rest[i+1:]
			return n
		}
	}
}

// Text reads a text.
func (c *Checked) Text() string {
	length := c.Number()
	text := (*c)[:length]
	*c = (*c)[length:]
	return string(text)
}
