package codegen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

func call(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("m").Dot(method).Call(args...)
}

// rule writes a rule's function, headed by its source.
func (g *generator) rule(r *ir.Rule) jen.Code {
	name := g.function(r)
	code := jen.Comment(g.rules.names[r] + " is " + commentText(r.Rule.String()) + ".").Line().Comment("//").Line()
	for _, line := range r.Source {
		code.Comment("//\t" + commentText(line.Text)).Line()
	}
	var body []jen.Code
	var last *stepCode
	for _, step := range r.Steps {
		last = &stepCode{generator: g, rule: r, step: step, spareOf: map[*ir.Element]int{}}
		statements := append(last.search(), last.walk())
		if len(r.Steps) > 1 {
			statements = []jen.Code{jen.Block(slices.Insert(statements, 0, jen.Code(jen.Comment("Line "+strconv.Itoa(step.Pos.Line.Number)+".")))...)}
		}
		body = append(body, statements...)
	}
	if last.defersUpdates() {
		body = append(body, jen.For(jen.List(jen.Id("_"), jen.Id("match")).Op(":=").Range().Add(call("JoinIdioms"))).
			Block(last.updates(jen.Id("match").Dot("Head"), jen.Id("match").Dot("Dependent"))...))
	} else if joinsIdioms(r) {
		body = append(body, call("JoinIdioms"))
	}
	return code.Func().Add(name).Params(jen.Id("m").Op("*").Add(fromEngine("Matcher"))).Block(body...)
}

func joinsIdioms(r *ir.Rule) bool {
	return slices.ContainsFunc(r.Steps, func(s *ir.Step) bool { return s.Relation.Lexical })
}

// defersUpdates reports whether the step's updates must wait until the rule's idioms are joined.
func (c *stepCode) defersUpdates() bool {
	return c.step == c.rule.Last() && len(c.step.Updates) > 0 && joinsIdioms(c.rule)
}

var roleVariables = map[ir.Role]string{ir.Head: "head", ir.Dependent: "dependent", ir.Relator: "relator"}

func (c *stepCode) word(role ir.Role) jen.Code {
	if slices.Contains(c.step.Relation.Roles, role) {
		return jen.Id(roleVariables[role])
	}
	return fromEngine("None")
}

// walk writes the loop over the step's matches. Each can take effect at once: matches share no
// word, and the masks that place them are already computed.
func (c *stepCode) walk() jen.Code {
	var body, removals []jen.Code
	for i, e := range c.step.Elements {
		take, remove := c.take(e, strconv.Itoa(i+1))
		if body = append(body, take...); e.Removed {
			removals = append(removals, remove)
		}
	}
	head, dependent := c.word(ir.Head), c.word(ir.Dependent)
	for _, feature := range c.step.Agreement {
		body = append(body, jen.If(jen.Op("!").Add(call("Agree", c.relation(c.step.Relation), head, dependent, c.feature(feature)))).Block(jen.Continue()))
	}
	if len(c.step.Relation.Roles) > 1 {
		body = append(body, call("Link", c.relation(c.step.Relation), head, dependent, c.word(ir.Relator)))
	}
	earlier := c.rule.Steps[:len(c.rule.Steps)-1]
	if removals != nil && slices.ContainsFunc(earlier, func(s *ir.Step) bool { return s.Agreement != nil }) {
		removals = []jen.Code{jen.If(jen.Op("!").Add(call("HoldsRefused"))).Block(removals...)}
	}
	if body = append(body, removals...); c.defersUpdates() {
		body = append(body, call("Defer", head, dependent))
	} else {
		body = append(body, c.updates(head, dependent)...)
	}
	return jen.For(jen.Id("found").Op("!=").Lit(0).Op("&&").Add(call("NextMatch"))).Block(body...)
}

// take moves past an element's words, and names them if anything needs them.
func (c *stepCode) take(e *ir.Element, number string) (code []jen.Code, remove jen.Code) {
	switch e.Kind {
	case ir.One:
		name := roleVariables[e.Role]
		if e.Role == ir.Context {
			name = "word" + number
		}
		usedByStep := len(c.step.Relation.Roles) > 1 || len(c.step.Updates) > 0
		if !e.Removed && (e.Role == ir.Context || !usedByStep) {
			return []jen.Code{call("Take")}, nil
		}
		return []jen.Code{jen.Id(name).Op(":=").Add(call("Take"))}, call("Remove", jen.Id(name))
	case ir.Optional:
		code = []jen.Code{call("SkipOne", c.mask(e))}
	case ir.Star, ir.Plus:
		code = []jen.Code{call("SkipMany", c.mask(e))}
	}
	if !e.Removed {
		return code, nil
	}
	from, to := "from"+number, "to"+number
	return []jen.Code{jen.Id(from).Op(":=").Add(call("Here")), code[0], jen.Id(to).Op(":=").Add(call("Here"))},
		call("RemoveRun", jen.Id(from), jen.Id(to))
}

var updateMethods = map[ir.Action]string{ir.Set: "Set", ir.Declare: "Declare", ir.Retag: "Retag"}

func (c *stepCode) updates(head, dependent jen.Code) []jen.Code {
	var code []jen.Code
	for _, u := range c.step.Updates {
		switch method := updateMethods[u.Action]; {
		case u.Action == ir.Inherit:
			code = append(code, call("Inherit", head, dependent, c.feature(u.Feature)))
		case u.From == "":
			code = append(code, call(method, head, c.value(u.Feature, u.Value)))
		default:
			copied := jen.List(jen.Id("value"), jen.Id("ok")).Op(":=").Add(call("Copy", head, c.feature(u.From), c.feature(u.Feature)))
			code = append(code, jen.If(copied, jen.Id("ok")).Block(call(method, head, jen.Id("value"))))
		}
	}
	return code
}
