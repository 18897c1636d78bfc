// Package counts holds how often each noun was seen in each context, in memory and in files.
package counts

import (
	"cmp"
	"slices"
	"strings"
)

// A Method says how a table was counted. Only tables of one method can be added up.
type Method struct{ Language, Contexts string }

func (m Method) String() string { return "--lang " + m.Language + " --contexts " + m.Contexts }

// A Table counts nouns and their contexts. The zero value is empty, and takes the method
// of the first file that it reads.
type Table struct {
	Method Method
	Words  int64 // the size of the corpus

	nouns, contexts symbols
	cells           map[cell]int64
}

type cell struct{ noun, context int32 }

// anywhere is the context that every occurrence of a noun has. No real context can be mistaken for it, since those have a space.
const anywhere = "*"

// AddNoun counts one occurrence of a noun.
func (t *Table) AddNoun(noun string) { t.add(noun, anywhere, 1) }

// AddContext counts one occurrence of a noun in a context.
func (t *Table) AddContext(noun, context string) { t.add(noun, context, 1) }

func (t *Table) add(noun, context string, count int64) {
	if t.cells == nil {
		t.cells = map[cell]int64{}
	}
	t.cells[cell{t.nouns.number(noun), t.contexts.number(context)}] += count
}

// Merge adds the counts of another table of the same method.
func (t *Table) Merge(other *Table) {
	t.Words += other.Words
	for c, count := range other.cells {
		t.add(other.nouns.names[c.noun], other.contexts.names[c.context], count)
	}
}

// A Row is all that is known of one noun.
type Row struct {
	Noun      string
	Frequency int64
	Entries   []Entry // by context
}

// An Entry is a noun's count in one context.
type Entry struct {
	Context int32 // an index of the contexts that Rows returns
	Count   int64
}

// Rows returns the nouns, most frequent first, and the contexts, sorted.
// The result does not depend on the order in which counts were added.
func (t *Table) Rows() (rows []Row, contexts []string) {
	contexts = slices.DeleteFunc(slices.Clone(t.contexts.names), func(name string) bool { return name == anywhere })
	slices.Sort(contexts)
	places := slices.Repeat([]int32{-1}, len(t.contexts.names))
	for place, name := range contexts {
		places[t.contexts.numbers[name]] = int32(place)
	}
	rows = make([]Row, len(t.nouns.names))
	for c, count := range t.cells {
		if row, place := &rows[c.noun], places[c.context]; place < 0 {
			row.Frequency = count
		} else {
			row.Entries = append(row.Entries, Entry{place, count})
		}
	}
	for i := range rows {
		rows[i].Noun = t.nouns.names[i]
		slices.SortFunc(rows[i].Entries, func(a, b Entry) int { return cmp.Compare(a.Context, b.Context) })
	}
	slices.SortFunc(rows, func(a, b Row) int {
		return cmp.Or(cmp.Compare(b.Frequency, a.Frequency), strings.Compare(a.Noun, b.Noun))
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
