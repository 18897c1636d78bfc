// Package rulefile reads and writes what the files of chunk rules, levels and tag classes share:
// a version line, # comments, and lines of fields in which a backslash makes a character literal.
package rulefile

import (
	"errors"
	"fmt"
	"strings"
)

// maxErrors keeps the report on a wrong or ruined file to one screen.
const maxErrors = 20

// Format names a kind of file and the one version of it that this program knows.
type Format struct {
	Kind    string
	Version int
}

// Header is the line that opens a file of this format.
func (f Format) Header() string { return fmt.Sprintf("deppc %s %d", f.Kind, f.Version) }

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
	number, opened := 0, false
	for line := range strings.Lines(text) {
		number++
		fields, err := split(strings.TrimRight(line, "\r\n"))
		switch {
		case err == nil && len(fields) == 0:
		case !opened:
			if err := f.checkHeader(fields); err != nil {
				return fmt.Errorf("%s:%d: %w", name, number, err)
			}
			opened = true
		case err == nil:
			err = handle(Line{number, fields[0], fields[1:]})
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", name, number, err))
		}
		if len(errs) == maxErrors {
			break
		}
	}
	if !opened {
		return fmt.Errorf("%s:1: %w", name, f.checkHeader(nil))
	}
	return errors.Join(errs...)
}

func (f Format) checkHeader(fields []string) error {
	switch {
	case strings.Join(fields, " ") == f.Header():
		return nil
	case len(fields) == 3 && fields[0] == "deppc" && fields[1] == f.Kind:
		return fmt.Errorf("this %s file has version %s, and this deppc reads version %d", f.Kind, fields[2], f.Version)
	}
	return fmt.Errorf("not a %s file: it must start with the line %q", f.Kind, f.Header())
}

// split cuts a line at unescaped blanks, up to a field that starts with #.
func split(line string) ([]string, error) {
	var fields []string
	for {
		line = strings.TrimLeft(line, " \t")
		if line == "" || line[0] == '#' {
			return fields, nil
		}
		end := indexUnescaped(line, " \t")
		if end > len(line) {
			return nil, errors.New(`the line ends in a lone backslash: write \\ for a backslash`)
		}
		fields, line = append(fields, line[:end]), line[end:]
	}
}

// indexUnescaped returns the offset of the first separator that has no backslash before it, or else len(text).
// If the text ends in a lone backslash, it returns one more.
func indexUnescaped(text, separators string) int {
	at := 0
	for ; at < len(text) && strings.IndexByte(separators, text[at]) < 0; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

var escaper = strings.NewReplacer(
	`\`, `\\`, " ", `\ `, "#", `\#`, "/", `\/`, "<", `\<`, "\t", `\t`, "\r", `\r`, "\n", `\n`)

// Escape turns any text but the empty one into a single field with no bare / or <.
func Escape(text string) string { return escaper.Replace(text) }

// Unescape undoes Escape.
func Unescape(field string) string {
	var text []byte
	for i := 0; i < len(field); i++ {
		c := field[i]
		if c == '\\' && i+1 < len(field) {
			i++
			c = field[i]
			if control := strings.IndexByte("trn", c); control >= 0 {
				c = "\t\r\n"[control]
			}
		}
		text = append(text, c)
	}
	return string(text)
}

// Split cuts a field at each unescaped separator. The parts are still escaped.
func Split(field string, separator byte) []string {
	var parts []string
	for {
		end := indexUnescaped(field, string(separator))
		if end >= len(field) {
			return append(parts, field)
		}
		parts, field = append(parts, field[:end]), field[end+1:]
	}
}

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
