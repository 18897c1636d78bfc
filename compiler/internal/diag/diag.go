// Package diag holds the errors and warnings about a grammar, and prints them with their source line.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Line is one line of a grammar's files.
type Line struct {
	File   string // as the user would type it
	Name   string // relative to the grammar's folder, so that it is the same on every machine
	Number int
	Text   string
}

// At returns the position of a byte of the line.
func (l *Line) At(offset int) Pos { return Pos{l, min(offset, len(l.Text))} }

// Start returns the position of the line's first character that is not a space.
func (l *Line) Start() Pos {
	return l.At(len(l.Text) - len(strings.TrimLeftFunc(l.Text, unicode.IsSpace)))
}

// String returns file:line.
func (l *Line) String() string { return fmt.Sprintf("%s:%d", l.File, l.Number) }

// A Pos is a place in a line.
type Pos struct {
	Line   *Line
	Offset int // in bytes
}

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	File    string
	Line    int    // from 1
	Column  int    // in characters, from 1
	Warning bool   // the grammar compiles in spite of it
	Message string // in a linguist's words
	Source  string // the text of the line
}

// maxShown is how many characters of a long line are shown on each side of the fault.
const maxShown = 100

// String returns file:line:col and the message, then the line with a mark under the fault.
func (d Diagnostic) String() string {
	kind := "error"
	if d.Warning {
		kind = "warning"
	}
	source := []rune(printable(d.Source))
	at := min(max(d.Column-1, 0), len(source))
	before, after := string(source[max(0, at-maxShown):at]), string(source[at:min(len(source), at+maxShown)])
	if at > maxShown {
		before = "..." + before
	}
	if at+maxShown < len(source) {
		after += "..."
	}
	return fmt.Sprintf("%s:%d:%d: %s: %s\n    %s%s\n    %s^", d.File, d.Line, d.Column, kind, printable(d.Message),
		before, after, strings.Repeat(" ", utf8.RuneCountInString(before)))
}

// printable keeps a binary file from driving the terminal, and tabs from moving the mark.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// A List gathers diagnostics.
type List []Diagnostic

// Errorf adds an error.
func (l *List) Errorf(at Pos, format string, args ...any) {
	l.add(at, false, fmt.Sprintf(format, args...))
}

// Warnf adds a warning.
func (l *List) Warnf(at Pos, format string, args ...any) {
	l.add(at, true, fmt.Sprintf(format, args...))
}

func (l *List) add(at Pos, warning bool, message string) {
	column := utf8.RuneCountInString(at.Line.Text[:at.Offset]) + 1
	*l = append(*l, Diagnostic{at.Line.File, at.Line.Number, column, warning, message, at.Line.Text})
}

// Failed reports whether the list has an error.
func (l List) Failed() bool {
	return slices.ContainsFunc(l, func(d Diagnostic) bool { return !d.Warning })
}

// Sorted returns the diagnostics by file and place, without repeats.
func (l List) Sorted() List {
	slices.SortStableFunc(l, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(l)
}
