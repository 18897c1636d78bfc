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

// A Kind says what sort of fault a diagnostic reports. Package compiler describes each.
type Kind string

// The kinds.
const (
	Malformed       Kind = "malformed"
	UnknownTag      Kind = "unknown-tag"
	UnknownRelation Kind = "unknown-relation"
	UnknownClass    Kind = "unknown-class"
	UnknownName     Kind = "unknown-name"
	Invalid         Kind = "invalid"
	OverLimit       Kind = "over-limit"
	Unreadable      Kind = "unreadable"
	Ignored         Kind = "ignored"
	NeverMatches    Kind = "never-matches"
	Doubtful        Kind = "doubtful"
	Unused          Kind = "unused" // only the workbench gives it
)

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	File    string
	Line    int    // from 1
	Column  int    // in characters, from 1
	Warning bool   // the grammar compiles in spite of it
	Message string // in a linguist's words
	Source  string // the text of the line
	Kind    Kind   // for programs, since the wording of Message may change
}

// maxShown is how many characters of a long line are shown on each side of the fault.
const maxShown = 100

// String returns file:line:col and the message, then the line with a mark under the fault.
func (d Diagnostic) String() string {
	kind := "error"
	if d.Warning {
		kind = "warning"
	}
	source := []rune(Printable(d.Source))
	at := min(max(d.Column-1, 0), len(source))
	before, after := string(source[max(0, at-maxShown):at]), string(source[at:min(len(source), at+maxShown)])
	if at > maxShown {
		before = "..." + before
	}
	if at+maxShown < len(source) {
		after += "..."
	}
	return fmt.Sprintf("%s:%d:%d: %s: %s\n    %s%s\n    %s^", d.File, d.Line, d.Column, kind, Printable(d.Message),
		before, after, strings.Repeat(" ", utf8.RuneCountInString(before)))
}

// Printable keeps a binary file from driving the terminal, and tabs from moving the mark.
func Printable(text string) string {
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
func (l *List) Errorf(kind Kind, at Pos, format string, args ...any) {
	l.add(kind, at, false, fmt.Sprintf(format, args...))
}

// Warnf adds a warning.
func (l *List) Warnf(kind Kind, at Pos, format string, args ...any) {
	l.add(kind, at, true, fmt.Sprintf(format, args...))
}

func (l *List) add(kind Kind, at Pos, warning bool, message string) {
	at = at.InPart()
	column := utf8.RuneCountInString(at.Line.Text[:at.Offset]) + 1
	*l = append(*l, Diagnostic{at.Line.File, at.Line.Number, column, warning, message, at.Line.Text, kind})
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

// An Error lists what is wrong with a grammar, its warnings included, by file and line.
type Error struct{ Diagnostics []Diagnostic }

// maxPrinted keeps a file that is no grammar at all from flooding the terminal.
const maxPrinted = 100

// Error prints each diagnostic with its source line.
func (e *Error) Error() string {
	shown := e.Diagnostics
	if len(shown) > maxPrinted { // errors matter more than warnings
		shown = slices.DeleteFunc(slices.Clone(shown), func(d Diagnostic) bool { return d.Warning })
		shown = shown[:min(len(shown), maxPrinted)]
	}
	var lines []string
	for _, d := range shown {
		lines = append(lines, d.String())
	}
	if hidden := len(e.Diagnostics) - len(shown); hidden > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", hidden))
	}
	return strings.Join(lines, "\n")
}
