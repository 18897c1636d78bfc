package search

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// contextColumns is how much text a concordance shows on each side of a match.
const contextColumns = 30

// label returns a line's place and its document's fields, and makes room for them. The words' fields come after the text.
func (l *lister) label(next line) (text string, width int) {
	const lineDigits = 4 // keeps the column still through a file of a usual length
	text = next.place()
	for i, f := range l.Fields {
		if f.node == ofDocument {
			text += "  " + next.value(next.match, i)
		}
	}
	text = tools.Visible(text)
	width = tools.Columns(text)
	l.labelWidth = max(l.labelWidth, width+max(0, lineDigits-len(strconv.Itoa(next.line))))
	return text, width
}

// showLine prints a line of a concordance, in which the first matched words are one under another.
func (l *lister) showLine(next line) error {
	label, width := l.label(next)
	pieces, gap := next.pieces(next.match), 2
	if l.Context == 0 { // whole sentences cannot be aligned
		shorten(pieces, contextColumns, firstColumns, lastColumns)
		gap += l.labelWidth - width + max(0, contextColumns-tools.Columns(pieces[0]))
	}
	l.text = append(append(l.text[:0], label...), strings.Repeat(" ", gap)...)
	l.text = appendMarked(l.text, pieces, l.out.Colour)
	for i, f := range l.Fields {
		if f.node != ofDocument {
			l.text = append(append(l.text, '\t'), tools.Visible(next.value(next.match, i))...)
		}
	}
	l.text = append(l.text, '\n')
	return l.out.safeText(l.text)
}

// startTable returns the function that prints a row for a match, and the fields that it needs.
func (l *lister) startTable(q *Query) (show func(line) error, fields []Field) {
	var standard []Field
	for node := range q.Names {
		for _, name := range []string{"id", "token", "lemma", "upos", "label"} {
			standard = append(standard, q.newField(node, name))
		}
	}
	columns := slices.Concat(textColumns("file", "line", "sentence"), headings(standard), textColumns("text", "doc.id", "left", "match", "right"))
	more := slices.DeleteFunc(slices.Clone(l.Fields), func(f Field) bool { return slices.Contains(columns, column{Heading: f.heading}) })
	table := newTable(l.out, append(columns, headings(more)...))
	var cells []string
	return func(next line) error {
		left, match, right := next.sides(next.match)
		cells = next.appendValues(append(cells[:0], next.file, strconv.Itoa(next.line), next.id), next.match, len(standard)+len(more))
		cells = slices.Insert(cells, 3+len(standard), next.text, metadata(next.document, "id"), left, match, right)
		return table.row(cells)
	}, append(standard, more...)
}
