package documents

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

// rows reads CSV or TSV as spreadsheets save it, or as people type it.
type rows struct {
	reader     *csv.Reader
	limited    *limitedReader
	raw        bytes.Buffer // what the reader has taken and not yet returned
	pending    []string     // lines whose quotes are only text
	header     []string
	line, next int // where the last row starts, and the line after it
}

// A rowError spoils one row only.
type rowError struct{ error }

func newRows(text io.Reader, separator rune) *rows {
	r := &rows{limited: &limitedReader{source: text, what: "a row", limit: maxPiece}, next: 1}
	r.reader = csv.NewReader(io.TeeReader(r.limited, &r.raw))
	r.reader.Comma, r.reader.FieldsPerRecord = separator, -1
	return r
}

// openRows reads to the header: the first row that isHeader accepts with any separator, or else the first with several cells.
func openRows(text io.Reader, isHeader func(row, below []string) bool) (*rows, error) {
	start, err := io.ReadAll(io.LimitReader(text, partBytes))
	var header []string
	separator, above, best := ',', 0, []int{0}
	for _, c := range ",;\t|" {
		sample := newRows(bytes.NewReader(start), c)
		row, _ := sample.read()
		for i := range maxTitleRows + 1 {
			line := sample.line
			below, _ := sample.read()
			rank := []int{1, min(filled(row), 2), -line, filled(row)} // compared from the left
			if isHeader(row, below) {
				rank = []int{2, -line, filled(row)}
			}
			if slices.Compare(rank, best) > 0 {
				best, header, separator, above = rank, row, c, i
			}
			row = below
		}
	}
	r := newRows(io.MultiReader(bytes.NewReader(start), text), separator)
	for range above + 1 {
		_, _ = r.read() // the sample has had them
	}
	r.header = header
	return r, err
}

// filled counts the cells that are not blank.
func filled(cells []string) (count int) {
	for _, cell := range cells {
		if strings.TrimSpace(cell) != "" {
			count++
		}
	}
	return count
}

// read returns the next row that is not empty and does not repeat the header, as in tables that were joined.
func (r *rows) read() ([]string, error) {
	for {
		switch cells, err := r.readCells(); {
		case err != nil:
			return nil, err
		case filled(cells) == 0 || slices.Equal(cells, r.header):
		case len(r.header) == 1: // with one column, nothing needs quotes
			return []string{strings.Join(cells, string(r.reader.Comma))}, nil
		case r.header != nil && filled(cells[min(len(cells), len(r.header)):]) > 0:
			return nil, rowError{fmt.Errorf("the row has %d cells and the header %d; a cell with %q needs quotes", len(cells), len(r.header), r.reader.Comma)}
		default:
			return cells, nil
		}
	}
}

func (r *rows) readCells() ([]string, error) {
	if len(r.pending) > 0 {
		line := r.pending[0]
		r.pending, r.line = r.pending[1:], r.line+1
		return strings.Split(line, string(r.reader.Comma)), nil
	}
	offset := r.reader.InputOffset()
	cells, err := r.reader.Read()
	raw := r.raw.Next(int(r.reader.InputOffset() - offset))
	row := bytes.TrimLeft(raw, "\n")
	r.line, r.next, r.limited.used = r.next+len(raw)-len(row), r.next+bytes.Count(raw, []byte("\n")), 0
	// A quotation that opens in one row of TSV and closes in another looks like one cell, but each of its lines has all the tabs.
	isSeveral := r.reader.Comma == '\t' && len(r.header) > 1 && bytes.Contains(bytes.TrimSuffix(row, []byte("\n")), []byte("\n"))
	for line := range bytes.Lines(row) {
		isSeveral = isSeveral && bytes.Count(line, []byte("\t")) == len(r.header)-1 && line[0] != '\t' // that would be an indent
	}
	switch {
	case !isSeveral && !errors.As(err, new(*csv.ParseError)):
		return cells, err
	case r.reader.Comma == '\t' || len(r.header) == 1: // many programs write these with no quoting at all
		r.pending, r.line = strings.Split(string(row), "\n"), r.line-1
		return r.readCells()
	case errors.Is(err, csv.ErrBareQuote): // quotes inside a cell, or a space before one
		lenient := csv.NewReader(bytes.NewReader(row))
		lenient.Comma, lenient.LazyQuotes, lenient.TrimLeadingSpace = r.reader.Comma, true, true
		return lenient.Read()
	}
	return nil, rowError{errors.New(`a quoted cell does not end where its quotes do; write "" for each quote inside one`)}
}

func columnOf(header []string, name string) int {
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
}

// columns finds the text and the id in a header. The id is -1 if it is absent and was not asked for.
func (o Options) columns(header []string) (text, id int, err error) {
	text, id = columnOf(header, o.TextColumn), columnOf(header, cmp.Or(o.IDColumn, "id"))
	switch {
	case text < 0:
		err = fmt.Errorf("no column is named %q; choose one with --text: %.40q", o.TextColumn, header)
	case id < 0 && o.IDColumn != "":
		err = fmt.Errorf("no column is named %q; choose one with --id: %.40q", o.IDColumn, header)
	case columnOf(header[text+1:], o.TextColumn) >= 0:
		err = fmt.Errorf("two columns are named %q; rename one", o.TextColumn)
	}
	return text, id, err
}

// sendRow makes a document of a table's row. Their numbers start at 1, below the header.
func (f *file) sendRow(number int, header, cells []string, text, id int) {
	document := new(core.Document)
	for i, cell := range cells[:min(len(cells), len(header))] {
		if i == id {
			document.ID = tidy(cell)
		} else if i != text {
			document.Meta = withField(document.Meta, header[i], cell)
		}
	}
	if document.ID == "" {
		document.ID = fmt.Sprintf("%s:%d", f.Name, number)
	}
	f.send(document, cells[text])
}

func readTable(f *file) error {
	table, err := openRows(f.decoded(), func(row, _ []string) bool { return columnOf(row, f.TextColumn) >= 0 })
	if err != nil || table.header == nil {
		return err
	}
	text, id, err := f.columns(table.header)
	for number := 1; err == nil && !f.stopped; number++ {
		cells, err := table.read()
		switch f.line = table.line; {
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, new(rowError)):
			f.report(err)
		case err != nil:
			return err
		case len(cells) <= text:
			f.report(fmt.Errorf("the row has %d of the %d cells, and no text; a cell with a line break needs quotes", len(cells), len(table.header)))
		default:
			f.sendRow(number, table.header, cells, text, id)
		}
	}
	return err
}

func readJSONLines(f *file) error {
	limited := &limitedReader{source: f.decoded(), what: "a line", limit: maxPiece}
	lines, decoder, number, hadText := bufio.NewReader(limited), new(jsontext.Decoder), 0, false
	for f.line = 1; !f.stopped; f.line, limited.used = f.line+1, 0 {
		line, err := lines.ReadString('\n')
		switch line = strings.TrimSpace(line); {
		case err != nil && !errors.Is(err, io.EOF):
			return err
		case line == "" && err != nil:
			return nil
		case line == "":
			continue
		}
		number++
		keys, values, err := readObject(decoder, line)
		if hadText && columnOf(keys, f.TextColumn) < 0 { // JSON leaves out what is empty
			keys, values = append(keys, f.TextColumn), append(values, "")
		}
		if text, id, missing := f.columns(keys); err != nil || missing != nil {
			f.report(cmp.Or(err, missing))
		} else {
			hadText = true
			f.sendRow(number, keys, values, text, id)
		}
	}
	return nil
}

// readObject returns the members in their order. A value that is not a string stays JSON, and null is empty.
func readObject(decoder *jsontext.Decoder, line string) (keys, values []string, err error) {
	decoder.Reset(bytes.NewBufferString(line), jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true)) // a text that was cut may end in half an emoji
	opening, err := decoder.ReadToken()
	isObject := opening.Kind() == '{'
	for isObject && err == nil && decoder.PeekKind() != '}' {
		key, keyErr := decoder.ReadToken()
		keys = append(keys, key.String())
		value, valueErr := decoder.ReadValue()
		if err = cmp.Or(keyErr, valueErr); value.Kind() == '"' || value.Kind() == 'n' {
			value, _ = jsontext.AppendUnquote(nil, value)
		}
		values = append(values, string(value))
	}
	if _, endErr := decoder.ReadToken(); !isObject || err != nil || endErr != nil || decoder.InputOffset() < int64(len(line)) {
		return nil, nil, fmt.Errorf("found %.40q, which is not one whole JSON object; expected one on each line", line)
	}
	return keys, values, nil
}

// A MetaTable has more metadata for documents, by their ids or file names.
type MetaTable struct {
	header []string
	rows   map[string][]string
}

// ReadMetaTable reads the file of --meta.
func ReadMetaTable(name, encoding string) (*MetaTable, error) {
	source, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	table, err := openRows(textfile.Decode(source, name, encoding), func(row, below []string) bool {
		return filled(row) > 1 && len(below) > 1 && filled(below) <= len(row)
	})
	if err != nil || len(table.header) < 2 {
		return nil, cmp.Or(err, fmt.Errorf("%s: expected a column of ids or file names, and then columns of metadata", name))
	}
	t := &MetaTable{header: table.header, rows: map[string][]string{}}
	for {
		switch cells, err := table.read(); {
		case errors.Is(err, io.EOF):
			return t, nil
		case err != nil:
			return nil, fmt.Errorf("%s:%d: %w", name, table.line, err)
		case t.rows[metaKey(cells[0])] != nil:
			return nil, fmt.Errorf("%s:%d: %q has a row already", name, table.line, cells[0])
		default:
			t.rows[metaKey(cells[0])] = cells[:min(len(cells), len(t.header))]
		}
	}
}

func metaKey(name string) string {
	return path.Clean(strings.ReplaceAll(tidy(name), `\`, "/"))
}

// fileInID finds the file that a stored document was first read from.
var fileInID = lazy.Regexp(`(?i)^.*\.(txt|conllu|x?html?|xml|tei|md|docx|odt|epub|pdf|[ct]sv|jsonl)\b`)

// rowOf finds a file with as many of its folders as the table gives, and with or without its ending.
func (t *MetaTable) rowOf(file string) []string {
	for name := metaKey(file); name != "." && name != ""; _, name, _ = strings.Cut(name, "/") {
		unzipped := strings.TrimSuffix(name, ".gz")
		for _, key := range []string{name, unzipped, strings.TrimSuffix(unzipped, path.Ext(unzipped))} {
			if row := t.rows[key]; row != nil {
				return row
			}
		}
	}
	return nil
}

// Apply adds the values for a document's file, and then those for its id. It reports whether there were any.
func (t *MetaTable) Apply(document *core.Document, file string) (found bool) {
	for _, row := range [][]string{t.rowOf(file), t.rowOf(fileInID().FindString(document.ID)), t.rows[metaKey(document.ID)]} {
		for i := 1; i < len(row); i++ {
			document.Meta = withField(document.Meta, t.header[i], row[i])
			found = true
		}
	}
	return found
}
