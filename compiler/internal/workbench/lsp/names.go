package lsp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// A declaration is a relation, a shortcut or a class of a grammar's .conf files.
type declaration struct {
	colour colour
	name   syntax.Word
	lines  []*syntax.Line
}

// declarations returns those of a grammar, which may be nil, in the order in which they are read.
func declarations(loaded *load.Result) (all []declaration) {
	if loaded == nil {
		return nil
	}
	for _, r := range loaded.Syntax.Relations {
		all = append(all, declaration{colour: relation, name: r.Name, lines: []*syntax.Line{r.Line}})
	}
	for _, s := range loaded.Syntax.Shortcuts {
		all = append(all, declaration{colour: tag, name: s.Name, lines: []*syntax.Line{s.Line}})
	}
	for _, c := range loaded.Syntax.Classes {
		all = append(all, declaration{colour: class, name: c.Name, lines: c.Lines})
	}
	return all
}

// declarationsOf returns those of a token's name. There may be several, since a later one can extend an earlier.
func (d *document) declarationsOf(t token) []declaration {
	c, _ := colourOf(t)
	name := norm.NFC.String(t.Value)
	return slices.DeleteFunc(declarations(d.load()), func(other declaration) bool { return other.colour != c || other.name.Value != name })
}

// maxShown is how many characters of a declaration a hover has room for.
const maxShown = 1500

func (c declaration) String() string {
	var texts []string
	for _, line := range c.lines {
		texts = append(texts, strings.TrimSpace(line.Text))
	}
	text := strings.Join(texts, "\n")
	if utf8.RuneCountInString(text) > maxShown {
		text = fmt.Sprintf("%.*s …", maxShown, text)
	}
	return text
}

func (d *document) hover() *protocol.Hover {
	t, ok := d.tokenAtCursor()
	if !ok {
		return nil
	}
	var texts []string
	for _, found := range d.declarationsOf(t) {
		texts = append(texts, fmt.Sprintf("%s\n(%s:%d)", found, found.lines[0].Name, found.lines[0].Number))
	}
	if texts == nil && t.Type == syntax.TagToken && slices.Contains(tagsets.Tags(), core.CanonicalTag(t.Value)) {
		features := append([]string{"token", "lemma", "pos"}, tagsets.Features(t.Value)...)
		texts = []string{t.Value + " is a common tag, with the features " + strings.Join(features, ", ") + "."}
	}
	if mark, ok := syntax.Punctuation[t.Value]; texts == nil && ok {
		texts = []string{t.Value + " stands for the tag " + mark + "."}
	}
	if texts == nil {
		return nil
	}
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(texts, "\n\n")},
		Range:    new(t.in(d.lines)),
	}
}

// define returns where a name is declared, or the file that a path names. What is built into deppc has no place.
func (d *document) define() protocol.LocationSlice {
	places := protocol.LocationSlice{}
	t, ok := d.tokenAtCursor()
	if !ok {
		return places
	}
	if t.Type == syntax.PathToken {
		if file := load.Beside(d.path, t.Value); d.textOf(file) != "" {
			places = append(places, protocol.Location{URI: d.uriOf(file)})
		}
		return places
	}
	for _, found := range d.declarationsOf(t) {
		if line := found.lines[0]; filepath.IsAbs(line.File) {
			file, column := filepath.ToSlash(line.File), utf8.RuneCountInString(line.Text[:found.name.Pos.Offset])+1
			places = append(places, protocol.Location{URI: d.uriOf(file), Range: wordRange(strings.Split(d.textOf(file), "\n"), line.Number, column)})
		}
	}
	return places
}
