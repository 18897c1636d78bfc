package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A method says how a table was counted. Only tables of one method can be added up.
type method struct{ language, contexts string }

func (m method) String() string { return "--lang " + m.language + " --contexts " + m.contexts }

// A table counts nouns and their contexts. The zero value is empty, and takes the method
// of the first file that it reads.
type table struct {
	method method
	words  int64 // the size of the corpus

	nouns, contexts symbols
	cells           map[cell]int64
}

type cell struct{ noun, context int32 }

// anywhere is the context that every occurrence of a noun has. No real context can be mistaken for it, since those have a space.
const anywhere = "*"

func (t *table) add(noun, context string, count int64) {
	if t.cells == nil {
		t.cells = map[cell]int64{}
	}
	t.cells[cell{t.nouns.number(noun), t.contexts.number(context)}] += count
}

// merge adds the counts of another table of the same method.
func (t *table) merge(other *table) {
	t.words += other.words
	for c, count := range other.cells {
		t.add(other.nouns.names[c.noun], other.contexts.names[c.context], count)
	}
}

// A nounRow is all that is known of one noun.
type nounRow struct {
	noun      string
	frequency int64
	entries   []contextCount // by context
}

// A contextCount is a noun's count in one context.
type contextCount struct {
	context int32 // an index of the contexts that rows returns
	count   int64
}

// rows returns the nouns, most frequent first, and the contexts, sorted.
// The result does not depend on the order in which counts were added.
func (t *table) rows() (rows []nounRow, contexts []string) {
	contexts = slices.DeleteFunc(slices.Clone(t.contexts.names), func(name string) bool { return name == anywhere })
	slices.Sort(contexts)
	places := slices.Repeat([]int32{-1}, len(t.contexts.names))
	for place, name := range contexts {
		places[t.contexts.numbers[name]] = int32(place)
	}
	rows = make([]nounRow, len(t.nouns.names))
	for c, count := range t.cells {
		if row, place := &rows[c.noun], places[c.context]; place < 0 {
			row.frequency = count
		} else {
			row.entries = append(row.entries, contextCount{place, count})
		}
	}
	for i := range rows {
		rows[i].noun = t.nouns.names[i]
		slices.SortFunc(rows[i].entries, func(a, b contextCount) int { return cmp.Compare(a.context, b.context) })
	}
	slices.SortFunc(rows, func(a, b nounRow) int {
		return cmp.Or(cmp.Compare(b.frequency, a.frequency), strings.Compare(a.noun, b.noun))
	})
	return rows, contexts
}

// symbols numbers strings from 0.
type symbols struct {
	numbers map[string]int32
	names   []string
}

func (s *symbols) number(name string) int32 {
	number, known := s.numbers[name]
	if !known {
		if s.numbers == nil {
			s.numbers = map[string]int32{}
		}
		name = strings.Clone(name) // or it would keep a whole block of the input alive
		number = int32(len(s.names))
		s.numbers[name], s.names = number, append(s.names, name)
	}
	return number
}

// The header gives the number of lines after it, so that a shard which was cut short is noticed.
const (
	signature    = "thesaurus-counts 1"
	headerFormat = signature + " lang %s contexts %s words %d lines %d"
)

// countBits leaves room to add up 32,000 files of the largest
const countBits = 48

// write prints a header, then a line of context, noun and frequency for each count.
func (t *table) write(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, headerFormat+"\n", t.method.language, t.method.contexts, t.words, len(t.cells))
	rows, contexts := t.rows()
	for _, row := range rows {
		if row.frequency > 0 {
			fmt.Fprintf(out, "%s\t%s\t%d\n", anywhere, row.noun, row.frequency)
		}
		for _, entry := range row.entries {
			fmt.Fprintf(out, "%s\t%s\t%d\n", contexts[entry.context], row.noun, entry.count)
		}
	}
	return out.Flush()
}

// read adds the counts that write printed, once or several times over. The name is for errors.
func (t *table) read(name string, r io.Reader) error {
	started, remaining := false, uint64(0)
	err := eachLine(name, r, func(line string) (err error) {
		if remaining > 0 {
			remaining--
			return t.readCount(line)
		}
		started = true
		remaining, err = t.readHeader(line)
		return err
	})
	switch {
	case err != nil:
		return err
	case !started:
		return fmt.Errorf("%s: the file is empty; expected what \"thesaurus count\" prints", name)
	case remaining > 0:
		return fmt.Errorf("%s: the file was cut short; lines missing: %d", name, remaining)
	}
	return nil
}

func (t *table) readHeader(line string) (length uint64, err error) {
	var m method
	var words uint64
	_, err = fmt.Sscanf(line+"\n", headerFormat+"\n", &m.language, &m.contexts, &words, &length)
	if err != nil || words>>countBits > 0 {
		return 0, unexpected(line, fmt.Sprintf("the header that \"thesaurus count\" prints, which starts %q", signature))
	}
	t.words += int64(words)
	if t.method = cmp.Or(t.method, m); t.method != m {
		return 0, fmt.Errorf("counts made with %s cannot be added to those made with %s", m, t.method)
	}
	return length, nil
}

func (t *table) readCount(line string) error {
	context, rest, _ := strings.Cut(line, "\t")
	noun, number, _ := strings.Cut(rest, "\t")
	count, err := strconv.ParseUint(number, 10, countBits)
	if err != nil || count == 0 || context == "" || noun == "" {
		return unexpected(line, "a context, a noun and a frequency above 0, with tabs between")
	}
	t.add(noun, context, int64(count))
	return nil
}
