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
	nodes := map[*Line]node{}
	if !e.Faults.Failed() {
		nodes = e.nodes()
	}
	for _, line := range e.Lines {
		p.comments(line.Comments)
		p.reset(line)
		if n := nodes[line]; n != nil {
			n.print(p)
		} else if line.role == keywordLine {
			p.keyword(line)
		}
		p.write(p.checked(line))
	}
}

// checked returns the line as laid out, if that is read as the same tokens, and otherwise as it was written.
// A space can matter: lemma:(a) |(b) has two alternatives, and lemma:(a)|(b) has two groups.
func (p *printer) checked(line *Line) string {
	if len(p.pieces) == 0 {
		return strings.TrimSpace(line.Text)
	}
	if line.role == classLine || line.role == rowLine {
		return p.wrapWords()
	}
	text := p.wrap()
	source, printed := *line.Line, *line
	source.Text, printed.Line = text, &source
	cutOff := slices.ContainsFunc(source.Parts()[1:], func(part *diag.Line) bool { return standsAlone(part.Text, line.role) })
	if !cutOff && !strings.HasSuffix(text, `\`) && slices.EqualFunc(meaningful(line), meaningful(&printed), sameToken) {
		return text
	}
	return strings.TrimSpace(line.Text)
}

// meaningful returns a line's tokens, less the marks that mean nothing: spare commas among labels, and a colon after NoUniq.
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

// A node is a part of the tree that has a line to itself.
type node interface{ print(*printer) }

// nodes returns the entry's parts by their lines. Lines that are ignored have none.
func (e *Entry) nodes() map[*Line]node {
	nodes, first := map[*Line]node{}, e.Lines[0]
	switch {
	case e.Rule != nil:
		for _, step := range e.Rule.Steps {
			nodes[step.Line] = step
			for _, o := range step.Operators {
				if o.Ignored.Value == "" {
					nodes[o.Line] = o
				}
			}
		}
	case e.TreeRule != nil:
		nodes[first] = e.TreeRule.Pattern
		for _, r := range e.TreeRule.Revisions {
			nodes[r.Line] = r
		}
	case e.Class != nil:
		nodes[first] = e.Class
		for _, row := range e.Class.Rows {
			if row.Line != first {
				nodes[row.Line] = moreWords{e.Class, row}
			}
		}
	case e.Relation != nil:
		nodes[first] = e.Relation
	case e.Shortcut != nil:
		nodes[first] = e.Shortcut
	case e.directive() != nil:
		nodes[first] = e.directive()
	}
	return nodes
}

// keyword prints a line's keyword in its usual letter case.
func (p *printer) keyword(line *Line) {
	name, _ := splitAtColon(line.Text)
	// The case of a keyword may be what tells it from a relation of that name.
	if i := slices.IndexFunc(spellings[line.Keyword], func(s string) bool { return strings.EqualFold(s, name) }); i >= 0 && !line.Keyword.mayBeRelation() {
		name = spellings[line.Keyword][i]
	}
	p.text(name)
}

// head prints a keyword and its colon.
func (p *printer) head(line *Line) {
	p.keyword(line)
	p.text(": ")
	p.indentHere()
}
