package revisions

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/tagsets"
)

// compile returns nil if the draft names something that no rule can, such as a feature with a space in its name.
func compile(d *draft, g *ir.Grammar) *Rule {
	names, n := d.names(), d.length()
	p := &printer{draft: d, grammar: g, names: names, labels: make([]string, n), tags: make([]string, n), tests: make([][]string, n)}
	p.labels[0] = d.from
	text := p.pattern()
	pattern, _, faults := check.Pattern(text, g)
	if len(faults) > 0 {
		return nil
	}
	number := func(name string) int {
		return pattern.Nodes[slices.IndexFunc(pattern.Nodes, func(n ir.Node) bool { return n.Name == name })].Number
	}
	word, partner := names[0], names[n-1]
	keyword, arguments := "Attach", word+" "+partner+" "+d.to
	switch {
	case d.move == ir.Promote:
		keyword, arguments = "Promote", word+" "+d.to
	case d.move == ir.Relabel:
		keyword, arguments = "Label", word+" "+d.to
	case d.to == d.from: // the word keeps any subtype
		arguments = word + " " + partner
	}
	revision := ir.Revision{Move: d.move, Word: number(word), Head: number(partner), Label: d.to}
	return &Rule{
		prepared: direct.PrepareRules(&ir.TreeRule{Pattern: pattern, Revisions: []ir.Revision{revision}}), label: d.from,
		step: dpfile.Step{Pattern: text, Operators: []dpfile.Operator{{Keyword: keyword, Arguments: []string{arguments}}}},
	}
}

// names returns those of a path's nodes.
func (r route) names() []string {
	if r.length() == 2 {
		return []string{"w", "head"}
	}
	return slices.Concat([]string{"w", "old"}, []string{"a", "b"}[:r.length()-3], []string{"new"})
}

// A printer writes a draft's pattern: the path, with what is asked of its own words and links, and then the other conditions.
type printer struct {
	*draft
	grammar *ir.Grammar
	names   []string
	labels  []string   // by place: those of the link to the word's head, joined by |
	tags    []string   // by place
	tests   [][]string // by place, such as number:P
	clauses []string
	isNext  bool // a clause says that the word touches its partner, and so gives their order
}

func (p *printer) pattern() string {
	for _, negated := range []bool{false, true} {
		for _, c := range slices.SortedStableFunc(slices.Values(p.conditions), func(a, b condition) int { return a.place - b.place }) {
			if c.negated == negated {
				p.add(c)
			}
		}
	}
	top := 1 + p.up
	clauses := []string{p.node(top) + p.chain(top-1, -1, -1)}
	if p.down > 0 {
		clauses = append(clauses, p.names[top]+p.chain(top+1, p.length(), 1))
	}
	if !p.isNext {
		clauses = append(clauses, p.named("{first} before {last}"))
	}
	return strings.Join(append(clauses, p.clauses...), "; ")
}

// chain prints the links down to some places of the path.
func (p *printer) chain(first, end, step int) (text string) {
	for place := first; place != end; place += step {
		text += " -" + p.labels[place] + "-> " + p.node(place)
	}
	return text
}

func (p *printer) node(place int) string {
	if p.tags[place] == "" && p.tests[place] == nil {
		return p.names[place]
	}
	return p.names[place] + "=" + p.test(p.tags[place], p.tests[place]...)
}

// test prints tags, which may be none, with conditions on features.
func (p *printer) test(tags string, features ...string) string {
	choices := strings.Split(tags, "|")
	// A condition binds to one tag.
	if tags != "" && (slices.ContainsFunc(choices, p.needsFeature) || len(choices) > 1 && len(features) > 0) {
		tags, features = "", append([]string{"tag:" + tags}, features...)
	}
	if len(features) == 0 {
		return tags
	}
	return cmp.Or(tags, "_") + "<" + strings.Join(features, "&") + ">"
}

// needsFeature reports whether a tag's bare name would mean something else in the grammar, or nothing.
func (p *printer) needsFeature(tag string) bool {
	return !slices.Contains(tagsets.Tags(), tag) || slices.ContainsFunc(p.grammar.Shortcuts, func(s ir.Shortcut) bool { return s.Pos.Word() == tag })
}

func (p *printer) add(c condition) {
	asked := p.inventory.statements[c.facts[0]].property
	var values []string
	for _, f := range c.facts {
		value := p.inventory.statements[f].value
		if asked.feature != "" {
			value = escape.Literal(value)
		}
		values = append(values, value)
	}
	slices.Sort(values)
	list := strings.Join(values, "|")
	switch {
	case c.negated:
		p.clauses = append(p.clauses, "not "+p.clause(c.place, asked, list))
	case asked.aspect == ownLabel && c.place != 1+p.up:
		p.labels[c.place] = list
	case asked.aspect == ownFeature && asked.feature == "tag":
		p.tags[c.place] = list
	case asked.aspect == ownFeature:
		p.tests[c.place] = append(p.tests[c.place], asked.feature+":"+list)
	default:
		p.clauses = append(p.clauses, p.clause(c.place, asked, list))
		p.isNext = p.isNext || asked.aspect == layout && strings.HasPrefix(asked.label, "{first}") && !strings.Contains(asked.label, "-->")
	}
}

// clause prints a condition that stands alone.
func (p *printer) clause(place int, asked property, list string) string {
	if asked.aspect == layout {
		return p.named(asked.label)
	}
	name, test := p.names[place], p.test("", asked.feature+":"+list)
	if asked.feature == "tag" {
		test = p.test(list)
	}
	switch asked.aspect {
	case ownLabel:
		return "_ -" + list + "-> " + name
	case ownFeature:
		return name + "=" + test
	case hasHead:
		return "_ --> " + name
	case dependentLabel:
		return name + " -" + list + "-> _"
	case dependentBefore:
		return name + " -" + list + "-> _ before " + name
	case dependentFeature:
		return name + " -" + asked.label + "-> " + test
	case previousFeature:
		return test + " next " + name
	default:
		return name + " next " + test
	}
}

// named puts the names of the nodes in the clause of a layout.
func (p *printer) named(clause string) string {
	word, partner := p.names[0], p.names[len(p.names)-1]
	first, last := word, partner
	if p.side > 0 {
		first, last = partner, word
	}
	return strings.NewReplacer("{word}", word, "{head}", p.names[1], "{partner}", partner, "{first}", first, "{last}", last).Replace(clause)
}

// isNegatable reports whether the fact is one clause, which is all that a "not" covers.
func (p property) isNegatable() bool { return p.aspect != layout || !strings.Contains(p.label, ";") }
