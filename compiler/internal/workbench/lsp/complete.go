package lsp

import (
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/tagsets"
)

var typedName = lazy.Regexp(`\$?[\pL\pM\pN_]*$`)

// complete offers the names that could stand at the cursor. The editor narrows them down as the user types.
func (d *document) complete() protocol.CompletionItemSlice {
	items := protocol.CompletionItemSlice{}
	at := d.cursor
	typed := typedName().FindString(d.lines[at.line][:at.end])
	at.start -= len(typed)
	wanted, ok := d.expected(at)
	if !ok {
		return items
	}
	if strings.HasPrefix(typed, "$") {
		wanted = class
	}
	names := d.names(wanted)
	for _, name := range slices.Sorted(maps.Keys(names)) {
		item := protocol.CompletionItem{Label: name, Kind: itemKinds[wanted], TextEdit: &protocol.TextEdit{Range: at.in(d.lines), NewText: name}}
		if detail, _, _ := strings.Cut(names[name], "\n"); detail != "" {
			item.Detail = protocol.NewOptional(strings.Join(strings.Fields(detail), " "))
		}
		items = append(items, item)
	}
	return items
}

var itemKinds = map[colour]protocol.CompletionItemKind{
	relation: protocol.CompletionItemKindFunction, tag: protocol.CompletionItemKindClass, feature: protocol.CompletionItemKindProperty,
	class: protocol.CompletionItemKindConstant, label: protocol.CompletionItemKindEnumMember,
}

// expected says what kind of name belongs at a place, from the tokens before it. The rest of the line may be anything.
func (d *document) expected(at span) (wanted colour, ok bool) {
	before := d.lines[at.line][:at.start]
	if !d.isGrammar || strings.HasPrefix(strings.TrimSpace(before), "#") {
		return 0, false
	}
	for line := at.line - 1; line >= 0 && strings.HasSuffix(strings.TrimSpace(d.lines[line]), `\`); line-- {
		before = d.lines[line] + before
	}
	head, _, hasHead := strings.Cut(before, ":")
	keyword := syntax.KeywordOf(strings.TrimSpace(head))
	switch last := func(signs string) int { return strings.LastIndexAny(before, signs) }; {
	case d.file.Kind == syntax.ClassFile:
		return class, true
	case hasHead && keyword == syntax.UncrossKeyword:
		return label, true
	case d.file.Kind == syntax.RelationFile || hasHead && keyword.IsDirective():
		return 0, false
	case last("<") > last(">") && last(":~") > last("<&"):
		return class, true
	case last("<") > last(">") || hasHead && keyword.IsOperator():
		return feature, true
	case d.file.Kind == syntax.RuleFile && !hasHead:
		return relation, true
	case hasHead && keyword.IsRevision() || keyword == syntax.Tree && last("-~") > last(" >"):
		return label, true
	}
	return tag, true
}

// names returns those of one kind, each with its declaration if it has one.
func (d *document) names(wanted colour) map[string]string {
	names := map[string]string{}
	add := func(more ...string) {
		for _, name := range more {
			names[name] = ""
		}
	}
	loaded := d.load()
	switch {
	case wanted == relation:
		for keyword := syntax.IncludeKeyword; keyword <= syntax.Correct; keyword++ {
			add(keyword.String())
		}
	case wanted == tag:
		add(tagsets.Tags()...)
		add(slices.Collect(maps.Keys(syntax.Punctuation))...)
	case wanted == feature && loaded != nil:
		add(slices.Collect(maps.Keys(loaded.IR.Features()))...)
	case wanted == label && loaded != nil:
		for _, r := range loaded.IR.Relations {
			add(r.Label)
		}
	}
	for _, c := range declarations(loaded) {
		if c.colour == wanted {
			names[c.name.Value] = c.String()
		}
	}
	return names
}
