package chunks

import "strings"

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

// condition asks that a cell hold a value. The empty value lies beyond the ends of the sentence.
type condition struct {
	cell
	value string
}

// fix relabels, all at once, every word that has the label from and meets the conditions.
type fix struct {
	from, to   string
	conditions []condition
	gain       int // labels mended less labels spoiled, in training; zero for a fix read from a file
}

// vocabulary numbers words, tags and labels.
type vocabulary struct {
	codes map[string]int32
	texts []string
}

// The codes of the empty value, and of any text that a vocabulary lacks.
const (
	edge    = 0
	unknown = -1
)

func newVocabulary() *vocabulary {
	return &vocabulary{codes: map[string]int32{"": edge}, texts: []string{""}}
}

func (v *vocabulary) add(text string) int32 {
	code, known := v.codes[text]
	if !known {
		code = int32(len(v.texts))
		v.codes[text] = code
		v.texts = append(v.texts, text)
	}
	return code
}

func (v *vocabulary) find(text string) int32 {
	if code, known := v.codes[text]; known {
		return code
	}
	return unknown
}

// table holds coded sentences one after another, with enough edges around each that no fix sees past them.
type table [columns][]int32

func newTable(words int) *table {
	var t table
	for c := range t {
		t[c] = make([]int32, reach, words+2*reach)
	}
	return &t
}

func (t *table) add(words []Word, labels []string, code func(string) int32) {
	for i, w := range words {
		for c, text := range [columns]string{strings.ToLower(w.Token), w.Tag, labels[i]} {
			t[c] = append(t[c], code(text))
		}
	}
	for c := range t {
		t[c] = append(t[c], make([]int32, reach)...)
	}
}

// codedFix is a fix in the codes of a vocabulary.
type codedFix struct {
	from, to int32
	cells    []cell
	values   []int32
}

// places lists the rows that f would relabel.
func (t *table) places(f *codedFix) []int {
	var rows []int
row:
	for row, label := range t[labelColumn] {
		if label != f.from {
			continue
		}
		for i, c := range f.cells {
			if t[c.column][row+c.offset] != f.values[i] {
				continue row
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// fixer applies a list of fixes in order.
type fixer struct {
	vocabulary *vocabulary
	fixes      []codedFix
}

func newFixer(fixes []fix) *fixer {
	v := newVocabulary()
	coded := make([]codedFix, len(fixes))
	for i, f := range fixes {
		coded[i] = codedFix{from: v.add(f.from), to: v.add(f.to)}
		for _, c := range f.conditions {
			coded[i].cells = append(coded[i].cells, c.cell)
			coded[i].values = append(coded[i].values, v.add(c.value))
		}
	}
	return &fixer{v, coded}
}

// apply changes labels in place, and returns them.
func (f *fixer) apply(words []Word, labels []string) []string {
	t := newTable(len(words))
	t.add(words, labels, f.vocabulary.find)
	for i := range f.fixes {
		next := &f.fixes[i]
		for _, row := range t.places(next) {
			t[labelColumn][row] = next.to
			labels[row-reach] = f.vocabulary.texts[next.to]
		}
	}
	return labels
}
