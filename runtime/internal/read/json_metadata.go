package read

import (
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

// readMetadata reads the value of a sentence's member. It passes over one of another name or type: that is some other program's.
func readMetadata(m *core.Metadata, j *jsonScanner, name string) {
	switch first := j.peek(); {
	case name == "id" && first == '"':
		m.ID = j.oneLine()
	case name == "id" && isDigit(first):
		m.ID = j.literal()
	case name == "text" && first == '"':
		m.Text = j.oneLine()
	case name == "newdoc" && first == '"':
		m.NewDocument, m.DocumentID = true, j.oneLine()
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

// readRange leaves what is missing or no number for checkRanges to refuse.
func readRange(j *jsonScanner) core.Range {
	r := core.Range{First: core.None, Last: core.None}
	if j.peek() != '{' {
		j.skip(1)
		return r
	}
	for range j.items('{', '}') {
		switch name := j.key(); name {
		case "token":
			r.Token = j.oneLine()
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
		if r.Token == "" || r.First < free || r.Last < r.First || r.Last >= s.Count {
			return in.errorf(`found the multiword %.40q from word %d to %d; expected a "token" with its "first" and "last" words, `+
				"counted from 0 and in order", r.Token, r.First, r.Last)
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
	text := strings.TrimSpace(textfile.Compose(j.text()))
	if breaksLine(text) {
		return lineBreaksToSpaces.Replace(text)
	}
	return text
}

var lineBreaksToSpaces = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")
