package search

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// A table prints rows as tsv, csv, json or html.
type table struct {
	out      *writer
	title    string // of a page
	headings []string
	numeric  []string // the headings of the columns that hold numbers
}

// byteOrderMark tells a spreadsheet that a file is UTF-8.
const byteOrderMark = "\uFEFF"

// start prints the headings. Its error is kept for the next call.
func (t *table) start() {
	switch t.out.Format {
	case "json":
	case "html":
		_ = t.out.text(pageOpening(t.title) + "<table>\n" + t.htmlRow("th", t.headings))
	case "csv":
		_ = t.out.text(byteOrderMark + csvRow(t.headings))
	default:
		_ = t.out.text(tsvRow(t.headings))
	}
}

// print prints the whole table.
func (t *table) print(rows [][]string) error {
	t.start()
	for _, cells := range rows {
		if err := t.out.text(t.row(cells)); err != nil {
			return err
		}
	}
	if t.out.Format == "html" {
		return t.out.text("</table>\n" + pageEnd)
	}
	return nil
}

// row returns a row as a line. Any goroutine may call it.
func (t *table) row(cells []string) string {
	switch t.out.Format {
	case "json":
		return t.jsonRow(cells)
	case "html":
		return t.htmlRow("td", cells)
	case "csv":
		return csvRow(cells)
	}
	return tsvRow(cells)
}

// tsvRow has no quotes or escapes. No word has a tab or a line end, but a file's name may, and gets a space for it.
func tsvRow(cells []string) string {
	var line strings.Builder
	for i, cell := range cells {
		if i > 0 {
			line.WriteByte('\t')
		}
		line.WriteString(oneLine.Replace(cell))
	}
	return line.String() + "\n"
}

var oneLine = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// csvRow puts an apostrophe before a cell that a spreadsheet would take for a formula.
// It quotes semicolons too, since some spreadsheets part cells there.
func csvRow(cells []string) string {
	written := make([]string, len(cells))
	for i, cell := range cells {
		if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r＝＋－＠") == 0 {
			cell = "'" + cell
		}
		if strings.ContainsAny(cell, "\",;\t\r\n") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		written[i] = cell
	}
	return strings.Join(written, ",") + "\r\n"
}

func (t *table) jsonRow(cells []string) string {
	members := make([]string, len(cells))
	for i, cell := range cells {
		if !slices.Contains(t.numeric, t.headings[i]) {
			cell = jsonString(cell)
		}
		members[i] = jsonString(t.headings[i]) + ":" + cell
	}
	return "{" + strings.Join(members, ",") + "}\n"
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

func (t *table) htmlRow(element string, cells []string) string {
	line := "<tr>"
	for i, cell := range cells {
		class := ""
		if slices.Contains(t.numeric, t.headings[i]) {
			class = ` class="number"`
		}
		line += "<" + element + class + ">" + escape(cell) + "</" + element + ">"
	}
	return line + "</tr>\n"
}

// rows is the table that has a row for each match.
type rows struct {
	table
	fields []Field
}

func newRows(q *Query, out *writer) *rows {
	r := &rows{table: table{out: out, headings: []string{"file", "line", "sentence"}}}
	for node := range q.Names {
		for _, name := range []string{"id", "token", "lemma", "upos", "label"} {
			f := q.newField(node, name)
			r.fields, r.headings = append(r.fields, f), append(r.headings, f.heading)
		}
	}
	r.headings = append(r.headings, "text")
	r.start()
	return r
}

func (r *rows) newView() view {
	var written spelling
	var cells []string
	return func(s *sentence, matches [][]int) (entries []entry) {
		written.spell(s.Sentence)
		for _, match := range matches {
			cells = append(cells[:0], s.File, strconv.Itoa(s.StartLine), s.ID)
			for i := range r.fields {
				cells = append(cells, r.fields[i].value(s, match))
			}
			cells = append(cells, written.text)
			line := r.row(cells)
			entries = append(entries, func() error { return r.out.text(line) })
		}
		return entries
	}
}
