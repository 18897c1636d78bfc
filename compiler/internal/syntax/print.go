package syntax

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// String returns the file in its standard layout, with its comments.
// The lines of an entry that has an error are copied as they are.
func (f *File) String() string {
	p := &printer{columns: columnsOf(f)}
	for _, e := range f.Entries {
		p.entry(e)
	}
	p.comments(f.Comments)
	return p.out.String()
}

type printer struct {
	layout
	out     strings.Builder
	columns columns
	blank   bool // a blank line is due, if anything follows
}

func (p *printer) entry(e *Entry) {
	failed := e.Faults.Failed()
	for i, line := range e.Lines {
		p.comments(line.Comments)
		switch {
		case failed && line.role != keywordLine || line.role == ignoredLine:
			p.write(strings.TrimSpace(line.Text))
		case e.Class != nil:
			p.write(classText(e.Class, i))
		default:
			p.reset(line)
			p.layOut(e, line)
			p.write(p.checked(line))
		}
	}
}

// checked returns the line as laid out, if that is read as the same tokens, and otherwise as it was written.
// A space can matter: lemma:(a) |(b) has two alternatives, and lemma:(a)|(b) has two groups.
func (p *printer) checked(line *Line) string {
	text := p.wrap()
	source, printed := *line.Line, *line
	source.Text, printed.Line = text, &source
	cutOff := slices.ContainsFunc(source.Parts()[1:], func(part *diag.Line) bool { return standsAlone(part.Text, line.role) })
	if !cutOff && !strings.HasSuffix(text, `\`) && slices.EqualFunc(meaningful(line), meaningful(&printed), sameToken) {
		return text
	}
	return strings.TrimSpace(line.Text)
}

// meaningful returns a line's tokens, less the marks that mean nothing: idle commas among labels, and a colon after NoUniq.
func meaningful(line *Line) []Word {
	idle := line.role == relationLine || line.role == operatorLine && examples[line.Keyword] == ""
	return slices.DeleteFunc(line.Tokens(), func(w Word) bool { return idle && w.Type == MarkToken })
}

func sameToken(a, b Word) bool {
	return a.Type == b.Type && (a.Value == b.Value || a.Type >= firstKeyword)
}

func (p *printer) comments(text string) {
	for line := range strings.Lines(text) {
		comment := strings.TrimSpace(line)
		if comment == "" {
			p.blank = p.out.Len() > 0
		} else {
			p.write(comment)
		}
	}
}

func (p *printer) write(line string) {
	if p.blank {
		p.out.WriteByte('\n')
	}
	p.blank = false
	p.out.WriteString(line + "\n")
}
