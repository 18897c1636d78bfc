package syntax

import (
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// This file reads single lines for the dependency learner, which copies a grammar's text line by line.

// A Text is what a line says in one place.
type Text struct{ Text string }

// A ClassHead is the name of a class, and the file that lists its words if there is one.
type ClassHead struct{ Name, ListPath Text }

// Lines returns the lines of a text that are neither blank nor comments.
func Lines(file, name, text string) (lines []*diag.Line) {
	for _, e := range Split(text, Options{Source: diag.Line{File: file, Name: name}}).Entries {
		for _, line := range e.Lines {
			lines = append(lines, line.Line)
		}
	}
	return lines
}

// EndsRule reports whether the line is the % that closes a rule.
func EndsRule(line *diag.Line) bool { return KeywordOf(strings.TrimSpace(line.Text)) == End }

// ParseInclude returns the path that an Include line names.
func ParseInclude(line *diag.Line) (path Text, ok bool) {
	include := Parse(line.Text, Options{Kind: ClassFile}).Entries[0].Include
	if include == nil {
		return Text{}, false
	}
	return Text{include.Path.Value}, true
}

// ParseClass returns the head of a class, or nil if the line starts none.
func ParseClass(line *diag.Line, faults *diag.List) *ClassHead {
	entry := Parse(line.Text, Options{Kind: ClassFile, Source: *line}).Entries[0]
	*faults = append(*faults, entry.Faults...)
	if entry.Class == nil {
		return nil
	}
	return &ClassHead{Text{entry.Class.Name.Value}, Text{entry.Class.List.Value}}
}
