package syntax

import (
	"strings"
	"unicode/utf8"
)

const (
	// maxWidth is the number of characters past which a line is continued.
	maxWidth = 120
	// maxIndent keeps one long name from pushing its own parts, or a file's other lines, far to the right.
	maxIndent = 40
	// columnGap is the least space between two columns of a .conf file.
	columnGap = 2
)

// A breakKind is a place where a line may be continued. The earlier kinds are preferred.
type breakKind uint8

const (
	betweenClauses breakKind = iota
	betweenParts             // elements, links, arguments or labels
	betweenChoices
	inCondition
)

// A piece is text that is not broken, and the place before it where the line may be.
type piece struct {
	text    string
	kind    breakKind
	spaced  bool // a space goes before it, if the line is not broken there
	written bool // the writer broke the line there
}

// A layout gathers the pieces of one line, and breaks it where it was broken and where it is too long.
// A writer's breaks are kept, so a second formatting changes nothing.
type layout struct {
	line   *Line
	pieces []piece
	indent int // of the lines that continue it
	offset int // in the written line, of the last piece
}

func (l *layout) reset(line *Line) { *l = layout{line: line, pieces: append(l.pieces[:0], piece{})} }

func (l *layout) text(text string) { l.pieces[len(l.pieces)-1].text += text }

// gap adds a space at which the line may be broken. What follows it starts at the given offset of the written line.
func (l *layout) gap(kind breakKind, offset int) {
	l.mayBreak(kind, offset)
	l.pieces[len(l.pieces)-1].spaced = true
}

// mayBreak is gap with no space.
func (l *layout) mayBreak(kind breakKind, offset int) {
	// A break that was written inside the last piece moves to its end.
	written := strings.Contains(l.line.Text[l.offset:offset], "\n")
	l.pieces, l.offset = append(l.pieces, piece{kind: kind, written: written}), offset
}

func (l *layout) indentHere() { l.indent = min(width(l.pieces), maxIndent) }

// column adds a text, and spaces up to the next column.
func (l *layout) column(text string, size int) {
	end := width(l.pieces) + size
	l.text(text)
	l.pad(end)
}

// pad adds spaces up to a width, and at least a gap between columns.
func (l *layout) pad(to int) {
	last := &l.pieces[len(l.pieces)-1]
	last.text = strings.TrimRight(last.text, " ")
	l.text(strings.Repeat(" ", max(to-width(l.pieces), columnGap)))
}

func width(pieces []piece) (sum int) {
	for i, p := range pieces {
		sum += utf8.RuneCountInString(p.text)
		if p.spaced && i > 0 {
			sum++
		}
	}
	return sum
}

const continuation = ` \`

// wrap returns the line with its breaks.
func (l *layout) wrap() string {
	var out strings.Builder
	for rest, margin := l.pieces, 0; len(rest) > 0; margin = l.indent {
		count := l.fit(rest, margin)
		out.WriteString(strings.Repeat(" ", margin))
		for i, p := range rest[:count] {
			if p.spaced && i > 0 {
				out.WriteByte(' ')
			}
			out.WriteString(p.text)
		}
		rest = rest[count:]
		if len(rest) > 0 {
			out.WriteString(continuation + "\n")
		}
	}
	return strings.TrimRight(out.String(), " ")
}

// fit returns how many pieces go on a line that starts at a margin: at least one.
func (l *layout) fit(pieces []piece, margin int) int {
	best := 1
	for count, used := 1, margin+width(pieces[:1]); ; count++ {
		if count == len(pieces) && used <= maxWidth {
			return count
		}
		if count == len(pieces) || used+len(continuation) > maxWidth {
			return best
		}
		next := pieces[count]
		if next.written {
			return count
		}
		// A worse kind of break wins only if what follows the better one would not fit on a line of its own.
		if next.kind <= pieces[best].kind || l.indent+width(upToBreak(pieces[best:]))+len(continuation) > maxWidth {
			best = count
		}
		used += width(pieces[count-1:count+1]) - width(pieces[count-1:count])
	}
}

// upToBreak returns the pieces before the next break that is as good as the first one's, or enough to fill a line.
func upToBreak(pieces []piece) []piece {
	end := 1
	for end < min(len(pieces), maxWidth) && pieces[end].kind > pieces[0].kind && !pieces[end].written {
		end++
	}
	return pieces[:end]
}

// columns has the widths of a .conf file's columns, with the gap after each.
type columns struct{ name, kind, label int }

func columnsOf(f *File) (c columns) {
	widen := func(column *int, text string) {
		if size := utf8.RuneCountInString(text) + columnGap; size <= maxIndent/2 {
			*column = max(*column, size)
		}
	}
	for _, e := range f.Entries {
		if e.Shortcut != nil {
			widen(&c.name, e.Shortcut.Name.Value)
		}
		if r := e.Relation; r != nil {
			widen(&c.name, r.Name.Value)
			widen(&c.kind, r.Type.Value)
			if r.RelatorLabel.Value != "" && len(r.Labels) == 1 {
				widen(&c.label, r.Labels[0].String())
			}
		}
	}
	return c
}
