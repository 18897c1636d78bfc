package syntax

import (
	"strings"
	"unicode/utf8"
)

// This file has the way in which each node prints itself, in the order of the definition.

func (d *Directive) print(p *printer) {
	p.head(d.Line)
	p.text(d.Path.Value)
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
		p.text(c.Feature.Value + c.Sign)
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
		} else if clause.Maybe {
			p.text("maybe ")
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
	return l.Dash + joinWords(l.Labels, "") + l.Dash + ">"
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
