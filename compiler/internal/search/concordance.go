package search

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// contextColumns is how much text a concordance shows on each side of a match.
const contextColumns = 30

// A concordance prints a line for each match, with the first matched words one under another.
type concordance struct {
	out        *writer
	fields     int  // to show
	whole      bool // sentences are not cut short, and so not aligned
	labelWidth int  // of the widest so far
	text       []byte
}

// label returns a line's place and its document's fields, and makes room for them. The words' fields come after the text.
func (c *concordance) label(l line) (text string, width int) {
	const lineDigits = 4 // keeps the column still through a file of a usual length
	text = l.place()
	for i, f := range l.fields[:c.fields] {
		if f.node == ofDocument {
			text += "  " + l.value(l.match, i)
		}
	}
	text = tools.Visible(text)
	width = tools.Columns(text)
	c.labelWidth = max(c.labelWidth, width+max(0, lineDigits-len(strconv.Itoa(l.line))))
	return text, width
}

func (c *concordance) print(l line) error {
	label, width := c.label(l)
	pieces, gap := l.pieces(l.match), 2
	if !c.whole {
		shorten(pieces, contextColumns, firstColumns, lastColumns)
		gap += c.labelWidth - width + max(0, contextColumns-tools.Columns(pieces[0]))
	}
	c.text = append(append(c.text[:0], label...), strings.Repeat(" ", gap)...)
	c.text = appendMarked(c.text, pieces, c.out.Colour)
	for i, f := range l.fields[:c.fields] {
		if f.node != ofDocument {
			c.text = append(append(c.text, '\t'), tools.Visible(l.value(l.match, i))...)
		}
	}
	c.text = append(c.text, '\n')
	return c.out.safeText(c.text)
}

func (*concordance) finish(bool) error { return nil }

// rows is the table that has a row for each match.
type rows struct {
	*table
	standard, all int // how many fields every table has, and this one
	cells         []string
}

// newRows returns the fields that it prints too.
func newRows(q *Query, more []Field, out *writer) (*rows, []Field) {
	var fields []Field
	for node := range q.Names {
		for _, name := range []string{"id", "token", "lemma", "upos", "label"} {
			fields = append(fields, q.newField(node, name))
		}
	}
	columns := slices.Concat(textColumns("file", "line", "sentence"), headings(fields), textColumns("text", "doc.id", "left", "match", "right"))
	more = slices.DeleteFunc(slices.Clone(more), func(f Field) bool { return slices.Contains(columns, column{Heading: f.heading}) })
	return &rows{table: newTable(out, append(columns, headings(more)...)), standard: len(fields), all: len(fields) + len(more)}, append(fields, more...)
}

func (r *rows) print(l line) error {
	left, match, right := l.sides(l.match)
	r.cells = l.appendValues(append(r.cells[:0], l.file, strconv.Itoa(l.line), l.id), l.match, r.all)
	r.cells = slices.Insert(r.cells, 3+r.standard, l.text, metadata(l.document, "id"), left, match, right)
	return r.row(r.cells)
}

func (*rows) finish(bool) error { return nil }
