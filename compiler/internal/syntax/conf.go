package syntax

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// A Grammar is all that a grammar's files say.
type Grammar struct {
	Name      string // of the .dp file, without its folder
	Rules     []*Rule
	Relations []*Relation
	Shortcuts []*Shortcut
	Classes   []*Class
	// OwnRelations is false where dependencies.conf is missing and the built-in one serves.
	OwnRelations bool
	// Displaced has the lines of the built-in .conf files that the grammar's own stand in for, by file and first column.
	Displaced map[[2]string]string
}

// A Relation is a line of dependencies.conf. Its labels may be empty.
type Relation struct {
	Line                            *diag.Line
	Name, Type, Label, RelatorLabel Word
}

// A Shortcut is a line of tagset.conf. Its tags are regular expressions.
type Shortcut struct {
	Line    *diag.Line
	Name    Word
	Choices []*Choice // nil if the definition is malformed
}

// A Class is a line of lexical_classes.conf.
type Class struct {
	Line     *diag.Line
	Name     Word   // with its $
	Items    []Word // words and other classes
	ListPath Word   // the file that lists its words, or empty
	Listed   []string
}

// fields splits a line at spaces from an offset on.
func fields(line *diag.Line, from int) []Word {
	var words []Word
	for field := range strings.FieldsSeq(line.Text[from:]) {
		from += strings.Index(line.Text[from:], field)
		words = append(words, Word{field, from})
		from += len(field)
	}
	return words
}

// ParseRelation reads a line of dependencies.conf, and returns nil after reporting a fault.
func ParseRelation(line *diag.Line, faults *diag.List) *Relation {
	columns := fields(line, 0)
	for i := 2; i < len(columns); i++ {
		if strings.HasPrefix(columns[i].Text, "#") {
			columns = columns[:i]
		}
	}
	switch {
	case len(columns) < 2:
		faults.Errorf(line.Start(), `expected a relation and its type, as in "SubjL DepHead"`)
	case len(columns) > 4:
		faults.Errorf(line.At(columns[4].Offset), "too many columns; expected a name, a type, a label and the relator's label")
	case strings.HasSuffix(columns[0].Text, ":") || columns[1].Text == "=":
		faults.Errorf(line.Start(), `only spaces go between a relation and its type, as in "SubjL DepHead"`)
	case strings.Contains(columns[0].Text, ":"):
		faults.Errorf(line.Start(), "a relation's name cannot have a colon; a label such as nmod:poss goes in the third column")
	default:
		columns = append(columns, Word{}, Word{})
		return &Relation{line, columns[0], columns[1], columns[2], columns[3]}
	}
	return nil
}

// ParseShortcut reads a line of tagset.conf, and returns nil if it names nothing.
func ParseShortcut(line *diag.Line, faults *diag.List) *Shortcut {
	columns := fields(line, 0)
	if len(columns) < 2 {
		faults.Errorf(line.Start(), `expected a name and the tags that it stands for, as in "NOMINAL NOUN|PRO"`)
		return nil
	}
	shortcut := &Shortcut{Line: line, Name: columns[0]}
	tokens := scan(line.Text, columns[1].Offset, true)
	for i, t := range tokens[1:] {
		if t.Type == tagToken && tokens[i].Type == tagToken && !strings.HasPrefix(t.Value, "#") {
			faults.Errorf(line.At(t.Pos.Offset), `expected a name, a space and tags joined by |, as in "NOMINAL NOUN|PRO"`)
			return shortcut
		}
	}
	if d := parseTokens(definitionParser(), tokens, line, faults); d != nil {
		shortcut.Choices = d.Choices
	}
	return shortcut
}

// ClassName matches the name of a word class.
const ClassName = `\$[\pL_][\pL\pN_]*`

var (
	classHead  = regexp.MustCompile(`^\s*(` + ClassName + `)\s*([=<])`)
	apostrophe = regexp.MustCompile(`\\+(['@])`)
)

// ParseClass reads a line of lexical_classes.conf, and returns nil after reporting a fault.
func ParseClass(line *diag.Line, faults *diag.List) *Class {
	head := classHead.FindStringSubmatchIndex(line.Text)
	if head == nil {
		if strings.Contains(line.Text, "=") {
			faults.Errorf(line.Start(), `expected $ and a name of letters and digits before the =, as in "$Say = say tell"`)
		} else {
			faults.Warnf(line.Start(), "this line is ignored: it has no =, and a class must be on one line")
		}
		return nil
	}
	class := &Class{Line: line, Name: Word{line.Text[head[2]:head[3]], head[2]}}
	if line.Text[head[4]] == '<' {
		if class.ListPath = trimmed(line.Text[head[1]:], head[1]); class.ListPath.Text == "" {
			faults.Errorf(line.At(head[4]), "expected the name of a file of words after <")
		}
		return class
	}
	class.Items = fields(line, head[1])
	for i, item := range class.Items {
		if strings.Contains(item.Text, `\`) {
			class.Items[i].Text = apostrophe.ReplaceAllString(item.Text, "$1")
		}
	}
	return class
}

// Lines returns the lines of a file that are neither blank nor comments.
func Lines(file, name, text string) []*diag.Line {
	var lines []*diag.Line
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimRightFunc(line, unicode.IsSpace)
		if content := strings.TrimSpace(line); content != "" && content[0] != '#' {
			lines = append(lines, &diag.Line{File: file, Name: name, Number: number, Text: line})
		}
	}
	return lines
}
