package lsp

import (
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// A document is one file or buffer, parsed alone. If it is no part of a grammar, such as a list of words, it has no entries.
type document struct {
	*workspace
	uri        uri.URI
	path, text string
	lines      []string
	cursor     span
	file       *syntax.File
	isGrammar  bool
}

func (w *workspace) document(u uri.URI, cursor protocol.Position) *document {
	d := &document{workspace: w, uri: u, path: pathOf(u), file: new(syntax.File)}
	d.text = d.textOf(d.path)
	d.lines = strings.Split(d.text, "\n")
	d.cursor = spanAt(d.lines, cursor)
	if options, ok := load.OptionsFor(d.opener, d.path); ok {
		d.file, d.isGrammar = syntax.Parse(d.text, options), true
	}
	return d
}

// A token is one of the lexer's, where it stands. A class inside a value or a row of words is a token of its own.
type token struct {
	span
	syntax.Word
}

var className = lazy.Regexp(`(?:^|[\s|])(\$[\pL\pM\pN_]+)`)

func (d *document) tokens() (all []token) {
	for _, entry := range d.file.Entries {
		for _, line := range entry.Lines {
			for _, word := range line.Tokens() {
				for _, part := range withClasses(word) {
					if t, ok := d.place(line, part); ok {
						all = append(all, t)
					}
				}
			}
		}
	}
	return all
}

// withClasses returns the classes that a word names, or else the word.
func withClasses(word syntax.Word) (parts []syntax.Word) {
	if word.Type == syntax.ValueToken || word.Type == syntax.WordsToken {
		for _, at := range className().FindAllStringSubmatchIndex(word.Value, -1) {
			class := syntax.Word{Type: syntax.ClassNameToken, Value: word.Value[at[2]:at[3]], Pos: word.Pos}
			class.Pos.Offset += at[2]
			parts = append(parts, class)
		}
	}
	if parts == nil {
		return []syntax.Word{word}
	}
	return parts
}

// place reports false for a word that is empty, or goes on in the next line.
func (d *document) place(line *syntax.Line, word syntax.Word) (token, bool) {
	at := line.Place(word).InPart()
	s := span{at.Line.Number - 1, at.Offset, at.Offset + len(word.Value)}
	return token{s, word}, s.start < s.end && s.end <= len(d.lines[s.line]) && d.lines[s.line][s.start:s.end] == word.Value
}

// tokenAtCursor may return one that ends there. Marks do not count.
func (d *document) tokenAtCursor() (token, bool) {
	at := d.cursor
	for _, t := range d.tokens() {
		if t.line == at.line && t.start <= at.start && at.start <= t.end && t.Type != syntax.MarkToken {
			return t, true
		}
	}
	return token{}, false
}

// format returns no edit for a file with an error, which deppc fmt leaves too.
func (d *document) format() []protocol.TextEdit {
	if !d.isGrammar || d.file.Faults().Failed() || d.file.String() == d.text {
		return nil
	}
	last := len(d.lines) - 1
	whole := protocol.Range{End: span{last, 0, len(d.lines[last])}.in(d.lines).End}
	return []protocol.TextEdit{{Range: whole, NewText: d.file.String()}}
}
