package codegen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

func inBlock(mask jen.Code) *jen.Statement { return jen.Id("b").Index(mask) }

func live() *jen.Statement { return inBlock(fromEngine("Live")) }

func at() *jen.Statement { return jen.Id("at") }

// scratch returns the name of the mask that holds an element's words while its step runs.
func (c *stepCode) scratch(element int) *jen.Statement {
	return jen.Id(c.names.masks[c.layout.FirstScratch()+c.Scratch[element]])
}

func (c *stepCode) newCarry() string {
	name := "carry" + strconv.Itoa(len(c.carries)+1)
	c.carries = append(c.carries, name)
	return name
}

// wordsOf names the words that pass an element's test.
func (c *stepCode) wordsOf(element int) string {
	e, number := c.Elements[element], strconv.Itoa(element+1)
	switch {
	case e.Role != ir.Context:
		return roleVariables[e.Role] + "s"
	case e.Kind == ir.NotNext || e.Kind == ir.NotPrevious:
		return "forbidden" + number
	}
	return "context" + number
}

func (c *stepCode) declareWords(element int) jen.Code {
	name := c.wordsOf(element)
	return jen.Id(name).Op(":=").Add((&line{len(name)}).words(c.Tests[element], c.names))
}

// search writes the loops that find every word at which the pattern fits, for all words at once.
func (c *stepCode) search() []jen.Code {
	var lookBack, tests, moves []jen.Code
	for i, e := range c.Elements {
		if e.Kind == ir.NotPrevious {
			carry := c.newCarry()
			after := fromEngine("After").Call(jen.Id(c.wordsOf(i)), live(), jen.Id(carry))
			lookBack = append(lookBack, c.declareWords(i), jen.List(inBlock(c.scratch(i)), jen.Id(carry)).Op("=").Add(after))
		} else if e.Kind != ir.Start {
			tests = append(tests, c.declareWords(i))
		}
	}
	anywhere := true // so far the rest of the pattern fits at every live word
	for i, e := range slices.Backward(c.Elements) {
		moves = append(moves, c.element(i, anywhere)...)
		anywhere = anywhere && (e.Kind == ir.Optional || e.Kind == ir.Star)
	}
	asBlock := func(masks jen.Code) jen.Code {
		return jen.Id("b").Op(":=").Parens(jen.Op("*").Id(blockType)).Call(masks)
	}
	blocks := func() *jen.Statement { return jen.Id("m").Dot("Blocks") }

	code := []jen.Code{c.declareCarries()}
	if lookBack != nil {
		loop := jen.For(jen.Id("i").Op(":=").Len(blocks()).Op("-").Lit(1), jen.Id("i").Op(">=").Lit(0), jen.Id("i").Op("--"))
		code = append(code, loop.Block(append([]jen.Code{asBlock(blocks().Index(jen.Id("i")))}, lookBack...)...))
	}
	return append(code, jen.For(jen.List(jen.Id("_"), jen.Id("masks")).Op(":=").Range().Add(blocks())).Block(slices.Concat(
		[]jen.Code{asBlock(jen.Id("masks"))},
		tests,
		[]jen.Code{jen.Line().Add(at()).Op(":=").Add(live())},
		moves,
		[]jen.Code{jen.List(inBlock(fromEngine("Start")), jen.Id("found")).Op("=").List(at(), jen.Id("found").Op("|").Add(at()))},
	)...))
}

func (c *stepCode) declareCarries() jen.Code {
	var l line
	variables := []jen.Code{l.name("found")}
	for _, carry := range c.carries {
		variables = append(variables, l.name(carry))
	}
	return jen.Var().List(variables...).Uint64()
}

// element moves at from the words where the rest fits to those where this element and the rest do.
func (c *stepCode) element(i int, anywhere bool) []jen.Code {
	switch c.Elements[i].Kind {
	case ir.Start:
		return []jen.Code{at().Op("&=").Add(inBlock(fromEngine("First")))}
	case ir.NotNext:
		return []jen.Code{at().Op("&^=").Id(c.wordsOf(i))}
	case ir.NotPrevious:
		return []jen.Code{at().Op("&^=").Add(inBlock(c.scratch(i)))}
	case ir.One:
		if anywhere {
			return []jen.Code{at().Op("&=").Id(c.wordsOf(i))}
		}
		return []jen.Code{c.stepBack(at(), "One", i)}
	}
	kind := c.Elements[i].Kind
	var code []jen.Code
	switch {
	case anywhere:
		code = append(code, inBlock(c.scratch(i)).Op("=").Add(at()).Op("&").Id(c.wordsOf(i)))
	case kind == ir.Optional:
		code = append(code, c.stepBack(inBlock(c.scratch(i)), "One", i))
	default:
		code = append(code, c.stepBack(inBlock(c.scratch(i)), "Many", i))
	}
	if kind == ir.Plus {
		code = append(code, at().Op("=").Add(inBlock(c.scratch(i))))
	} else if !anywhere {
		code = append(code, at().Op("|=").Add(inBlock(c.scratch(i))))
	}
	return code
}

func (c *stepCode) stepBack(target jen.Code, function string, element int) jen.Code {
	carry := c.newCarry()
	return jen.List(target, jen.Id(carry)).Op("=").Add(fromEngine(function)).Call(jen.Id(c.wordsOf(element)), at(), live(), jen.Id(carry))
}
