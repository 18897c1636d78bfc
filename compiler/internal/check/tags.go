package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/engine"
	"github.com/deppc/deppc/tagsets"
)

// maxTestSize bounds the atoms of one element. Shortcuts that use each other can double it per line.
const maxTestSize = 2000

// A tag is what a name stands for in a pattern.
type tag struct {
	test   *ir.Test // nil for a tag that stands for itself
	single string   // the one tag that it is a name for, or ""
}

func canonicalTag(name string) string {
	if name == "DET" {
		return "DT"
	}
	return name
}

func canonicalFeature(name string) string { return engine.KeyOf(name).Value() }

// declareTags knows the common tags, the shortcuts, and the new tags that rules give to words.
func (c *checker) declareTags(g *syntax.Grammar) {
	common := append(tagsets.Tags(), "DET")
	c.tags = map[string]*tag{}
	for _, name := range common {
		c.tags[name] = &tag{single: canonicalTag(name)}
	}
	for _, d := range g.Shortcuts {
		t := &tag{test: c.test(d.Choices, d.Line, func(w syntax.Word) *ir.Test {
			if earlier := c.tags[w.Text]; earlier != nil && !slices.Contains(common, w.Text) {
				return earlier.test
			}
			return c.value("tag", []syntax.Word{w}, d.Line)
		})}
		t.test = ir.Named(d.Name.Text, t.test)
		if a := t.test.Atom; a != nil && a.Feature == "tag" && len(a.Values) == 1 {
			t.single = a.Values[0]
		}
		c.tags[d.Name.Text] = t
		c.grammar.Shortcuts = append(c.grammar.Shortcuts, ir.Shortcut{Pos: d.Line.Start(), Test: t.test})
	}
	declared := maps.Clone(c.tags)
	for step := range steps(g.Rules) {
		for _, o := range step.Operators {
			for _, a := range o.Arguments {
				if name := a.Value.Text; a.Name.Text == "tag" && name != "" && !a.Copy && declared[name] == nil {
					c.tags[name] = &tag{single: name}
					c.faults.Warnf(o.Line.At(a.Value.Offset), "%.60s is a new tag; %s", name,
						diag.Suggest(name, maps.Keys(declared), "if that is meant, declare it in tagset.conf"))
				}
			}
		}
	}
}

func (c *checker) lookupTag(name string, at diag.Pos) *tag {
	t := c.tags[name]
	if t == nil {
		advice := "use a common tag such as NOUN, or declare it in tagset.conf"
		if c.classes[name] != nil || name == strings.ToLower(name) && strings.ContainsFunc(name, unicode.IsLetter) {
			advice = fmt.Sprintf("a word is tested through its tag, as in NOUN<lemma:%.60s>", name)
		}
		if advice = diag.SuggestTag(name, maps.Keys(c.tags), advice); name == "$" {
			advice = "for the end of the sentence, write [SENT]"
		}
		c.faults.Errorf(at, "unknown tag %.60s; %s", name, cmp.Or(c.restore("tagset.conf", name), advice))
	}
	return t
}

// elementTest resolves the test of a pattern's element.
func (c *checker) elementTest(choices []*syntax.Choice, line *diag.Line) *ir.Test {
	return c.test(choices, line, func(w syntax.Word) *ir.Test {
		switch t := c.lookupTag(w.Text, line.At(w.Offset)); {
		case t == nil:
			return ir.Any()
		case t.test != nil:
			return t.test
		default:
			return c.atom(ir.Atom{Pos: line.At(w.Offset), Feature: "tag", Values: []string{t.single}})
		}
	})
}

func (c *checker) test(choices []*syntax.Choice, line *diag.Line, tagTest func(syntax.Word) *ir.Test) *ir.Test {
	var tests []*ir.Test
	size := 0
	for _, choice := range choices {
		t := tagTest(syntax.Word{Text: choice.Tag.Value, Offset: choice.Tag.Pos.Offset})
		if len(choice.Groups) > 0 {
			t = ir.All(t, c.condition(choice.Groups, line))
		}
		if size += t.Size; size > maxTestSize {
			c.faults.Errorf(line.At(choices[0].Tag.Pos.Offset), "this element makes over %d tests once its shortcuts are spelt out", maxTestSize)
			return ir.Any()
		}
		tests = append(tests, t)
	}
	return ir.Any(tests...)
}

func (c *checker) condition(groups []*syntax.Group, line *diag.Line) *ir.Test {
	var tests []*ir.Test
	for _, g := range groups {
		if g.Nameless {
			c.faults.Warnf(line.At(g.Pos.Offset), "this part names no feature, so it never matches; write lemma:a|b or (lemma:a)|(type:B)")
			continue
		}
		var all []*ir.Test
		for _, constraint := range g.Constraints {
			all = append(all, c.value(canonicalFeature(constraint.Feature.Value), constraint.Alternatives(), line))
		}
		tests = append(tests, ir.All(all...))
	}
	return ir.Any(tests...)
}

// spelling finds which of DET and DT, and of genre and gender, the rules use first.
func spelling(rules []*syntax.Rule) engine.Spelling {
	var determiner, gender string
	note := func(name string) {
		switch name {
		case "DT", "DET":
			determiner = cmp.Or(determiner, name)
		case "gender", "genre":
			gender = cmp.Or(gender, name)
		}
	}
	for step := range steps(rules) {
		for _, e := range step.Elements {
			for _, choice := range slices.Concat(e.Test, e.Context) {
				note(choice.Tag.Value)
				for _, g := range choice.Groups {
					for _, constraint := range g.Constraints {
						note(constraint.Feature.Value)
					}
				}
			}
		}
		for _, o := range step.Operators {
			for _, a := range o.Arguments {
				note(a.Name.Text)
				note(a.Value.Text)
			}
		}
	}
	return engine.Spelling{DET: determiner == "DET", Genre: gender == "genre"}
}
