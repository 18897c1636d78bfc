package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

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
	case e.Include != nil:
		nodes[first] = e.Include
	case e.Tagger != nil:
		nodes[first] = e.Tagger
	}
	return nodes
}

// keyword prints a line's keyword in its usual letter case.
func (p *printer) keyword(line *Line) {
	name, _ := splitAtColon(line.Text)
	// The case of Tree and Tagger tells them from a relation of that name.
	if i := slices.IndexFunc(spellings[line.Keyword], func(s string) bool { return strings.EqualFold(s, name) }); i >= 0 &&
		line.Keyword != Tree && line.Keyword != TaggerKeyword {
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

func (i *Include) print(p *printer) {
	p.head(p.line)
	p.text(i.Path.Value)
}

func (t *Tagger) print(p *printer) {
	p.head(p.line)
	p.text(t.Path.Value)
}

func (s *Step) print(p *printer) {
	p.text(s.Relation.Value + ": ")
	p.indentHere()
	for i, e := range s.Elements {
		if i > 0 {
			p.gap(betweenParts, e.Pos.Offset)
		}
		e.print(p)
	}
}

func (e *Element) print(p *printer) {
	switch {
	case e.Anchor:
		p.text("^")
	case e.Opening == "":
		printTest(p, e.Test)
	default:
		p.text(e.Opening)
		printTest(p, e.Context)
		p.text("]")
	}
	p.text(e.Repeat)
}

func printTest(p *printer, test Test) {
	for i, choice := range test {
		if i > 0 {
			p.join("|", betweenChoices, choice.Tag.Pos.Offset)
		}
		p.text(choice.Tag.Value)
		for i, group := range choice.Groups {
			if i == 0 {
				p.text("<")
			} else {
				p.join("|", inCondition, group.Pos.Offset)
			}
			group.print(p)
		}
		if choice.Groups != nil {
			p.text(">")
		}
	}
}

func (g *Group) print(p *printer) {
	bracketed := g.Nameless == "" && g.Constraints[0].Feature.Pos != g.Pos
	if bracketed {
		p.text("(")
	}
	p.text(g.Nameless)
	for i, c := range g.Constraints {
		if i > 0 {
			p.join("&", inCondition, c.Feature.Pos.Offset)
		}
		p.text(c.Feature.Value + ":")
		for i, value := range Items(c.Values) {
			if i > 0 {
				p.join("|", inCondition, value.Pos.Offset)
			}
			p.text(value.Value)
		}
	}
	if bracketed {
		p.text(")")
	}
}

func (o *Operator) print(p *printer) {
	if examples[o.Line.Keyword] == "" {
		p.keyword(o.Line)
		return
	}
	p.head(o.Line)
	p.text(o.Times.Value)
	argument := func(i int, feature Word) {
		if i > 0 {
			p.text(",")
			p.gap(betweenParts, feature.Pos.Offset)
		}
		p.text(feature.Value)
	}
	for i, feature := range Items(o.Features) {
		argument(i, feature)
	}
	for i, s := range o.Settings {
		argument(i, s.Feature)
		if s.Source.Value != "" {
			p.text(":=" + s.Source.Value)
		} else {
			p.text(":" + s.Value.Value)
		}
	}
}

func (t *TreePattern) print(p *printer) {
	p.head(t.Line)
	for i, clause := range t.Clauses {
		if i > 0 {
			p.text(";")
			p.gap(betweenClauses, clause.Pos.Offset)
		}
		if clause.Not {
			p.text("not ")
		}
		clause.First.print(p)
		for _, link := range clause.Links {
			p.gap(betweenParts, link.Pos.Offset)
			p.text(link.String() + " ")
			link.To.print(p)
		}
	}
}

func (n *Node) print(p *printer) {
	p.text(n.Alone.Value)
	if n.Named.Value != "" {
		p.text(n.Named.Value + "=")
	}
	printTest(p, n.Test)
}

// String returns the link without its nodes.
func (l *Link) String() string {
	if l.Sign != "" {
		return l.Sign
	}
	return "-" + joinWords(l.Labels, "") + "->"
}

func joinWords(words []Word, separator string) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.Value
	}
	return strings.Join(texts, separator)
}

func (r *Revision) print(p *printer) {
	p.head(r.Line)
	p.text(joinWords(r.Arguments(), " "))
}

func (r *Relation) print(p *printer) {
	p.column(r.Name.Value, p.columns.name)
	p.column(r.Type.Value, p.columns.kind)
	p.indentHere()
	for i, label := range r.Labels {
		if i > 0 {
			p.join(",", betweenParts, label.Name.Pos.Offset)
		}
		p.text(label.String())
	}
	if r.RelatorLabel.Value != "" {
		if r.Labels == nil {
			p.text(",") // it holds the place of the third column
		}
		p.pad(p.indent + p.columns.label)
		p.text(r.RelatorLabel.Value)
	}
	if r.Comment.Value != "" {
		p.pad(0)
		p.text(r.Comment.Value)
	}
}

// String returns the label with any tag, as in ADJ=amod.
func (l *Label) String() string {
	if l.Tag == nil {
		return l.Name.Value
	}
	return l.Tag.Value + "=" + l.Name.Value
}

func (s *Shortcut) print(p *printer) {
	p.column(s.Name.Value, p.columns.name)
	p.indentHere()
	printTest(p, s.Test)
}

func (c *Class) print(p *printer) {
	if c.List.Value != "" {
		p.text(c.Name.Value + " < " + c.List.Value)
		return
	}
	p.text(c.Name.Value + " =")
	p.words(c, c.Rows[0])
}

// moreWords is a row of a class, other than the first.
type moreWords struct {
	class *Class
	row   *Row
}

func (m moreWords) print(p *printer) {
	p.text(plusSign(m.class))
	p.words(m.class, m.row)
}

// plusSign returns the start of a class's later rows, whose = stands under that of the first.
func plusSign(c *Class) string {
	return strings.Repeat(" ", min(utf8.RuneCountInString(c.Name.Value), maxIndent)) + "+="
}
