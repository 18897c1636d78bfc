package codegen

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
	"github.com/deppc/deppc/runtime/engine"
)

// A stepCode writes the function of one step.
type stepCode struct {
	*generator
	*layout.Step
	carries []string
}

func call(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("m").Dot(method).Call(args...)
}

func placeOf(r *engine.Rule) string { return shortened(r.File) + ":" + strconv.Itoa(r.Line) }

// step writes a step's function, headed by its source.
func (g *generator) step(index int) *jen.Statement {
	c := &stepCode{generator: g, Step: g.layout.Steps[index]}
	body := append(c.search(), c.walk())
	if c.Deferred {
		loop := jen.For(jen.List(jen.Id("_"), jen.Id("match")).Op(":=").Range().Add(call("JoinIdioms")))
		body = append(body, loop.Block(c.changes(jen.Id("match").Dot("Head"), jen.Id("match").Dot("Dependent"))...))
	}
	name := g.names.steps[index]
	return c.heading(name).Func().Id(name).Params(jen.Id("m").Op("*").Add(fromEngine("Matcher"))).Block(body...)
}

func (c *stepCode) heading(name string) *jen.Statement {
	steps, what := c.Rule.Steps, placeOf(&c.Rule.Rule)
	number := slices.Index(steps, c.Step.Step)
	if len(steps) > 1 {
		what = fmt.Sprintf("step %d of %d in %s", number+1, len(steps), what)
	}
	own := slices.DeleteFunc(slices.Clone(c.Rule.Source), func(line *diag.Line) bool {
		return number > 0 && line.Number < c.Pos.Line.Number || number+1 < len(steps) && line.Number >= steps[number+1].Pos.Line.Number
	})
	return heading(name, what, own)
}

var roleVariables = map[ir.Role]string{ir.Head: "head", ir.Dependent: "dependent", ir.Relator: "relator"}

func (c *stepCode) word(role ir.Role) jen.Code {
	if c.HasRole(role) {
		return jen.Id(roleVariables[role])
	}
	return fromEngine("None")
}

// walk writes the loop over the step's matches. Each can take effect at once: matches share no
// word, and the masks that place them are already computed.
func (c *stepCode) walk() jen.Code {
	var body, removals []jen.Code
	for i, e := range c.Elements {
		take, remove := c.take(i)
		body = append(body, take...)
		if e.Removed {
			removals = append(removals, remove)
		}
	}
	head, dependent, relation := c.word(ir.Head), c.word(ir.Dependent), jen.Id(c.names.relations[c.Relation])
	for _, feature := range c.Agree {
		agree := call("Agree", relation, head, dependent, jen.Id(c.names.features[feature]))
		body = append(body, jen.If(jen.Op("!").Add(agree)).Block(jen.Continue()))
	}
	if c.HasRole(ir.Dependent) {
		body = append(body, call("Link", relation, head, dependent, c.word(ir.Relator)))
	}
	if removals != nil && c.KeepsRefused {
		removals = []jen.Code{jen.If(jen.Op("!").Add(call("HoldsRefused"))).Block(removals...)}
	}
	body = append(body, removals...)
	if c.Deferred {
		body = append(body, call("Defer", head, dependent))
	} else {
		body = append(body, c.changes(head, dependent)...)
	}
	return jen.For(jen.Id("found").Op("!=").Lit(0).Op("&&").Add(call("NextMatch"))).Block(body...)
}

// take moves past an element's words, and names them if anything needs them.
func (c *stepCode) take(element int) (code []jen.Code, remove jen.Code) {
	e, number := c.Elements[element], strconv.Itoa(element+1)
	switch e.Kind {
	case ir.One:
		name := roleVariables[e.Role]
		if e.Role == ir.Context {
			name = "word" + number
		}
		usedByStep := c.HasRole(ir.Dependent) || len(c.Changes) > 0
		if !e.Removed && (e.Role == ir.Context || !usedByStep) {
			return []jen.Code{call("Take")}, nil
		}
		return []jen.Code{jen.Id(name).Op(":=").Add(call("Take"))}, call("Remove", jen.Id(name))
	case ir.Optional:
		code = []jen.Code{call("SkipOne", c.scratch(element))}
	case ir.Star, ir.Plus:
		code = []jen.Code{call("SkipMany", c.scratch(element))}
	}
	if !e.Removed {
		return code, nil
	}
	from, to := "from"+number, "to"+number
	return []jen.Code{jen.Id(from).Op(":=").Add(call("Here")), code[0], jen.Id(to).Op(":=").Add(call("Here"))},
		call("RemoveRun", jen.Id(from), jen.Id(to))
}

var changeMethods = map[ir.Action]string{ir.Set: "Set", ir.Declare: "Declare", ir.Inherit: "Inherit", ir.Retag: "Retag"}

func (c *stepCode) changes(head, dependent jen.Code) (code []jen.Code) {
	for _, change := range c.Changes {
		word := head
		if change.Word == ir.Dependent {
			word = dependent
		}
		switch method, feature := changeMethods[change.Action], jen.Id(c.names.features[change.Feature]); {
		case change.Action == ir.Inherit:
			arguments := []jen.Code{word, dependent}
			for _, inherited := range change.Inherited {
				arguments = append(arguments, jen.Id(c.names.features[inherited]))
			}
			code = append(code, call(method, arguments...))
		case change.List != engine.None:
			code = append(code, call(method+"All", word, jen.Id(c.names.valueLists[change.List])))
		case change.From != engine.None:
			copied := jen.List(jen.Id("value"), jen.Id("ok")).Op(":=").Add(call("Copy", word, jen.Id(c.names.features[change.From]), feature))
			code = append(code, jen.If(copied, jen.Id("ok")).Block(call(method, word, jen.Id("value"))))
		default:
			code = append(code, call(method, word, jen.Id(c.names.values[change.Value])))
		}
	}
	return code
}
