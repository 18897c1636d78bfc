package search

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A Counting says what a table of counts has.
type Counting struct {
	Fields []Field
	By     []Field     // of documents: a group for each combination of their values
	Key    []Condition // the documents to compare with the rest
	Score  string      // of association between two fields
	Min    int
	Spread bool
}

// A countRow is one combination of values in one group.
type countRow struct {
	group, values string // each joined by tabs
	count, rest   int
	documents     int
	lastDocument  int
	rank          float64 // rows are sorted by it, highest first
}

// The groups of a comparison.
const keyGroup, restGroup = "key", "rest"

// A counter fills a table of counts.
type counter struct {
	Counting
	query   *Query
	catalog *catalog
	rows    map[string]*countRow
	key     []byte
	words   map[string]int // by group
}

// Count prints how many matches have each combination of the fields' values.
func Count(q *Query, counting Counting, c *Corpus, o Output) error {
	t := &counter{Counting: counting, query: q, rows: map[string]*countRow{}}
	t.catalog = newCatalog(slices.Concat(c.Where, t.Key), slices.Concat(t.By, t.Fields))
	sc := &scan{Corpus: c, query: q, catalog: t.catalog}
	if t.By != nil || t.Key != nil {
		sc.groupOf = t.groupOf
	}
	if c.Parser == nil {
		sc.upos = q.uposToCount(t.Fields)
	}
	if err := sc.search(request{fields: t.Fields}, t.add); err != nil {
		return err
	}
	t.words = sc.counts()
	if t.Key != nil && (t.words[keyGroup] == 0 || t.words[restGroup] == 0) {
		return errors.New("--key must choose some of the documents and leave others, or there is nothing to compare")
	}
	t.catalog.noteLacking(c, t.Key, "counted with the rest")
	t.noteAbsent(c)

	out, rows, columns := newWriter(o), t.sorted(o.Limit), t.columns()
	if o.Format == "html" {
		return out.close(t.printPage(out, rows, columns))
	}
	table := newTable(out, columns)
	for _, row := range rows {
		_ = table.row(t.cells(row)) // the writer keeps its error
	}
	return out.close(nil)
}

func (t *counter) groupOf(d *core.Document) string {
	if t.Key != nil && passes(d, t.Key) {
		return keyGroup
	} else if t.Key != nil {
		return restGroup
	}
	values := make([]string, len(t.By))
	for i, f := range t.By {
		values[i] = metadata(d, f.name)
	}
	return strings.Join(values, "\t")
}

func (t *counter) add(h *hit) error {
	group := h.group
	if t.Key != nil {
		group = ""
	}
	for match := range slices.Chunk(h.matches, len(t.query.Names)) {
		t.key = append(t.key[:0], group...)
		for field := range t.Fields {
			t.key = append(append(t.key, '\t'), h.value(match, field)...)
		}
		row := t.rows[string(t.key)]
		if row == nil {
			key := string(t.key)
			row = &countRow{group: group, values: strings.TrimPrefix(key[len(group):], "\t")}
			t.rows[key] = row
		}
		if t.Key != nil && h.group == restGroup {
			row.rest++
		} else {
			row.count++
		}
		if row.lastDocument != t.catalog.documents {
			row.documents, row.lastDocument = row.documents+1, t.catalog.documents
		}
	}
	return nil
}

// noteAbsent points out a name with a capital that is no feature of any word, and so is probably misspelt.
func (t *counter) noteAbsent(c *Corpus) {
	for i, f := range t.Fields {
		lacking := len(t.rows) > 0 && f.node != ofDocument && !t.query.features[f.name] && !slices.Contains(notFeatures, f.name)
		for _, row := range t.rows {
			if lacking = lacking && cmp.Or(strings.Split(row.values, "\t")[i], absent) == absent; !lacking {
				break
			}
		}
		if lacking {
			c.note("no word that matched has %s", f.heading)
		}
	}
}

// sorted returns the rows group by group, and at most so many of each.
func (t *counter) sorted(limit int) (rows []*countRow) {
	groups := map[string][]*countRow{}
	if t.By != nil && t.Fields == nil { // a group with no match is a result too
		for group := range t.words {
			t.rows[group] = cmp.Or(t.rows[group], &countRow{group: group})
		}
	}
	for _, row := range t.rows {
		groups[row.group] = append(groups[row.group], row)
	}
	names := slices.Sorted(maps.Keys(groups))
	slices.SortStableFunc(names, newCollator().CompareString)
	if i := slices.Index(names, absent); i >= 0 {
		names = append(slices.Delete(names, i, i+1), absent)
	}
	for _, name := range names {
		t.rank(groups[name])
		kept := slices.DeleteFunc(groups[name], func(row *countRow) bool { return row.count+row.rest < t.Min })
		slices.SortFunc(kept, func(a, b *countRow) int {
			return cmp.Or(cmp.Compare(b.rank, a.rank), b.count-a.count, strings.Compare(a.values, b.values))
		})
		rows = append(rows, firstOf(kept, limit)...)
	}
	return rows
}

// rank scores all the rows of one group. A value's own frequency is that among these matches.
func (t *counter) rank(rows []*countRow) {
	firsts, seconds, all := map[string]int{}, map[string]int{}, 0
	for _, row := range rows {
		if first, second, _ := strings.Cut(row.values, "\t"); t.Score != "" {
			firsts[first], seconds[second], all = firsts[first]+row.count, seconds[second]+row.count, all+row.count
		}
	}
	for _, row := range rows {
		if first, second, _ := strings.Cut(row.values, "\t"); t.Score != "" {
			row.rank = scores[t.Score](pairing{float64(row.count), float64(firsts[first]), float64(seconds[second]), float64(all)})
		} else if t.Key != nil {
			row.rank = t.comparison(row).keyness()
		}
	}
}

func (t *counter) comparison(row *countRow) comparison {
	return comparison{float64(row.count), float64(row.rest), float64(t.words[keyGroup]), float64(t.words[restGroup])}
}

// A measure is a column of figures.
type measure struct {
	heading string
	asked   bool
	of      func(*countRow) string
}

func (t *counter) measures() []measure {
	rank := func(row *countRow) string { return decimal(row.rank) }
	return slices.DeleteFunc([]measure{
		{"count", true, func(row *countRow) string { return strconv.Itoa(row.count) }},
		{"per_million", t.By != nil, func(row *countRow) string {
			return decimal(perMillion(float64(row.count), float64(t.words[row.group])))
		}},
		{"rest", t.Key != nil, func(row *countRow) string { return strconv.Itoa(row.rest) }},
		{"log_likelihood", t.Key != nil, rank},
		{"log_ratio", t.Key != nil, func(row *countRow) string { return decimal(t.comparison(row).logRatio()) }},
		{strings.ReplaceAll(t.Score, "-", "_"), t.Score != "", rank},
		{"documents", t.Spread, func(row *countRow) string { return strconv.Itoa(row.documents) }},
	}, func(m measure) bool { return !m.asked })
}

func (t *counter) columns() []column {
	columns := headings(slices.Concat(t.By, t.Fields))
	for _, m := range t.measures() {
		columns = append(columns, column{m.heading, true})
	}
	return columns
}

func (t *counter) cells(row *countRow) []string {
	cells := append(strings.SplitN(row.group, "\t", len(t.By)), strings.SplitN(row.values, "\t", len(t.Fields))...)
	for _, m := range t.measures() {
		cells = append(cells, m.of(row))
	}
	return cells
}
