package codegen

import (
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// tables returns the declarations that follow the rules. Each may name things for those after it.
func (g *generator) tables() []jen.Code {
	declarations := []jen.Code{g.ruleTable(), g.maskConstants(), g.atomTable(), g.valueTable(), g.featureTable()}
	for _, r := range g.relations.items {
		declarations = append(declarations, g.relationVariable(r))
	}
	for _, c := range g.classes.items {
		declarations = append(declarations, g.classConstant(c))
	}
	return declarations
}

func (g *generator) ruleTable() jen.Code {
	var rows []jen.Code
	for _, r := range g.grammar.Rules {
		row := []jen.Code{
			field("Rule", fromEngine("Rule").Values(field("File", jen.Lit(r.File)), field("Line", jen.Lit(r.Line)))),
			field("Apply", g.function(r)), field("Cue", g.cue(r)),
		}
		if r.Times > 1 {
			row = append(row, field("Again", jen.Lit(r.Times-1)))
		}
		rows = append(rows, jen.Values(row...))
	}
	return jen.Var().Id(ruleTable).Op("=").Index().Add(fromEngine("CompiledRule")).Custom(oneALine, rows...)
}

func (g *generator) maskConstants() jen.Code {
	var constants []*jen.Statement
	for _, a := range g.atoms.items {
		constants = append(constants, g.atom(a))
	}
	for i := range g.spares {
		constants = append(constants, g.spare(i))
	}
	constants = append(constants, jen.Id(maskCount))
	return jen.Comment("The masks of a block of words: one for each thing that a rule asks of a word.").Line().
		Add(enumerate(constants, fromEngine("FirstFree").Op("+").Iota())).Line().Line().
		Type().Id(blockType).Op("=").Index(jen.Id(maskCount)).Uint64()
}

func enumerate(names []*jen.Statement, first jen.Code) jen.Code {
	if len(names) == 0 {
		return jen.Null()
	}
	names[0].Op("=").Add(first)
	return jen.Const().DefsFunc(func(group *jen.Group) {
		for _, name := range names {
			group.Add(name)
		}
	})
}

func (g *generator) atomTable() jen.Code {
	var rows []jen.Code
	for _, a := range g.atoms.items {
		var wanted jen.Code
		switch {
		case a.Class != nil:
			wanted = field("Class", g.class(a.Class))
		case a.Pattern != nil:
			wanted = field("Pattern", jen.Lit(a.Pattern.String()))
		default:
			wanted = field("Values", jen.Index().String().Values(literals(a.Values)...))
		}
		rows = append(rows, g.atom(a).Op(":").Values(field("Feature", g.feature(a.Feature)), wanted))
	}
	return jen.Var().Id(atomTable).Op("=").Index().Add(fromEngine("Atom")).Custom(oneALine, rows...)
}

func literals(texts []string) []jen.Code {
	codes := make([]jen.Code, len(texts))
	for i, text := range texts {
		codes[i] = jen.Lit(text)
	}
	return codes
}

func (g *generator) valueTable() jen.Code {
	var constants []*jen.Statement
	var rows []jen.Code
	for _, v := range g.values.items {
		constants = append(constants, g.value(v.feature, v.text))
		rows = append(rows, g.value(v.feature, v.text).Op(":").Values(field("Feature", g.feature(v.feature)), field("Text", jen.Lit(v.text))))
	}
	return jen.Add(enumerate(constants, jen.Iota())).Line().Line().
		Var().Id(valueTable).Op("=").Index().Add(fromEngine("Constant")).Custom(oneALine, rows...)
}

func (g *generator) featureTable() jen.Code {
	var constants []*jen.Statement
	for _, name := range g.features.items {
		constants = append(constants, g.feature(name))
	}
	return jen.Add(enumerate(constants, jen.Iota())).Line().Line().
		Var().Id(featureTable).Op("=").Index().String().Values(literals(g.features.items)...)
}

func (g *generator) relationVariable(r *ir.Relation) jen.Code {
	fields := []jen.Code{field("Name", jen.Lit(r.Name)), field("Label", jen.Lit(r.Label))}
	if r.LabelByTag != nil {
		var labels []jen.Code
		for _, tag := range slices.Sorted(maps.Keys(r.LabelByTag)) {
			labels = append(labels, jen.Lit(tag).Op(":").Lit(r.LabelByTag[tag]))
		}
		fields = append(fields, field("LabelByTag", jen.Map(jen.String()).String().Values(labels...)))
	}
	if r.RelatorLabel != "" {
		fields = append(fields, field("RelatorLabel", jen.Lit(r.RelatorLabel)))
	}
	if r.Lexical {
		fields = append(fields, field("Lexical", jen.True()))
	}
	return jen.Var().Add(g.relation(r)).Op("=").Op("&").Add(fromEngine("Relation")).Values(fields...)
}

// classConstant is one string, which compiles at once however many words it has.
func (g *generator) classConstant(c *ir.Class) jen.Code {
	return jen.Const().Add(g.class(c)).Op("=").Lit(strings.Join(c.Words, "\n"))
}
