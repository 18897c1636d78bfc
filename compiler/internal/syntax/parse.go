package syntax

import (
	"errors"
	"iter"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/parallel"
)

// Options say how a file is read.
type Options struct {
	Kind   FileKind
	Source diag.Line // the file's names, which each of its lines gets
	// Relations are those that the grammar declares. A line that starts with one is a step, even if it is spelt as Tree or Section.
	Relations []string
}

// Parse reads a file. Whatever its mistakes, the result has every line, and what could be read of it.
func Parse(text string, options Options) *File {
	f := Split(text, options)
	f.Entries = parseEntries(f.Entries, f.Kind)
	return f
}

// IsRule reports whether the entry is a rule or a tree rule. It needs only the entry's lines.
func (e *Entry) IsRule(kind FileKind) bool {
	return kind == RuleFile && e.Lines[0].role != directiveLine && e.Lines[0].Keyword != End
}

// Parse is the second half of the function [Parse], for one entry of a file of the given kind.
func (e *Entry) Parse(kind FileKind) { new(parser).entry(e, kind) }

// parseEntries returns parsed copies. It takes most of the time in which a grammar is loaded, so all cores share it.
func parseEntries(entries []*Entry, kind FileKind) []*Entry {
	parsed, parsers := make([]*Entry, len(entries)), make([]parser, parallel.Workers())
	parallel.For(len(entries), func(worker, i int) {
		parsed[i] = new(*entries[i])
		parsers[worker].entry(parsed[i], kind)
	})
	return parsed
}

// Settings parses the line of a step's operator alone, and returns what it sets.
func (l *Line) Settings() []*Setting {
	operator, _ := parseLine[Operator](quietParser(), l, nil)
	return operator.Settings
}

// Sizes yields the file's entries, each with the number of its tokens. That is quick, and needs no parsing.
func (f *File) Sizes() iter.Seq2[*Entry, int] {
	return func(yield func(*Entry, int) bool) {
		var s scanner
		for _, e := range f.Entries {
			size := 0
			for _, line := range e.Lines {
				s.faults = new(diag.List)
				s.scan(line)
				size += len(s.tokens)
			}
			if !yield(e, size) {
				return
			}
		}
	}
}

// ParseTreePattern reads a pattern that stands alone. Messages give it the name of a file.
func ParseTreePattern(name, text string) (*TreePattern, diag.List) {
	text = strings.NewReplacer("\\\n", "  ", "\n", " ").Replace(strings.TrimSpace(text))
	line := &Line{Line: &diag.Line{File: name, Name: name, Number: 1, Text: text}, role: queryLine}
	p := quietParser()
	pattern := p.treePatternOf(line)
	return pattern, *p.faults
}

// productions has the kinds of line that have a grammar.
type productions struct {
	Step        *Step        `parser:"  @@"`
	Operator    *Operator    `parser:"| @@"`
	TreePattern *TreePattern `parser:"| @@"`
	Revision    *Revision    `parser:"| @@"`
	Relation    *Relation    `parser:"| @@"`
	Shortcut    *Shortcut    `parser:"| @@"`
}

// grammar never backtracks, so that an error is placed at the token at fault.
var grammar = sync.OnceValue(func() *participle.Parser[productions] {
	return participle.MustBuild[productions](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
})

// An explainer says what is wrong with a line, given its tokens and the index of the one at fault.
type explainer func(line *Line, tokens []Word, at int) (offset int, message string)

// parseLine returns as much of a line as it could read, and whether that is all. A fault is reported.
func parseLine[T Step | Operator | TreePattern | Revision | Relation | Shortcut](p *parser, line *Line, explain explainer) (tree *T, ok bool) {
	if !p.scan(line) {
		return new(T), false
	}
	tokens := p.tokens
	if line.role == treeLine {
		tokens = tokens[headTokens:]
	}
	production, err := participle.ParserForProduction[T](grammar())
	if err != nil {
		panic(err) // each type is one of the productions
	}
	peeking, _ := lexer.Upgrade(&tokenQueue{tokens: tokens}) // the queue never fails
	tree, err = production.ParseFromLexer(peeking)
	if err == nil || explain == nil {
		return tree, err == nil
	}
	fault := len(tokens) - 1
	if placed, ok := errors.AsType[participle.Error](err); ok {
		for fault > 0 && tokens[fault].Pos.Offset > placed.Position().Offset {
			fault--
		}
	}
	offset, message := explain(line, tokens, fault)
	p.malformed(line.At(offset), message)
	return tree, false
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
