package codegen

// gofmt never breaks a line, and undoes a break after the colon of a key, so whatever a grammar
// can make long is broken here, before an item of a list or inside a string.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/engine"
)

// lineWidth leaves room within 160 columns for indentation, for gofmt's alignment and for closing brackets.
const lineWidth = 110

// A line counts the columns of the code that is being put on it.
type line struct{ column int }

// room returns the start of an item of some width: a line break, if the item would not fit.
func (l *line) room(width int) *jen.Statement {
	l.column += width
	if l.column > lineWidth && l.column > width {
		l.column = width
		return jen.Line()
	}
	return jen.Null()
}

// opening is room for the start of an item after which the line cannot break, such as ( or a key.
// It breaks the line unless any name will fit after it.
func (l *line) opening(width int) *jen.Statement {
	const longestName = len("b[dpV999] | ") + maxNameLength
	start := l.room(width + longestName)
	l.column -= longestName
	return start
}

// name returns an identifier that is one of a list.
func (l *line) name(name string) *jen.Statement { return l.room(len(name) + len(", ")).Id(name) }

// quoted returns a string that is one of a list.
func (l *line) quoted(text string) *jen.Statement {
	return l.room(len(strconv.Quote(text)) + len(", ")).Add(longString(text))
}

func (l *line) quotedAll(texts []string) (codes []jen.Code) {
	for _, text := range texts {
		codes = append(codes, l.quoted(text))
	}
	return codes
}

// field returns a field of a struct, whose value has some width.
func (l *line) field(name string, width int, value jen.Code) jen.Code {
	return l.room(len(name) + len(": , ") + width).Id(name).Op(":").Add(value)
}

func (l *line) textField(name, text string) jen.Code {
	return l.field(name, len(strconv.Quote(text)), longString(text))
}

func (l *line) numberField(name string, n int) jen.Code {
	return l.field(name, len(strconv.Itoa(n)), jen.Lit(n))
}

// words returns the expression for the words of block b that pass a test.
func (l *line) words(t engine.Test, names *names) *jen.Statement {
	code := jen.Null()
	switch t := t.(type) {
	case engine.Mask:
		return l.room(len(names.masks[t]) + len("b[] | ")).Add(inBlock(jen.Id(names.masks[t])))
	case engine.All:
		for i, operand := range t {
			if i > 0 {
				code.Op("&")
			}
			if choices, ok := operand.(engine.Any); ok && len(choices) > 1 {
				code.Add(l.opening(len("()"))).Parens(l.words(operand, names))
			} else {
				code.Add(l.words(operand, names))
			}
		}
	case engine.Any:
		if len(t) == 0 {
			return l.room(len("uint64(0) | ")).Uint64().Call(jen.Lit(0))
		}
		for i, operand := range t {
			if i > 0 {
				code.Op("|")
			}
			code.Add(l.words(operand, names))
		}
	}
	return code
}

// test returns a test as data.
func (l *line) test(t engine.Test, names *names) *jen.Statement {
	var kind string
	var operands []engine.Test
	switch t := t.(type) {
	case nil:
		return jen.Nil()
	case engine.Mask:
		if t == engine.First {
			return l.room(len("engine.Mask(engine.First), ")).Add(fromEngine("Mask")).Call(fromEngine("First"))
		}
		return l.name(names.masks[t])
	case engine.All:
		kind, operands = "All", t
	case engine.Any:
		kind, operands = "Any", t
	case engine.Not:
		kind, operands = "Not", t
	}
	return l.room(len("engine.All{}, ")).Add(fromEngine(kind)).ValuesFunc(func(group *jen.Group) {
		for _, operand := range operands {
			group.Add(l.test(operand, names))
		}
	})
}

// pieceWidth is the most columns that one piece of a long string takes.
const pieceWidth = 96

// piecesPerSum keeps the syntax tree of a huge string shallow: beyond it, the pieces are grouped in brackets.
const piecesPerSum = 200

// longString returns a string constant, as a sum of pieces if it is too long for a line.
func longString(text string) *jen.Statement { return piecesOf(text, pieceWidth) }

func piecesOf(text string, width int) *jen.Statement {
	var terms []*jen.Statement
	for len(terms) == 0 || text != "" {
		end := pieceEnd(text, width)
		terms, text = append(terms, jen.Lit(text[:end])), text[end:]
	}
	for len(terms) > piecesPerSum {
		var groups []*jen.Statement
		for group := range slices.Chunk(terms, piecesPerSum) {
			groups = append(groups, jen.Parens(sum(group)))
		}
		terms = groups
	}
	return sum(terms)
}

func sum(terms []*jen.Statement) *jen.Statement {
	code := jen.Add(terms[0])
	for _, term := range terms[1:] {
		code.Op("+").Line().Add(term)
	}
	return code
}

// pieceEnd returns how much of a text fits in one piece. It breaks after a whole word of a class where it can.
func pieceEnd(text string, most int) int {
	width, afterWord := 0, 0
	var quoted []byte
	for at := 0; at < len(text); {
		_, size := utf8.DecodeRuneInString(text[at:])
		quoted = strconv.AppendQuote(quoted[:0], text[at:at+size])
		width += len(quoted) - len(`""`)
		switch {
		case width > most && afterWord > 0:
			return afterWord
		case width > most:
			return at
		case text[at] == '\n':
			afterWord = at + 1
		}
		at += size
	}
	return len(text)
}

// heading returns a function's comment: what it is, and then the lines of the grammar that it comes from.
func heading(name, what string, source []*diag.Line) *jen.Statement {
	code := jen.Comment(name + " is " + what + ".").Line().Comment("//").Line()
	for _, line := range source {
		for text, indent := printable(line.Text), "\t"; text != ""; indent = "\t    " {
			end := commentEnd(text)
			code.Comment("//" + indent + strings.TrimSpace(text[:end])).Line()
			text = strings.TrimSpace(text[end:])
		}
	}
	return code
}

// commentEnd returns how much of a text fits in one line of a comment. It breaks between elements where it can.
func commentEnd(text string) int {
	const width = 130
	if len(text) <= width {
		return len(text)
	}
	if space := strings.LastIndexByte(text[:width], ' '); space > width/2 {
		return space
	}
	end := width
	for !utf8.RuneStart(text[end]) {
		end--
	}
	return end
}

// shortened returns a file's name, fit for a comment: at most its last 60 bytes.
func shortened(name string) string {
	const width = 60
	name = printable(name)
	if len(name) <= width {
		return name
	}
	return "..." + strings.ToValidUTF8(name[len(name)-width:], "")
}

// printable makes grammar text safe inside a line comment.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			safe.WriteByte(' ')
		case unicode.IsGraphic(r):
			safe.WriteRune(r)
		default:
			fmt.Fprintf(&safe, `\x{%X}`, r)
		}
	}
	return strings.TrimSpace(safe.String())
}
