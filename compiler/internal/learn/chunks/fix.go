package chunks

import (
	"cmp"

	"github.com/deppc/deppc/runtime/dep"
)

// column is one of the three things that a fix can ask about a word.
type column int

const (
	wordColumn column = iota
	tagColumn
	labelColumn
	columns
)

var columnNames = [columns]string{"word", "tag", "chunk"}

// reach is how far a fix may look to either side of the word that it relabels.
const reach = 3

// cell is a column of the word at some offset.
type cell struct {
	column column
	offset int
}

// fix relabels, all at once, every word that has the label from, and the values in the cells.
type fix struct {
	from, to code
	cells    []cell
	values   []code
	gain     int // labels mended less labels spoiled, in training; zero for a fix read from a file
}

// A code numbers a word, a tag or a label, from 1.
type code int32

const (
	edge        code = 0 // what lies beyond the ends of a sentence
	unknownCode code = -1
)

type vocabulary struct {
	codes map[string]code
	texts []string
}

func (v *vocabulary) add(text string) code {
	if v.codes == nil {
		v.codes, v.texts = map[string]code{}, []string{edge: ""}
	}
	if v.codes[text] == edge {
		v.codes[text], v.texts = code(len(v.texts)), append(v.texts, text)
	}
	return v.codes[text]
}

func (v *vocabulary) find(text string) code { return cmp.Or(v.codes[text], unknownCode) }

// table holds coded sentences one after another, with enough edges around each that no fix sees past them.
type table [][columns]code

func (t table) with(s *dep.Sentence, labels []string, codeOf func(string) code) table {
	if t == nil {
		t = make(table, reach, s.Len()+2*reach)
	}
	for w := range s.Words() {
		t = append(t, [columns]code{codeOf(lowerCase(w)), codeOf(w.InputTag()), codeOf(labels[w.Index()])})
	}
	return append(t, make(table, reach)...)
}

// places lists the rows that f would relabel.
func (t table) places(f *fix) (rows []int) {
row:
	for row := range t {
		if t[row][labelColumn] != f.from {
			continue
		}
		for i, c := range f.cells {
			if t[row+c.offset][c.column] != f.values[i] {
				continue row
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// applyFixes changes labels in place, and returns them.
func (r *Rules) applyFixes(s *dep.Sentence, labels []string) []string {
	t := table(nil).with(s, labels, r.vocabulary.find)
	for i := range r.fixes {
		f := &r.fixes[i]
		for _, row := range t.places(f) {
			t[row][labelColumn], labels[row-reach] = f.to, r.vocabulary.texts[f.to]
		}
	}
	return labels
}
