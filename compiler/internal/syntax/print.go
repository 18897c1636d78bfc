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

// layOut gathers the pieces of a line that has no error. Only a relation is printed from its tree: the rest go token by token.
func (p *printer) layOut(e *Entry, line *Line) {
	tokens := meaningful(line)
	first, rest := tokens[0], tokens[1:len(tokens)-1]
	switch {
	case e.Relation != nil:
		p.relation(e.Relation)
	case e.Shortcut != nil:
		p.column(first.Value, p.columns.name)
		p.indentHere()
		p.tokens(rest)
	case len(rest) == 0 || !isMark(rest[0], ":"): // if more follows, it is ignored, and the line stays as it is
		p.text(usualCase(line.Keyword, first.Value))
	default:
		p.text(usualCase(line.Keyword, first.Value) + ": ")
		p.indentHere()
		p.tokens(rest[1:])
	}
}

// usualCase respells a keyword, unless its case may be what tells it from a relation of that name.
func usualCase(k Keyword, written string) string {
	for _, usual := range spellings[k] {
		if strings.EqualFold(usual, written) && !k.mayBeRelation() {
			return usual
		}
	}
	return written
}

// tokens puts spaces between those of a pattern or an operator, and notes where the line may be broken.
func (p *printer) tokens(tokens []Word) {
	opensContext := func(w Word) bool { return isMark(w, "[", "-[", "--[") }
	isPlainLink := func(w Word) bool { return isMark(w, "-->", "~~>", "-->>", "before", "next") }
	isCondition := false
	for i, t := range tokens {
		switch before, at := tokenBefore(tokens, i), t.Pos.Offset; {
		case isCondition && (isMark(before, "|", "&") || before.Type == OrToken):
			p.mayBreak(inCondition, at)
		case isCondition || i == 0:
		case isMark(before, ";"):
			p.gap(betweenClauses, at)
		case isMark(before, "|") && t.Type == TagToken:
			p.mayBreak(betweenChoices, at)
		case isMark(before, "not", "maybe", "->", "~>") || isPlainLink(before) || p.line.role == revisionLine:
			p.text(" ")
		case isMark(before, ","), isMark(t, "^", "-", "~"), opensContext(t), isPlainLink(t),
			t.Type == TagToken && !opensContext(before) && !isMark(before, "="):
			p.gap(betweenParts, at)
		}
		p.text(t.Value)
		isCondition = isMark(t, "<") || isCondition && !isMark(t, ">")
	}
}

func (p *printer) relation(r *Relation) {
	p.column(r.Name.Value, p.columns.name)
	p.column(r.Type.Value, p.columns.kind)
	p.indentHere()
	for i, label := range r.Labels {
		if i > 0 {
			p.text(",")
			p.mayBreak(betweenParts, label.Name.Pos.Offset)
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

// classText returns one line of a class, with further rows for the words that do not fit. Their = stands under that of the first.
func classText(c *Class, row int) string {
	if c.List.Value != "" {
		return c.Name.Value + " < " + c.List.Value
	}
	plus := strings.Repeat(" ", min(utf8.RuneCountInString(c.Name.Value), maxIndent)) + "+="
	start := plus
	if row == 0 {
		start = c.Name.Value + " ="
	}
	text, used, empty := []byte(start), utf8.RuneCountInString(start), true
	for item := range c.Lines[row].Words() {
		size := 1 + utf8.RuneCountInString(item.Value)
		if used+size > maxWidth && !empty {
			text, used = append(text, "\n"+plus...), len(plus)
		}
		text, used, empty = append(text, " "+item.Value...), used+size, false
	}
	return string(text)
}
