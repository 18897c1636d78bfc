// Package rulefile reads and writes what the files of chunk rules, levels and tag classes share:
// a version line, # comments, and lines of fields in which a backslash makes a character literal.
package rulefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// maxErrors keeps the report on a wrong or ruined file to one screen.
const maxErrors = 20

// A Format is a kind of file. Each is at version 1.
type Format string

// Header is the line that opens a file of this format.
func (f Format) Header() string { return fmt.Sprintf("deppc %s 1", f) }

// Line is a line that is neither blank nor a comment.
type Line struct {
	Number  int
	Keyword string
	Fields  []string // after the keyword, still escaped
}

// Parse checks the header of text and passes each later line to handle. It reports the errors of
// all lines together, each as name:line: message.
func (f Format) Parse(name, text string, handle func(Line) error) error {
	var errs []error
	opened := false
	for i, line := range strings.Split(norm.NFC.String(text), "\n") {
		fields, err := split(strings.TrimRight(line, "\r"))
		switch {
		case err == nil && len(fields) == 0:
		case !opened && strings.Join(fields, " ") != f.Header():
			return fmt.Errorf("%s:%d: %w", name, i+1, f.wrongHeader(fields))
		case !opened:
			opened = true
		case err == nil:
			err = handle(Line{i + 1, fields[0], fields[1:]})
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", name, i+1, err))
		}
		if len(errs) == maxErrors {
			break
		}
	}
	if !opened {
		return fmt.Errorf("%s:1: %w", name, f.wrongHeader(nil))
	}
	return errors.Join(errs...)
}

func (f Format) wrongHeader(fields []string) error {
	if len(fields) == 3 && fields[0] == "deppc" && fields[1] == string(f) {
		return fmt.Errorf("this %s file has version %s, and this deppc reads version 1", f, fields[2])
	}
	return fmt.Errorf("not a %s file: it must start with the line %q", f, f.Header())
}

// split cuts a line at unescaped blanks, up to a field that starts with #.
func split(line string) ([]string, error) {
	fields := escape.Fields(line, " \t")
	if comment := slices.IndexFunc(fields, func(field string) bool { return field[0] == '#' }); comment >= 0 {
		return fields[:comment], nil
	}
	if escape.Dangles(line) {
		return nil, errors.New(`the line ends in a lone backslash: write \\ for a backslash`)
	}
	return fields, nil
}

var escaper = strings.NewReplacer(
	`\`, `\\`, " ", `\ `, "#", `\#`, "/", `\/`, "<", `\<`, "\t", `\t`, "\r", `\r`, "\n", `\n`)

// Escape turns any text but the empty one into a single field with no bare / or <.
func Escape(text string) string { return escaper.Replace(text) }

var unescaper = strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\r`, "\r", `\n`, "\n", `\`, "")

// Unescape undoes Escape.
func Unescape(field string) string { return unescaper.Replace(field) }

// WriteList writes items after a keyword, on as many lines as keep them readable.
func WriteList(b *strings.Builder, keyword string, items []string) {
	const width = 100
	for len(items) > 0 {
		line := keyword
		for ; len(items) > 0 && (line == keyword || len(line)+len(items[0]) < width); items = items[1:] {
			line += " " + Escape(items[0])
		}
		b.WriteString(line + "\n")
	}
}
