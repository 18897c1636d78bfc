package read

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
)

// readMetadata reads the value of a sentence's member. It passes over one of another name or type: that is some other program's.
func readMetadata(m *core.Metadata, j *jsonScanner, name string) {
	switch first := j.peek(); {
	case name == "id" && first == '"':
		m.ID = j.oneLine()
	case name == "id" && isDigit(first):
		m.ID = j.literal()
	case name == "text" && first == '"':
		m.RawText = j.oneLine()
	case name == "newdoc" && first == '"':
		openDocument(m).ID = strings.Clone(j.oneLine())
	case name == "meta" && first == '{':
		readMeta(openDocument(m), j)
	case name == "newpar" && first == 't':
		m.NewParagraph = j.literal() == "true"
	case name == "multiwords" && first == '[':
		for range j.items('[', ']') {
			if len(m.Ranges) == core.MaxWords {
				j.fail("no more multiwords than a sentence can have words")
			}
			m.Ranges = append(m.Ranges, readRange(j))
		}
	default:
		j.skip(1)
	}
}

func openDocument(m *core.Metadata) *core.Document {
	if !m.NewDocument {
		m.NewDocument, m.Document = true, new(core.Document)
	}
	return m.Document
}

func readMeta(d *core.Document, j *jsonScanner) {
	for range j.items('{', '}') {
		field := core.Field{Key: strings.Clone(j.key())}
		if j.peek() == '"' {
			field.Value = strings.Clone(j.text())
		} else {
			field.Value = strings.Clone(j.skip(1))
		}
		d.Meta = append(d.Meta, field)
	}
}

// readRange leaves what is missing or no number for checkRanges to refuse.
func readRange(j *jsonScanner) core.Token {
	r := core.Token{First: core.None, Last: core.None}
	if j.peek() != '{' {
		j.skip(1)
		return r
	}
	for range j.items('{', '}') {
		switch name := j.key(); name {
		case "token":
			r.Text = j.oneLine()
		case "misc":
			r.Misc = j.oneLine()
		case "first":
			r.First = j.position()
		case "last":
			r.Last = j.position()
		default:
			j.skip(1)
		}
	}
	return r
}

func checkRanges(in *lines, s *core.Sentence) *Error {
	free := 0 // the first word that is in no range yet
	for _, r := range s.Ranges {
		if r.Text == "" || r.First < free || r.Last < r.First || r.Last >= s.Count {
			return in.errorf(`found the multiword %.40q from word %d to %d; expected a "token" with its "first" and "last" words, `+
				"counted from 0 and in order", r.Text, r.First, r.Last)
		}
		free = r.Last + 1
	}
	return nil
}

func (j *jsonScanner) position() int {
	n, err := strconv.Atoi(j.literal())
	if err != nil {
		return core.None
	}
	return n
}

// oneLine reads a string for a comment or a column of CoNLL-U: it is trimmed, and its tabs and line ends become spaces.
func (j *jsonScanner) oneLine() string {
	return lineBreaksToSpaces.Replace(strings.TrimSpace(norm.NFC.String(j.text())))
}

var lineBreaksToSpaces = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")
