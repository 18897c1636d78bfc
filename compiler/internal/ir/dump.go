package ir

// The dump shows what a grammar has come to mean, for tests to compare. It is close to DepPattern's
// own notation, but is not read back. Texts are quoted where they are not plain words.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// String returns the grammar's dump: its options, what its rules use, and the rules.
func (g *Grammar) String() string {
	var lines []string
	if g.Tagger != "" {
		lines = append(lines, "tagger "+plain(g.Tagger))
	}
	for _, s := range g.Sections {
		if len(g.Sections) > 1 || s.Once {
			lines = append(lines, fmt.Sprintf("section %+v", s.Section))
		}
	}
	if g.Spelling.DET || g.Spelling.Genre {
		lines = append(lines, fmt.Sprintf("spelling %+v", g.Spelling))
	}
	lines = append(lines, g.declarations()...)
	for _, r := range g.Rules {
		lines = append(lines, r.Dump())
	}
	for _, r := range g.TreeRules {
		lines = append(lines, r.Dump())
	}
	return strings.Join(append(lines, ""), "\n")
}

// declarations lists the relations, classes and shortcuts that the rules use, in the order of first use.
func (g *Grammar) declarations() (lines []string) {
	relations, classes, shortcuts := map[*Relation]bool{}, map[*Class]bool{}, map[*Test]bool{}
	for _, rule := range g.Rules {
		for _, step := range rule.Steps {
			if !relations[step.Relation] {
				relations[step.Relation], lines = true, append(lines, step.Relation.dump())
			}
		}
	}
	var declare func(*Test)
	declare = func(t *Test) {
		if shortcuts[t] {
			return
		}
		if a := t.Atom; a != nil && a.Class != nil && !classes[a.Class] {
			classes[a.Class], lines = true, append(lines, "class "+a.Class.Name+" = "+joinPlain(a.Class.Words, " "))
		}
		for _, operand := range t.Operands {
			declare(operand)
		}
		if t.Shortcut != "" {
			shortcuts[t], lines = true, append(lines, "shortcut "+t.Shortcut+" = "+t.spelt())
		}
	}
	for test := range g.Tests() {
		declare(test)
	}
	return lines
}

func (r *Relation) dump() string {
	words := []string{"relation", r.Name, r.Type}
	if len(r.Roles) > 1 {
		words = append(words, r.Label)
	}
	for _, tag := range slices.Sorted(maps.Keys(r.LabelByTag)) {
		words = append(words, tag+"="+r.LabelByTag[tag])
	}
	if slices.Contains(r.Roles, Relator) {
		words = append(words, "relator="+r.RelatorLabel)
	}
	return strings.Join(words, " ")
}

// Dump returns the rule's part of the grammar's dump. A - after an element says that its words are removed.
func (r *Rule) Dump() string {
	text := "rule " + r.String()
	if r.Times != 1 {
		text += fmt.Sprintf(", %d times", r.Times)
	}
	for _, step := range r.Steps {
		text += "\n  " + step.Relation.Name + ":"
		for _, e := range step.Elements {
			text += " " + e.String()
		}
		if len(step.Agreement) > 0 {
			text += "\n    agree " + joinPlain(step.Agreement, " ")
		}
		for _, u := range step.Updates {
			text += "\n    " + u.String()
		}
	}
	return text
}

var (
	roleForms   = map[Role]string{Head: "head[%s]", Dependent: "dependent[%s]", Relator: "relator[%s]"}
	kindForms   = map[Kind]string{One: "[%s]", Optional: "[%s]?", Star: "[%s]*", Plus: "[%s]+", NotNext: "-[%s]", NotPrevious: "--[%s]"}
	actionNames = map[Action]string{Inherit: "inherit", Set: "set", Declare: "declare", Retag: "retag"}
	moveNames   = map[Move]string{Attach: "attach", Relabel: "label", Promote: "promote", Share: "share", Correct: "correct"}
	linkNames   = map[LinkKind]string{Child: "-->", Enhanced: "~~>", Descendant: "-->>", Before: "before", Next: "next"}
)

func (e *Element) String() string {
	if e.Kind == Start {
		return "^"
	}
	form := kindForms[e.Kind]
	if e.Role != Context {
		form = roleForms[e.Role]
	}
	if e.Removed {
		form += "-"
	}
	return fmt.Sprintf(form, e.Test)
}

func (u Update) String() string {
	text := actionNames[u.Action] + " " + plain(u.Feature)
	if u.Word == Dependent {
		text = "dependent: " + text
	}
	switch {
	case u.From != "":
		return text + ":=" + plain(u.From)
	case u.Action != Inherit:
		return text + ":" + plain(u.Value)
	}
	return text
}

// String returns a shortcut's name, and spells any other test out.
func (t *Test) String() string {
	if t.Shortcut != "" {
		return t.Shortcut
	}
	return t.spelt()
}

func (t *Test) spelt() string {
	switch {
	case t.Atom != nil:
		return t.Atom.String()
	case t.Never():
		return "never"
	}
	var parts []string
	for _, operand := range t.Operands {
		if operand.Shortcut == "" && len(operand.Operands) > 0 {
			parts = append(parts, "("+operand.String()+")")
		} else {
			parts = append(parts, operand.String())
		}
	}
	if t.All {
		return strings.Join(parts, " & ")
	}
	return strings.Join(parts, " | ")
}

func (a *Atom) String() string {
	switch {
	case a.Class != nil:
		return plain(a.Feature) + ":" + a.Class.Name
	case a.Pattern != nil:
		return plain(a.Feature) + ":/" + a.Pattern.String() + "/"
	}
	return plain(a.Feature) + ":" + joinPlain(a.Values, "|")
}

// Dump returns the tree rule's part of the grammar's dump.
func (r *TreeRule) Dump() string {
	text := "tree rule " + r.String() + "\n  " + r.Pattern.String()
	for _, revision := range r.Revisions {
		text += fmt.Sprintf("\n    %s #%d", moveNames[revision.Move], revision.Word)
		if revision.Move == Attach || revision.Move == Share {
			text += fmt.Sprintf(" #%d", revision.Head)
		}
		if revision.Label != "" {
			text += " " + revision.Label
		} else if revision.Move == Correct {
			text += " " + revision.Feature + ":" + revision.Value
		}
	}
	return text
}

// String lists each clause's nodes, by number and name, then its tests and its links.
func (p *TreePattern) String() string {
	text := p.dump()
	for i := range p.Optional {
		text += "; maybe (" + p.Optional[i].dump() + ")"
	}
	for i := range p.Negations {
		text += "; not (" + p.Negations[i].dump() + ")"
	}
	return text
}

func (c *Clause) dump() string {
	var parts []string
	for _, n := range c.Nodes {
		parts = append(parts, strings.TrimSuffix(fmt.Sprintf("#%d=%s", n.Number, n.Name), "="))
	}
	for _, t := range c.Tests {
		parts = append(parts, fmt.Sprintf("#%d[%s]", t.Node, t.Test))
	}
	for _, link := range c.Links {
		name := linkNames[link.Kind]
		if len(link.Labels) > 0 {
			name = name[:1] + strings.Join(link.Labels, "|") + name[1:]
		}
		parts = append(parts, fmt.Sprintf("#%d %s #%d", link.From, name, link.To))
	}
	return strings.Join(parts, ", ")
}

func plain(text string) string {
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '@' }) {
		return strconv.Quote(text)
	}
	return text
}

func joinPlain(texts []string, separator string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = plain(text)
	}
	return strings.Join(quoted, separator)
}
