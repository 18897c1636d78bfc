package search

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// A column of numbers has them as text, and an empty cell where there is none.
type column struct {
	Heading string
	Numeric bool
}

func textColumns(headings ...string) (columns []column) {
	for _, heading := range headings {
		columns = append(columns, column{Heading: heading})
	}
	return columns
}

// decimal writes a figure with two places, and nothing for NaN.
func decimal(figure float64) string {
	if math.IsNaN(figure) {
		return ""
	}
	return strconv.FormatFloat(math.Round(100*figure)/100+0, 'f', 2, 64) // adding 0 makes -0 into 0
}

// A table prints rows as tsv, csv or json.
type table struct {
	out     *writer
	columns []column
	csv     *csv.Writer // nil for json
}

// newTable prints the headings. The writer keeps any error for the next call.
func newTable(out *writer, columns []column) *table {
	t := &table{out: out, columns: columns}
	if out.Format == "json" {
		return t
	}
	t.csv = csv.NewWriter(out.buffer) // which shares a bufio.Writer, so that closing out flushes both
	if out.Format == "csv" {
		t.csv.UseCRLF = true
		_ = out.text("\uFEFF") // tells a spreadsheet that the file is UTF-8
	} else {
		t.csv.Comma = '\t'
	}
	var cells []string
	for _, c := range columns {
		cells = append(cells, c.Heading)
	}
	_ = t.row(cells)
	return t
}

// row prints a row, and may change its cells. In CSV, text that a spreadsheet would take for a formula gets an apostrophe before it.
func (t *table) row(cells []string) error {
	if t.csv == nil {
		return t.out.text(t.jsonObject(cells))
	}
	for i, cell := range cells {
		if t.out.Format == "csv" && !t.columns[i].Numeric && strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r＝＋－＠") == 0 {
			cells[i] = "'" + cell
		}
		if t.out.Terminal {
			cells[i] = tools.Visible(cells[i])
		}
	}
	if err := t.csv.Write(cells); err != nil {
		return err
	}
	return t.out.safeText(nil)
}

// jsonObject keeps the order of the columns, as a map would not.
func (t *table) jsonObject(cells []string) string {
	members := make([]string, len(cells))
	for i, cell := range cells {
		if !t.columns[i].Numeric {
			cell = jsonString(cell)
		} else if cell == "" {
			cell = "null"
		}
		members[i] = jsonString(t.columns[i].Heading) + ":" + cell
	}
	return "{" + strings.Join(members, ",") + "}\n"
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string always can be
	return string(quoted)
}

var oneLine = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")
