package diag

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// A Line is one line of a grammar's files. If backslashes continue it, its Text has all its parts as they are written.
type Line struct {
	File    string // as the user would type it
	Name    string // relative to the grammar's folder, so that it is the same on every machine
	Number  int    // of its first part
	Text    string
	Shipped bool // it is of a grammar that comes with deppc, and that the user's grammar includes
}

// At returns the position of a byte of the line.
func (l *Line) At(offset int) Pos { return Pos{l, min(offset, len(l.Text))} }

// Start returns the position of the line's first character that is not a space.
func (l *Line) Start() Pos {
	return l.At(len(l.Text) - len(strings.TrimLeftFunc(l.Text, unicode.IsSpace)))
}

// String returns file:line.
func (l *Line) String() string { return fmt.Sprintf("%s:%d", l.File, l.Number) }

var continuation = regexp.MustCompile(`\\([^\\\n]*\n)`)

// Joined returns the text with a space for each backslash that continues it. Offsets stay as they are.
func (l *Line) Joined() string {
	if !strings.Contains(l.Text, "\n") {
		return l.Text
	}
	return continuation.ReplaceAllString(l.Text, " $1")
}

// Parts returns the lines of the file that make up this one.
func (l *Line) Parts() (parts []*Line) {
	if !strings.Contains(l.Text, "\n") {
		return []*Line{l}
	}
	for text := range strings.SplitSeq(l.Text, "\n") {
		parts = append(parts, l.part(len(parts), text))
	}
	return parts
}

func (l *Line) part(index int, text string) *Line {
	part := *l
	part.Number, part.Text = l.Number+index, strings.TrimRightFunc(text, unicode.IsSpace)
	return &part
}

// A Pos is a place in a line.
type Pos struct {
	Line   *Line
	Offset int // in bytes
}

// InPart returns the same place in the line of the file that has it.
func (p Pos) InPart() Pos {
	if !strings.Contains(p.Line.Text, "\n") {
		return p
	}
	before := p.Line.Text[:p.Offset]
	start := strings.LastIndexByte(before, '\n') + 1
	text, _, _ := strings.Cut(p.Line.Text[start:], "\n")
	return p.Line.part(strings.Count(before, "\n"), text).At(p.Offset - start)
}

// Word returns the text from here to the next space.
func (p Pos) Word() string {
	for word := range strings.FieldsSeq(p.Line.Joined()[p.Offset:]) {
		return word
	}
	return ""
}
