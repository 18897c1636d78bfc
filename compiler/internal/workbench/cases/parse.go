package cases

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/runtime/dep"
)

// maxErrors keeps a file that holds no cases at all from flooding the terminal.
const maxErrors = 20

// Parse reads the text of a case file. The error joins one for each faulty line, and the file then has the other cases.
// The tagger is for sentences in plain text, and may be nil.
func Parse(name, text string, tagger *dep.Tagger) (*File, error) {
	f := &File{Name: name, lines: strings.Split(text, "\n")}
	p := parser{file: f, tagger: tagger}
	var faults []error
	for i, line := range f.lines {
		if content := strings.TrimSpace(line); content == "" || content[0] == '#' {
			continue
		}
		if err := p.line(i+1, line); err != nil {
			faults = append(faults, &dep.InputError{File: name, Line: i + 1, Message: err.Error()})
		}
		if !p.hasHeader || len(faults) == maxErrors {
			break
		}
	}
	if !p.hasHeader && faults == nil {
		return f, fmt.Errorf("%s:1: found no text; expected the line %q", name, Header)
	}
	return f, errors.Join(faults...)
}

// HasHeader reports whether text starts as a case file does, of whatever version.
func HasHeader(text string) bool {
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 && words[0][0] != '#' {
			return len(words) == 2 && words[0] == "cases" && strings.Trim(words[1], "0123456789") == ""
		}
	}
	return false
}

type parser struct {
	file      *File
	tagger    *dep.Tagger
	hasHeader bool
	current   *Case
	skipping  bool // the sentence above was wrong, so its lines cannot be read
}

func (p *parser) line(number int, line string) error {
	content := strings.TrimLeftFunc(line, unicode.IsSpace)
	isToken := strings.HasPrefix(content, "/") && !strings.ContainsAny(line[:1], blanks) // a no-break space with its tag
	switch indented := content != line && !isToken; {
	case !p.hasHeader:
		return p.header(strings.Join(strings.Fields(line), " "))
	case !indented:
		sentence, err := parseSentence(line, p.tagger)
		p.skipping = err != nil
		if err == nil {
			sentence.File, sentence.StartLine = p.file.Name, number
			p.current = &Case{Line: number, lastLine: number, Sentence: sentence, names: nameWords(sentence)}
			p.file.Cases = append(p.file.Cases, p.current)
		}
		return err
	case p.skipping:
		return nil
	case p.current == nil:
		return errors.New("found an indented line with no sentence above it; a sentence starts at the margin")
	}
	return p.current.addWant(number, p.current.splitWant(line))
}

func (p *parser) header(line string) error {
	p.hasHeader = line == Header
	if p.hasHeader {
		return nil
	}
	if HasHeader(line) {
		return fmt.Errorf("found %.40q; this deppc reads only %q", line, Header)
	}
	return fmt.Errorf("found %.40q; a case file starts with the line %q", line, Header)
}

// splitWant returns the items of an indented line. A space of another kind stays inside a token of the sentence, and inside a value.
func (c *Case) splitWant(line string) []string {
	setsValues := strings.HasPrefix(strings.TrimSpace(line), "=")
	return splitItems(line, func(before, after string) bool {
		next, _, _ := strings.Cut(strings.Map(plainSpace, after), " ")
		inValue := setsValues && strings.Contains(before, ":") && next != "" && !strings.Contains(next, ":")
		if number := indexAfterFirst(next, "#"); number > 0 {
			next = next[:number]
		}
		start := strings.Map(plainSpace, escape.Undo(before+" "+next)) + " "
		inToken := slices.ContainsFunc(c.names.spaced, func(token string) bool {
			return strings.HasPrefix(strings.Map(plainSpace, token)+" ", start)
		})
		return !inValue && !inToken
	})
}

func plainSpace(r rune) rune {
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func (c *Case) addWant(line int, items []string) (err error) {
	c.lastLine = line
	w := want{line: line}
	switch {
	case items[0] == "..." && len(items) == 1:
		c.partial = true
		return nil
	case items[0] == "=":
		w.kind, err = wantValues, c.parseValues(&w, items[1:])
	case items[0] == "!":
		w.kind, err = wantNoArc, c.parseArc(&w, items[1:])
	default:
		err = c.parseArc(&w, items)
	}
	c.wants = append(c.wants, w)
	return err
}

func (c *Case) parseArc(w *want, items []string) (err error) {
	if len(items) != 3 && len(items) != 4 {
		return errors.New(`expected a relation, its head, its dependent and any relator, as in "SubjL sleeps cat"`)
	}
	w.relation, w.relator = escape.Undo(items[0]), -1
	for i, word := range []*int{&w.head, &w.dependent, &w.relator}[:len(items)-1] {
		*word, err = c.names.find(items[i+1])
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Case) parseValues(w *want, items []string) (err error) {
	if len(items) < 2 {
		return errors.New(`expected a word and its final values, as in "= took lemma:take@off"`)
	}
	w.word, err = c.names.find(items[0])
	if err == nil {
		w.values, err = parseFeatures(items[1:])
	}
	return err
}

func parseFeatures(items []string) ([]dep.Feature, error) {
	var features []dep.Feature
	for _, item := range items {
		name, value, ok := strings.Cut(item, ":")
		if !ok || name == "" {
			return nil, fmt.Errorf("found %.40q; expected a feature and its value, as in number:S", item)
		}
		features = append(features, dep.Feature{Name: escape.Undo(name), Value: escape.Undo(value)})
	}
	return features, nil
}
