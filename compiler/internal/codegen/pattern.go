package codegen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// A stepCode writes the code of one step.
type stepCode struct {
	*generator
	rule    *ir.Rule
	step    *ir.Step
	spareOf map[*ir.Element]int
	carries []jen.Code
}

func (c *stepCode) mask(e *ir.Element) *jen.Statement {
	if _, ok := c.spareOf[e]; !ok {
		c.spareOf[e] = len(c.spareOf)
	}
	return c.spare(c.spareOf[e])
}

func (c *stepCode) newCarry() string {
	name := "carry" + strconv.Itoa(len(c.carries)+1)
	c.carries = append(c.carries, jen.Id(name))
	return name
}

func inBlock(mask jen.Code) *jen.Statement { return jen.Id("b").Index(mask) }

// search writes the loop that finds every word at which the pattern fits, for all words at once.
func (c *stepCode) search() []jen.Code {
	var lookBack, body []jen.Code
	anywhere := true // so far the rest of the pattern fits at every live word
	for _, e := range slices.Backward(c.step.Elements) {
		if e.Kind == ir.NotPrevious {
			carry := c.newCarry()
			lookBack = append(lookBack, jen.List(inBlock(c.mask(e)), jen.Id(carry)).Op("=").
				Add(fromEngine("After")).Call(c.test(e.Test), inBlock(fromEngine("Live")), jen.Id(carry)))
		}
		body = append(body, c.element(e, anywhere)...)
		anywhere = anywhere && (e.Kind == ir.Optional || e.Kind == ir.Star)
	}
	asBlock := func(masks jen.Code) jen.Code {
		return jen.Id("b").Op(":=").Parens(jen.Op("*").Id(blockType)).Call(masks)
	}
	blocks := jen.Id("m").Dot("Blocks")
	code := []jen.Code{jen.Var().List(append([]jen.Code{jen.Id("found")}, c.carries...)...).Uint64()}
	if lookBack != nil {
		code = append(code, jen.For(jen.Id("i").Op(":=").Len(blocks).Op("-").Lit(1), jen.Id("i").Op(">=").Lit(0), jen.Id("i").Op("--")).
			Block(append([]jen.Code{asBlock(blocks.Clone().Index(jen.Id("i")))}, lookBack...)...))
	}
	return append(code, jen.For(jen.List(jen.Id("_"), jen.Id("masks")).Op(":=").Range().Add(blocks)).Block(slices.Concat(
		[]jen.Code{asBlock(jen.Id("masks")), jen.Id("at").Op(":=").Add(inBlock(fromEngine("Live")))},
		body,
		[]jen.Code{jen.List(inBlock(fromEngine("Start")), jen.Id("found")).Op("=").List(jen.Id("at"), jen.Id("found").Op("|").Id("at"))},
	)...))
}

// element moves at from the words where the rest fits to those where this element and the rest do.
func (c *stepCode) element(e *ir.Element, anywhere bool) []jen.Code {
	at := func() *jen.Statement { return jen.Id("at") }
	switch e.Kind {
	case ir.Start:
		return []jen.Code{at().Op("&=").Add(inBlock(fromEngine("First")))}
	case ir.NotNext:
		return []jen.Code{at().Op("&^=").Add(c.test(e.Test))}
	case ir.NotPrevious:
		return []jen.Code{at().Op("&^=").Add(inBlock(c.mask(e)))}
	case ir.One:
		return []jen.Code{c.stepBack(at(), "One", e, anywhere)}
	}
	words := func() *jen.Statement { return inBlock(c.mask(e)) }
	function, join := "Many", "|="
	switch e.Kind {
	case ir.Optional:
		function = "One"
	case ir.Plus:
		join = "="
	}
	code := []jen.Code{c.stepBack(words(), function, e, anywhere)}
	if !anywhere || e.Kind == ir.Plus {
		code = append(code, at().Op(join).Add(words()))
	}
	return code
}

func (c *stepCode) stepBack(target *jen.Statement, function string, e *ir.Element, anywhere bool) jen.Code {
	switch {
	case anywhere && e.Kind == ir.One:
		return target.Op("&=").Add(c.test(e.Test))
	case anywhere:
		return target.Op("=").Id("at").Op("&").Add(c.operand(e.Test))
	}
	carry := c.newCarry()
	return jen.List(target, jen.Id(carry)).Op("=").
		Add(fromEngine(function)).Call(c.test(e.Test), jen.Id("at"), inBlock(fromEngine("Live")), jen.Id(carry))
}

// test returns the mask of the words that pass a test.
func (g *generator) test(t *ir.Test) *jen.Statement {
	switch {
	case t.Atom != nil:
		return inBlock(g.atom(t.Atom))
	case t.Never():
		return jen.Lit(0)
	}
	code := new(jen.Statement)
	for i, o := range t.Operands {
		if i > 0 && t.All {
			code.Op("&")
		} else if i > 0 {
			code.Op("|")
		}
		if t.All {
			code.Add(g.operand(o))
		} else {
			code.Add(g.test(o))
		}
	}
	return code
}

// operand is test, fit to stand beside an &.
func (g *generator) operand(t *ir.Test) *jen.Statement {
	if len(t.Operands) > 1 && !t.All {
		return jen.Parens(g.test(t))
	}
	return g.test(t)
}
