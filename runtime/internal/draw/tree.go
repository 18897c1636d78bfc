package draw

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// maxLanes is past the depth of any real sentence. The lines of a head beyond it are not drawn;
// its dependents' rows still name it.
const maxLanes = 60

// A Tree prints a sentence for the terminal, one word a row, so that a long one needs no wide screen.
//
//	  ┌─► The    DT    SpecL of cats
//	┌►└── cats   NOUN  SubjL of sleep
//	└──── sleep  VERB
type Tree struct {
	Labels bool // show the tree that CoNLL-U shows, in place of the relations
}

// Append prints the sentence and a blank line.
func (t Tree) Append(out []byte, s *core.Sentence) []byte {
	p, names := newPicture(s, t.Labels), wordNames(s)
	notes := make([][]string, len(p.words))
	for _, e := range p.edges {
		note := e.label + " of " + names[e.from]
		if s.Tracing && e.arc != nil {
			note += " (" + Visible(e.arc.Rule.String()) + ")"
		}
		if e.second {
			note = "also " + note
		}
		notes[e.to] = append(notes[e.to], note)
	}
	nameWidth, tagWidth := 0, 0
	for i, w := range p.words {
		nameWidth, tagWidth = max(nameWidth, Columns(names[i])), max(tagWidth, Columns(w.tag))
		if w.idiom != "" {
			notes[i] = append(notes[i], "idiom "+w.idiom)
		}
	}
	for i, lines := range drawLanes(p) {
		row := lines.String() + padded(names[i], nameWidth) + padded(p.words[i].tag, tagWidth) + strings.Join(notes[i], ", ")
		out = append(append(out, strings.TrimRight(row, " ")...), '\n')
	}
	return append(out, '\n')
}

func padded(text string, width int) string { return text + strings.Repeat(" ", width+2-Columns(text)) }

// A cell says which of its sides a line leaves by.
type cell uint8

const (
	up cell = 1 << iota
	down
	left
	right
	arrow
)

var glyphs = map[cell]rune{
	0: ' ', left | right: '─', up | down: '│', down | right: '┌', up | right: '└', up | down | right: '├',
	down | left | right: '┬', up | left | right: '┴', up | down | left | right: '┼', arrow: '►',
}

// A row holds the cells before one word, the nearest first.
type row []cell

func (r row) String() string {
	var text strings.Builder
	for _, c := range slices.Backward(r) {
		text.WriteRune(glyphs[c])
	}
	if len(r) > 0 {
		text.WriteByte(' ')
	}
	return text.String()
}

// A lane is the upright line that joins a head to all of its dependents.
type lane struct {
	number      int // from 1, outwards; 0 for a word with no lane
	first, last int
	targets     []int
}

func (l *lane) column() int { return 2 * l.number }

// assignLanes puts each head's lane outside those of its dependents.
func assignLanes(p picture) (lanes []lane, count int) {
	lanes = make([]lane, len(p.words))
	for _, e := range p.edges {
		lanes[e.from].targets = append(lanes[e.from].targets, e.to)
	}
	taken, visited := make([]int, len(lanes)), make([]bool, len(lanes))
	var visit func(head int)
	visit = func(head int) {
		l := &lanes[head]
		if visited[head] || len(l.targets) == 0 {
			return
		}
		visited[head] = true
		for _, target := range l.targets {
			visit(target)
		}
		l.first, l.last = min(head, l.targets[0]), max(head, l.targets[len(l.targets)-1])
		if number := slices.Max(taken[l.first:l.last+1]) + 1; number <= maxLanes {
			l.number, count = number, max(count, number)
			for i := l.first; i <= l.last; i++ {
				taken[i] = number
			}
		}
	}
	for head := range lanes {
		visit(head)
	}
	return lanes, count
}

func drawLanes(p picture) []row {
	lanes, count := assignLanes(p)
	rows := make([]row, len(lanes))
	if count == 0 {
		return rows
	}
	// For each row, the columns of the lanes that end in it.
	joints := make([][]int, len(rows))
	for i := range rows {
		rows[i] = make(row, 2*count+1)
	}
	for head, l := range lanes {
		if l.number == 0 {
			continue
		}
		for i := l.first; i < l.last; i++ {
			rows[i][l.column()] |= down
			rows[i+1][l.column()] |= up
		}
		for _, i := range append(l.targets, head) {
			joints[i] = append(joints[i], l.column())
		}
	}
	for i, r := range rows {
		if len(joints[i]) > 0 {
			r.join(joints[i], lanes[i].column())
		}
	}
	return rows
}

// join draws the line from the outermost joint to the word. It passes under the lanes of other words.
// The arrow of a word that has a head stands just outside its own lane, which is in column own.
func (r row) join(joints []int, own int) {
	outer := slices.Max(joints)
	for column := range outer {
		if r[column] == 0 || slices.Contains(joints, column) {
			r[column] |= left | right
		}
	}
	r[outer] |= right
	switch {
	case own > 0 && own == slices.Min(joints) && own < outer:
		r[own] &^= left
		r[own+1] = arrow
	case own == 0 || own != slices.Min(joints):
		r[0] = arrow
	}
}
