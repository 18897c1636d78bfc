package search

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Count prints how many matches have each combination of the fields' values, commonest first.
func Count(q *Query, fields []Field, c *Corpus, o Output) error {
	counts := tally{}
	newView := func() view {
		return func(s *sentence, matches [][]int) []entry {
			keys := rowKeys(s, fields, matches)
			return []entry{func() error {
				for key := range strings.SplitSeq(keys, "\n") {
					counts.add(key, 1)
				}
				return nil
			}}
		}
	}
	showsFeatures := slices.ContainsFunc(fields, func(f Field) bool { return f.name != "upos" && !isSettledEarly(f.name) })
	if err := q.search(c, newView, 0, showsFeatures); err != nil {
		return err
	}

	keys := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return strings.Compare(a, b) })
	slices.SortStableFunc(keys, func(a, b string) int { return cmp.Compare(*counts[b], *counts[a]) })
	rows := make([][]string, len(keys))
	for i, key := range keys {
		rows[i] = append(strings.Split(key, "\t"), strconv.Itoa(*counts[key]))
	}
	t := table{out: newWriter(o), title: q.text, numeric: []string{"count"}}
	for i, f := range fields {
		t.headings = append(t.headings, f.heading)
		if len(rows) > 0 && !q.features[f.name] && !slices.ContainsFunc(rows, func(row []string) bool { return row[i] != absent }) {
			c.note("no word that matched has %s", f.heading)
		}
	}
	t.headings = append(t.headings, "count")
	return t.out.close(t.print(firstOf(rows, o.Limit)))
}

// rowKeys returns the fields of each match, parted by tabs, and the matches by line ends.
func rowKeys(s *sentence, fields []Field, matches [][]int) string {
	var keys strings.Builder
	for i, match := range matches {
		if i > 0 {
			keys.WriteByte('\n')
		}
		for j := range fields {
			if j > 0 {
				keys.WriteByte('\t')
			}
			keys.WriteString(oneLine.Replace(fields[j].value(s, match)))
		}
	}
	return keys.String()
}

// firstOf returns so many items, or all for 0.
func firstOf[T any](items []T, limit int) []T {
	return items[:min(cmp.Or(limit, len(items)), len(items))]
}

// A tally counts texts, and keeps its own copy of each. Its values are pointers because assigning to a map replaces the key.
type tally map[string]*int

func (t tally) add(text string, n int) {
	count := t[text]
	if count == nil {
		count = new(int)
		t[strings.Clone(text)] = count
	}
	*count += n
}
