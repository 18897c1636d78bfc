package lsp

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
	"go.lsp.dev/protocol"

	"github.com/deppc/deppc/compiler/internal/syntax"
)

// A colour is a type of semantic token.
type colour uint32

const (
	comment colour = iota
	keyword
	relation
	tag
	feature
	value
	class
	node
	label
	number
)

// colourNames are standard ones, which every theme has.
var colourNames = [...]string{
	comment: "comment", keyword: "keyword", relation: "function", tag: "type", feature: "property",
	value: "string", class: "macro", node: "variable", label: "enumMember", number: "number",
}

var tokenColours = map[lexer.TokenType]colour{
	syntax.CommentToken: comment, syntax.TypeToken: keyword, syntax.RelationToken: relation, syntax.RelationNameToken: relation,
	syntax.TagToken: tag, syntax.ShortcutNameToken: tag, syntax.FeatureToken: feature, syntax.ValueToken: value,
	syntax.PathToken: value, syntax.ClassNameToken: class, syntax.NameToken: node, syntax.NameOfTestToken: node,
	syntax.LabelToken: label, syntax.RelatorLabelToken: label, syntax.NumberToken: number,
}

func colourOf(t token) (colour, bool) {
	isKeyword := t.Type >= lexer.TokenType(syntax.IncludeKeyword)
	if isKeyword || t.Type == syntax.MarkToken && slices.Contains([]string{"not", "maybe", "before", "next"}, t.Value) {
		return keyword, true
	}
	c, ok := tokenColours[t.Type]
	return c, ok
}

// colours returns five numbers a token: its line and column, each from the token before; its length; its colour; and 0.
func (d *document) colours() *protocol.SemanticTokens {
	type coloured struct {
		span
		colour
	}
	var all []coloured
	hasToken := map[int]bool{}
	for _, t := range d.tokens() {
		hasToken[t.line] = true
		if c, ok := colourOf(t); ok {
			all = append(all, coloured{t.span, c})
		}
	}
	for line, text := range d.lines {
		if !hasToken[line] && strings.HasPrefix(strings.TrimSpace(text), "#") {
			all = append(all, coloured{span{line, 0, len(text)}, comment})
		}
	}
	slices.SortStableFunc(all, func(a, b coloured) int { return a.line - b.line })

	data := []uint32{}
	var last span
	for _, c := range all {
		lines, text := uint32(c.line-last.line), d.lines[c.line]
		if lines > 0 {
			last.start = 0
		}
		data = append(data, lines, units(text[last.start:c.start]), units(text[c.start:c.end]), uint32(c.colour), 0)
		last = c.span
	}
	return &protocol.SemanticTokens{Data: data}
}
