package syntax

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// Options say how a file is read.
type Options struct {
	Kind   FileKind
	Source diag.Line // the file's names, which each of its lines gets
	// Relations are those that the grammar declares. A line that starts with one is a step, even if it is Tree or Tagger.
	Relations []string
}

// Parse reads a file. Whatever its mistakes, the result has every line, and what could be read of it.
func Parse(text string, options Options) *File {
	f := Split(text, options)
	f.Parse()
	return f
}

// Split is the first and quick half of [Parse]: the file's entries have only their lines.
func Split(text string, options Options) *File { return readLines(text, options) }

// IsRule reports whether the entry is a rule or a tree rule. It needs only the entry's lines.
func (e *Entry) IsRule(kind FileKind) bool {
	return kind == RuleFile && e.Lines[0].role != pathLine && e.Lines[0].Keyword != End
}

// Parse is the second half of the function [Parse].
func (f *File) Parse() {
	p := new(parser)
	for _, e := range f.Entries {
		p.entry(e, f.Kind)
	}
}

// ParseTreePattern reads a pattern that stands alone. Messages give it the name of a file.
func ParseTreePattern(name, text string) (*TreePattern, diag.List) {
	text = strings.NewReplacer("\\\n", "  ", "\n", " ").Replace(strings.TrimSpace(text))
	line := &Line{Line: &diag.Line{File: name, Name: name, Number: 1, Text: text}, role: queryLine}
	var faults diag.List
	p := &parser{scanner{faults: &faults}}
	return p.treePatternOf(line), faults
}

// grammar never backtracks, so that an error is placed at the token at fault.
var grammar = sync.OnceValue(func() *participle.Parser[Entry] {
	return participle.MustBuild[Entry](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
})

// A production is a part of the grammar that is also parsed alone.
type production interface {
	Entry | Step | Operator | TreePattern | Revision | Shortcut | Row
}

// parseTokens returns as much as it could read, and the index of the token at fault or -1.
func parseTokens[T production](tokens []Word) (tree *T, fault int) {
	parser, err := participle.ParserForProduction[T](grammar())
	if err != nil {
		panic(err) // each production is a part of Entry
	}
	peeking, _ := lexer.Upgrade(&tokenQueue{tokens: tokens}) // the queue never fails
	tree, err = parser.ParseFromLexer(peeking)
	if err == nil {
		return tree, -1
	}
	fault = len(tokens) - 1
	var placed participle.Error
	if errors.As(err, &placed) {
		for fault > 0 && tokens[fault].Pos.Offset > placed.Position().Offset {
			fault--
		}
	}
	return tree, fault
}

type parser struct{ scanner }

// maxLinesAtOnce bounds the tokens in memory. A longer entry is parsed line by line.
const maxLinesAtOnce = 1000

// entry parses all the lines of an entry at once. If that fails, it reads them one by one to report every mistake.
func (p *parser) entry(e *Entry, kind FileKind) {
	p.tokens, p.faults = p.tokens[:0], &e.Faults
	ok := len(e.Lines) <= maxLinesAtOnce && !slices.ContainsFunc(e.Lines, func(l *Line) bool { return !p.scan(l) })
	if ok {
		parsed, fault := parseTokens[Entry](p.tokens)
		if ok = fault < 0; ok {
			parsed.Lines, parsed.Faults = e.Lines, e.Faults
			*e = *parsed
			e.bindLines()
		}
	}
	if !ok {
		e.Faults = nil
		p.recover(e, kind)
	}
	e.warn(kind)
}

// bindLines gives each part of the entry its line.
func (e *Entry) bindLines() {
	first, rest := e.Lines[0], e.Lines[1:]
	switch {
	case e.Rule != nil:
		at := 0
		for _, step := range e.Rule.Steps {
			step.Line = e.Lines[at]
			for i, o := range step.Operators {
				o.Line = e.Lines[at+1+i]
			}
			at += len(step.Operators) + 2 // with its own line and a NEXT
		}
	case e.TreeRule != nil:
		e.TreeRule.Pattern.Line = first
		for i, r := range e.TreeRule.Revisions {
			r.Line = rest[i]
		}
	case e.Class != nil:
		e.Class.Line = first
		for i, row := range e.Class.Rows {
			row.Line = e.Lines[i]
		}
	case e.Relation != nil:
		e.Relation.Line = first
	case e.Shortcut != nil:
		e.Shortcut.Line = first
	}
}

// warn reports what the original lets pass in silence.
func (e *Entry) warn(kind FileKind) {
	for _, line := range e.Lines {
		if line.role == ignoredLine {
			e.Faults.Warnf(diag.Ignored, line.Start(), "this line is ignored: %s", whyIgnored(line, kind))
		}
	}
	last := e.Lines[len(e.Lines)-1]
	if e.IsRule(kind) && last.Keyword != End && !e.Faults.Failed() {
		e.Faults.Warnf(diag.Doubtful, last.At(len(last.Text)), "the rule has no %% line after it; it is applied all the same")
	}
}

// Source returns the lines of a rule that have an effect, less its %.
func (e *Entry) Source() (lines []*diag.Line) {
	for _, line := range e.Lines {
		if line.role != ignoredLine && line.Keyword != End {
			lines = append(lines, line.Parts()...)
		}
	}
	return lines
}
