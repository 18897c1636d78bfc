package codegen

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// A treeCode writes the function of one tree rule.
type treeCode struct {
	*generator
	rule      *ir.TreeRule
	variables map[int]string // by node; none for a node that nothing refers to
	body      []jen.Code
}

var (
	linkNames = map[ir.LinkKind]string{ir.Child: "Child", ir.Descendant: "Descendant", ir.Before: "Before", ir.Next: "Next"}
	moveNames = map[ir.Move]string{ir.Attach: "Attach", ir.Relabel: "Relabel", ir.Promote: "Promote", ir.Share: "Share", ir.Correct: "Correct"}
)

func (g *generator) treeRule(index int) *jen.Statement {
	c := &treeCode{generator: g, rule: g.grammar.TreeRules[index]}
	p := c.rule.Pattern
	c.nameNodes()
	c.clause("tree", &p.Clause, p.Mentioned())
	for i := range p.Negations {
		not := "not" + strconv.Itoa(i+1)
		c.body = append(c.body, jen.Line().Id(not).Op(":=").Id("tree").Dot("Not").Call())
		c.clause(not, &p.Negations[i], p.NewIn(&p.Negations[i]))
	}
	c.body = append(c.body, jen.Empty())
	for _, r := range c.rule.Revisions {
		c.body = append(c.body, jen.Id("tree").Dot("Revise").Call(c.revision(r)))
	}
	name := g.names.treeRules[index]
	return heading(name, placeOf(&c.rule.Rule), c.rule.Source).
		Func().Id(name).Params(jen.Id("tree").Op("*").Add(fromEngine("TreePattern"))).Block(c.body...)
}

func (c *treeCode) revision(r ir.Revision) jen.Code {
	l := &line{len("tree.Revise(engine.Revision{Move: engine.Promote, ")}
	word, head := c.variables[r.Word], c.variables[r.Head]
	fields := []jen.Code{field("Move", fromEngine(moveNames[r.Move])), l.field("Word", len(word), jen.Id(word))}
	if takesHead(r) {
		fields = append(fields, l.field("Head", len(head), jen.Id(head)))
	}
	if r.Move == ir.Correct {
		fields = append(fields, l.textField("Feature", r.Feature), l.textField("Value", r.Value))
	} else if r.Label != "" {
		fields = append(fields, l.textField("Label", r.Label))
	}
	return fromEngine("Revision").Values(fields...)
}

func takesHead(r ir.Revision) bool { return r.Move == ir.Attach || r.Move == ir.Share }

// clause declares a clause's new nodes, each with its first test, and then asks the rest.
func (c *treeCode) clause(receiver string, clause *ir.Clause, nodes []int) {
	tests := slices.Clone(clause.Tests)
	for _, node := range nodes {
		method, test := "Some", jen.Nil()
		if slices.Contains(c.rule.Pattern.MatchNodes(), node) {
			method = "Each"
		}
		if i := slices.IndexFunc(tests, func(t ir.NodeTest) bool { return t.Node == node }); i >= 0 {
			test, tests = c.nodeTest(tests[i]), slices.Delete(tests, i, i+1)
		}
		code := jen.Id(receiver).Dot(method).Call(test)
		if name := c.variables[node]; name != "" {
			code = jen.Id(name).Op(":=").Add(code)
		}
		c.body = append(c.body, code)
	}
	for _, t := range tests {
		c.body = append(c.body, jen.Id(receiver).Dot("Test").Call(jen.Id(c.variables[t.Node]), c.nodeTest(t)))
	}
	for _, link := range clause.Links {
		l := &line{len("tree.Link(engine.Descendant, ")}
		args := append([]jen.Code{l.name(c.variables[link.From]), fromEngine(linkNames[link.Kind]), l.name(c.variables[link.To])}, l.quotedAll(link.Labels)...)
		c.body = append(c.body, jen.Id(receiver).Dot("Link").Call(args...))
	}
}

func (c *treeCode) nodeTest(t ir.NodeTest) *jen.Statement {
	return (&line{len(c.variables[t.Node]) + len("tree.Each")}).test(c.layout.Test(t.Test), c.names)
}

// nameNodes gives a variable to each node that is used after it is declared. It has the node's own name where Go allows.
func (c *treeCode) nameNodes() {
	p := c.rule.Pattern
	c.variables = map[int]string{}
	use := func(node int) { c.variables[node] = "node" + strconv.Itoa(node+1) }
	clauses := append([]ir.Clause{p.Clause}, p.Negations...)
	for i, clause := range clauses {
		declared := p.Mentioned()
		if i > 0 {
			declared = p.NewIn(&clause)
		}
		for _, t := range clause.Tests {
			if at := slices.Index(declared, t.Node); at >= 0 {
				declared = slices.Delete(declared, at, at+1)
			} else {
				use(t.Node)
			}
		}
		for _, link := range clause.Links {
			use(link.From)
			use(link.To)
		}
	}
	for _, r := range c.rule.Revisions {
		use(r.Word)
		if takesHead(r) {
			use(r.Head)
		}
	}
	taken := map[string]bool{}
	for _, clause := range clauses {
		for _, n := range clause.Nodes {
			if c.variables[n.Number] != "" && !taken[n.Name] && isFreeName(n.Name) {
				c.variables[n.Number], taken[n.Name] = n.Name, true
			}
		}
	}
}

// isFreeName reports whether a name is a plain Go identifier that hides nothing a tree rule's function uses.
func isFreeName(name string) bool {
	plain := token.IsIdentifier(name) && len(name) <= maxNameLength && strings.Map(plainRune, name) == name
	stem := strings.TrimRight(name, "0123456789")
	return plain && types.Universe.Lookup(name) == nil && !strings.HasPrefix(name, prefix) &&
		name != "tree" && name != "engine" && stem != "node" && stem != "not"
}
