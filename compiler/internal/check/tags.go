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
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// maxTestSize bounds the atoms of one element. Shortcuts that use each other can double it per line.
const maxTestSize = 2000

var commonTags = append(tagsets.Tags(), core.OtherDT)

// tutorialTags are the names that the original's tutorial gives to tags, where its grammars have others.
var tutorialTags = map[string]string{"Frt": "Frc"}

// A tag is what a name stands for in a pattern.
type tag struct {
	test   *ir.Test // nil for a tag that stands for itself, until it is first used
	single string   // the one tag that it is a name for, or ""
}

func shortcutTag(test *ir.Test) *tag {
	if a := test.Atom; a != nil && a.Feature == "tag" && len(a.Values) == 1 {
		return &tag{test: test, single: a.Values[0]}
	}
	return &tag{test: test}
}

// declareTags adds to the common tags the shortcuts, and the new tags that rules give to words.
func (c *checker) declareTags(g *syntax.Grammar) {
	for _, d := range g.Shortcuts {
		test := ir.Any()
		if !d.Malformed {
			test = ir.Named(d.Name.Value, c.test(d.Test, d.Line, c.definitionTest))
		}
		c.tags[d.Name.Value] = shortcutTag(test)
		c.grammar.Shortcuts = append(c.grammar.Shortcuts, ir.Shortcut{Pos: d.Line.Start(), Test: test})
	}
	declared := maps.Clone(c.tags)
	for _, entry := range g.Rules {
		for _, line := range entry.Lines {
			if line.Keyword.IsOperator() && strings.Contains(line.Text, "tag") { // so that few lines are parsed twice
				c.declareNewTags(line.Settings(), line, declared)
			}
		}
	}
}

func (c *checker) declareNewTags(settings []*syntax.Setting, line *syntax.Line, declared map[string]*tag) {
	for _, s := range settings {
		name := s.Text()
		if s.Feature.Value != "tag" || name == "" || declared[name] != nil || syntax.Punctuation[name] != "" {
			continue
		}
		c.tags[name] = &tag{single: name}
		advice := diag.Suggest(name, maps.Keys(declared), "if that is meant, declare it in tagset.conf")
		if common, ok := tutorialTags[name]; ok {
			advice = "did you mean " + common + "?"
		}
		c.faults.Warnf(diag.Doubtful, line.Place(s.Value), "%.60s is a new tag; %s", name, advice)
	}
}

// definitionTest resolves a tag of tagset.conf: an earlier shortcut, or else a regular expression.
func (c *checker) definitionTest(name syntax.Word, line *syntax.Line) *ir.Test {
	if earlier := c.tags[name.Value]; earlier != nil && !slices.Contains(commonTags, name.Value) {
		return earlier.test
	}
	// A user's tagset may have a tag with a mark's name, so that tag passes too. The line COMMA COMMA means it alone.
	if mark := syntax.Punctuation[name.Value]; mark != "" && line.Start().Word() != name.Value {
		return c.literalTest("tag", []string{mark, name.Value}, line.Place(name))
	}
	return c.value("tag", []syntax.Word{name}, line)
}

// findTag returns what a name stands for in a pattern, or nil.
func (c *checker) findTag(name string) *tag {
	return cmp.Or(c.tags[name], c.tags[tutorialTags[name]], c.tags[syntax.Punctuation[name]])
}

// tagNames returns the names that findTag knows, for suggestions.
func (c *checker) tagNames() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(c.tags)), maps.Keys(syntax.Punctuation))
}

func (c *checker) lookupTag(name string, at diag.Pos) *tag {
	t := c.findTag(name)
	if t == nil {
		advice := "use a common tag such as NOUN, or declare it in tagset.conf"
		if c.classes[name] != nil || name == strings.ToLower(name) && strings.ContainsFunc(name, unicode.IsLetter) {
			advice = fmt.Sprintf("a word is tested through its tag, as in NOUN<lemma:%.60s>", name)
		}
		advice = diag.SuggestTag(name, slices.Values(c.tagNames()), advice)
		if name == "$" {
			advice = "for the end of the sentence, write [SENT]"
		}
		c.faults.Errorf(diag.UnknownTag, at, "unknown tag %.60s; %s", name, cmp.Or(c.displaced[syntax.ShortcutFile][name], advice))
	}
	return t
}

// tagTest resolves a tag of a pattern.
func (c *checker) tagTest(name syntax.Word, line *syntax.Line) *ir.Test {
	t := c.lookupTag(name.Value, line.Place(name))
	switch {
	case t == nil:
		return ir.Any()
	case t.test == nil:
		t.test = c.atom(ir.Atom{Pos: line.Place(name), Feature: "tag", Values: []string{t.single}})
	case c.inSearch: // a shortcut's atoms are another grammar's
		t.test.Atoms(func(a *ir.Atom) { c.atom(*a) })
	}
	return t.test
}

// A tagResolver returns the test that a tag stands for, or nil for any word.
type tagResolver func(name syntax.Word, line *syntax.Line) *ir.Test

// test lowers a test. It returns nil for one that any word passes, which only tree patterns have.
func (c *checker) test(choices syntax.Test, line *syntax.Line, resolve tagResolver) *ir.Test {
	tests := make([]*ir.Test, 0, len(choices))
	size, anyWord := 0, false
	for _, choice := range choices {
		t := resolve(choice.Tag, line)
		switch {
		case t == nil && len(choice.Groups) == 0:
			anyWord = true
			continue
		case t == nil:
			t = c.condition(choice.Groups, line)
		case len(choice.Groups) > 0:
			t = ir.All(t, c.condition(choice.Groups, line))
		}
		size += t.Size
		if size > maxTestSize {
			c.faults.Errorf(diag.OverLimit, line.Place(choices[0].Tag), "this element makes over %d tests once its shortcuts are spelt out", maxTestSize)
			return ir.Any()
		}
		tests = append(tests, t)
	}
	if anyWord {
		return nil
	}
	return ir.Any(tests...)
}

func (c *checker) condition(groups []*syntax.Group, line *syntax.Line) *ir.Test {
	var tests []*ir.Test
	for _, g := range groups {
		if g.Nameless != "" {
			c.faults.Warnf(diag.NeverMatches, line.At(g.Pos.Offset),
				"this part names no feature, so it never matches; write lemma:a|b or (lemma:a)|(type:B)")
			continue
		}
		var all []*ir.Test
		for _, constraint := range g.Constraints {
			lower := c.value
			if constraint.Sign == "~" {
				lower = c.foldedValue
			}
			all = append(all, lower(core.CanonicalFeature(constraint.Feature.Value), syntax.Items(constraint.Values), line))
		}
		tests = append(tests, ir.All(all...))
	}
	return ir.Any(tests...)
}
