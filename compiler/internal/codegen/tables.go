package codegen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/engine"
)

// writeTables writes the declarations that follow the rules.
func (g *generator) writeTables() {
	l, n := g.layout, g.names
	g.writeMasks()
	g.writeTable("has each shortcut's test. The engine keeps their masks up to date.", shortcutTable,
		fromEngine("Shortcut"), len(l.Shortcuts), g.shortcutRow)
	g.writeTable("says what each atom asks of a word.", atomTable, fromEngine("Atom"), len(l.Atoms), g.atomRow)
	g.writeTable("has the steps in order, each with three words in a row without which it cannot match.", stepTable,
		fromEngine("Step"), len(l.Steps), g.stepRow)
	g.writeTable("says which rules make up each pass.", sectionTable, fromEngine("Section"), len(l.Tables.Sections), g.sectionRow)
	g.writeTable("has the tree rules in order.", treeRuleTable, fromEngine("TreeRule"), len(g.grammar.TreeRules), g.treeRuleRow)
	g.writeTable("has the labels whose arcs must not cross others.", uncrossTable, fromEngine("Uncross"), len(l.Tables.Uncross), g.uncrossRow)

	g.writeNumbers(n.features)
	g.writeTable("has the features that rules read or change.", featureTable, jen.String(), len(n.features), g.featureRow)
	g.writeNumbers(n.values)
	g.writeTable("has the values that rules give.", valueTable, fromEngine("Constant"), len(n.values), g.valueRow)
	g.writeNumbers(n.valueLists)
	g.writeTable("has those that they give together.", valueListTable, jen.Index().Add(fromEngine("Value")), len(n.valueLists), g.valueListRow)

	g.writeRelations()
	g.writeClasses()
}

func (g *generator) writeMasks() {
	masks, firstScratch := g.names.masks, g.layout.FirstScratch()
	first := fromEngine("FirstFree")
	if tested := masks[engine.FirstFree:firstScratch]; len(tested) > 0 {
		g.write(jen.Comment("The masks of a block of words: one for each atom, then one for each shortcut.").Line().
			Add(enumerate(tested, jen.Add(fromEngine("Mask")).Op("=").Add(first).Op("+").Iota())))
		first = jen.Int().Call(jen.Id(masks[firstScratch-1])).Op("+").Lit(1)
	}
	g.write(jen.Comment("The masks that hold the words of a step's optional elements, and the number of all masks.").Line().
		Add(enumerate(append(slices.Clone(masks[firstScratch:]), maskCount), jen.Op("=").Add(first).Op("+").Iota())))
	if len(g.layout.Steps) > 0 {
		g.write(jen.Type().Id(blockType).Op("=").Index(jen.Id(maskCount)).Uint64())
	}
}

func (g *generator) writeNumbers(names []string) {
	if len(names) > 0 {
		g.write(enumerate(names, jen.Op("=").Iota()))
	}
}

func enumerate(names []string, afterFirst jen.Code) *jen.Statement {
	return jen.Const().DefsFunc(func(group *jen.Group) {
		group.Id(names[0]).Add(afterFirst)
		for _, name := range names[1:] {
			group.Id(name)
		}
	})
}

// afterKey returns the line of a row that has a name as its key.
func afterKey() *line { return &line{maxNameLength} }

func (g *generator) shortcutRow(i int) jen.Code {
	s, l := g.layout.Tables.Shortcuts[i], new(line)
	name := g.names.masks[s.Mask]
	return jen.Values(l.field("Mask", len(name), jen.Id(name)), field("Test", l.test(s.Test, g.names)))
}

func (g *generator) atomRow(i int) jen.Code {
	mask := engine.FirstFree + i
	a, l := g.layout.Tables.Atoms[mask], afterKey()
	feature := g.names.features[a.Feature]
	fields := []jen.Code{l.field("Feature", len(feature), jen.Id(feature))}
	switch class := g.layout.Atoms[i].Class; {
	case class != nil:
		fields = append(fields, field("Class", jen.Id(g.names.classes[class])))
	case a.Pattern != "":
		fields = append(fields, l.textField("Pattern", a.Pattern))
	default:
		l.column += len("Values: []string{")
		fields = append(fields, field("Values", jen.Index().String().Values(l.quotedAll(a.Values)...)))
	}
	return jen.Id(g.names.masks[mask]).Op(":").Values(fields...)
}

func ruleField(r *engine.Rule, l *line) jen.Code {
	l.column += len("Rule: &engine.Rule{}")
	fields := []jen.Code{l.textField("File", r.File), l.numberField("Line", r.Line)}
	if r.Name != "" {
		fields = append(fields, l.textField("Name", r.Name))
	}
	return field("Rule", jen.Op("&").Add(fromEngine("Rule")).Values(fields...))
}

func (g *generator) sectionRow(i int) jen.Code {
	s, l := g.layout.Tables.Sections[i], new(line)
	return jen.Values(l.textField("Name", s.Name), l.numberField("From", s.From), l.numberField("First", s.First), l.numberField("End", s.End),
		l.field("Once", len("false"), jen.Lit(s.Once)))
}

func (g *generator) stepRow(i int) jen.Code {
	s, l := g.layout.Steps[i].Entry, new(line)
	fields := []jen.Code{l.field("Apply", len(g.names.steps[i]), jen.Id(g.names.steps[i]))}
	if s.Rule != nil {
		fields = append(fields, ruleField(s.Rule, l))
	}
	if s.Times == engine.UntilDone {
		fields = append(fields, l.field("Times", len("engine.UntilDone"), fromEngine("UntilDone")))
	} else if s.Times > 1 {
		fields = append(fields, l.numberField("Times", s.Times))
	}
	if s.Idioms {
		fields = append(fields, l.field("Idioms", len("true"), jen.True()))
	}
	if s.Reach > 0 {
		fields = append(fields, l.numberField("Reach", s.Reach))
	}
	l.column = lineWidth // the tests start on a line of their own
	for j, test := range []engine.Test{s.Before, s.Word, s.After, s.Runs} {
		if test != nil {
			start := l.opening(len("Before: "))
			fields = append(fields, start.Add(field([]string{"Before", "Word", "After", "Runs"}[j], l.test(test, g.names))))
		}
	}
	if s.Lacks != nil {
		fields = append(fields, l.opening(len("Lacks: []int{")).Id("Lacks").Op(":").Index().Int().ValuesFunc(func(group *jen.Group) {
			for _, feature := range s.Lacks {
				group.Add(l.name(g.names.features[feature]))
			}
		}))
	}
	return jen.Values(fields...)
}

func (g *generator) treeRuleRow(i int) jen.Code {
	name, l := g.names.treeRules[i], new(line)
	return jen.Values(l.field("Define", len(name), jen.Id(name)), ruleField(&g.grammar.TreeRules[i].Rule, l))
}

func (g *generator) uncrossRow(i int) jen.Code {
	u, l := g.layout.Tables.Uncross[i], new(line)
	return jen.Values(l.textField("Label", u.Label), ruleField(u.Rule, l))
}

func (g *generator) featureRow(i int) jen.Code {
	return jen.Id(g.names.features[i]).Op(":").Add(longString(g.layout.Tables.Features[i]))
}

func (g *generator) valueRow(i int) jen.Code {
	v, l := g.layout.Tables.Values[i], afterKey()
	feature := g.names.features[v.Feature]
	return jen.Id(g.names.values[i]).Op(":").Values(l.field("Feature", len(feature), jen.Id(feature)), l.textField("Text", v.Text))
}

func (g *generator) valueListRow(i int) jen.Code {
	l := afterKey()
	return jen.Id(g.names.valueLists[i]).Op(":").ValuesFunc(func(group *jen.Group) {
		for _, v := range g.layout.Tables.ValueLists[i] {
			group.Add(l.name(g.names.values[v]))
		}
	})
}

func (g *generator) writeRelations() {
	written := map[*ir.Relation]bool{}
	for _, s := range g.layout.Steps {
		if !written[s.Relation] && s.HasRole(ir.Dependent) {
			written[s.Relation] = true
			g.write(g.relation(s.Relation))
		}
	}
}

func (g *generator) relation(r *ir.Relation) *jen.Statement {
	l := &line{len(g.names.relations[r]) + len("var = &engine.Relation{")}
	fields := []jen.Code{l.textField("Name", r.Name), l.textField("Label", r.Label)}
	if r.RelatorLabel != "" {
		fields = append(fields, l.textField("RelatorLabel", r.RelatorLabel))
	}
	if r.Lexical {
		fields = append(fields, l.field("Lexical", len("true"), jen.True()))
	}
	if r.LabelByTag != nil {
		start := l.room(len("LabelByTag: map[string]string{"))
		var labels []jen.Code
		for _, tag := range slices.Sorted(maps.Keys(r.LabelByTag)) {
			label := r.LabelByTag[tag]
			pair := l.room(len(strconv.Quote(tag+label)) + len(`"": , `))
			labels = append(labels, pair.Add(piecesOf(tag, pieceWidth/2)).Op(":").Add(piecesOf(label, pieceWidth/2)))
		}
		fields = append(fields, start.Add(field("LabelByTag", jen.Map(jen.String()).String().Values(labels...))))
	}
	return jen.Var().Id(g.names.relations[r]).Op("=").Op("&").Add(fromEngine("Relation")).Values(fields...)
}

// writeClasses makes each class one string, which compiles at once however many words it has.
func (g *generator) writeClasses() {
	written := map[*ir.Class]bool{}
	for i, a := range g.layout.Atoms {
		if a.Class != nil && !written[a.Class] {
			written[a.Class] = true
			g.writeClass(g.names.classes[a.Class], g.layout.Tables.Atoms[engine.FirstFree+i].Class)
		}
	}
}

// classPartBytes is how much of a class is formatted at a time.
const classPartBytes = 16 << 10

func (g *generator) writeClass(name, words string) {
	if len(words) <= classPartBytes {
		g.writeConstant(name, longString(words))
		return
	}
	var parts []*jen.Statement
	for words != "" {
		end := min(len(words), classPartBytes)
		if lastBreak := strings.LastIndexByte(words[:end], '\n'); lastBreak >= 0 && end < len(words) {
			end = lastBreak + 1
		}
		part := g.names.unique(name+"Part"+strconv.Itoa(len(parts)+1), "V")
		g.writeConstant(part, longString(words[:end]))
		parts, words = append(parts, jen.Id(part)), words[end:]
	}
	g.writeConstant(name, sum(parts))
}

// writeConstant puts it in brackets. Without them, gofmt would indent a comment that follows a sum of several lines.
func (g *generator) writeConstant(name string, value jen.Code) {
	g.write(jen.Const().Defs(jen.Id(name).Op("=").Add(value)))
}
