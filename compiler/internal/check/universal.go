package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
)

// In a tree pattern, a tag of Universal Dependencies that is not also a common tag is a shortcut.
// A word that was read from UPOS has the feature upos, which decides. Any other word is judged by its common tag.

// A reading is a common tag, with the values of its type if they matter.
type reading struct{ tags, types string }

// A universalTag has the readings that stand for it. Those that are sure come from no other UPOS.
// Those that are likely may: UD's VERB be has the type S, and its PART to is a PRP.
type universalTag struct{ sure, likely reading }

var universalTags = map[string]universalTag{
	"PROPN": {sure: reading{"NOUN", "P"}},
	"AUX":   {sure: reading{"VERB", "A"}, likely: reading{"VERB", "S"}},
	"PRON":  {sure: reading{tags: "PRO EX"}},
	"ADP":   {likely: reading{tags: "PRP PCLE"}},
	"CCONJ": {sure: reading{"CONJ", "C"}},
	"SCONJ": {sure: reading{"CONJ", "S"}},
	"NUM":   {sure: reading{tags: "CARD DATE"}},
	"PART":  {sure: reading{tags: "POS"}},
	"INTJ":  {sure: reading{tags: "I"}},
	"PUNCT": {likely: reading{tags: "SENT Fp Fc Fd Fx Fs Fg Fh Fe Fra Frc Fia Fit Faa Fat Fpa Fpt Fca Fct Fla Flt"}},
	"SYM":   {likely: reading{tags: "Ft Fz"}},
	"X":     {},
}

func isUniversalTag(name string) bool {
	_, ok := universalTags[name]
	return ok
}

// nodeTest lowers the test of a node, and returns nil if any word passes it.
//
// No test can ask that a word have no upos. So a likely reading counts only where a negation
// can be added that rules out the words with another upos.
func (b *patternBuilder) nodeTest(choices syntax.Test, node int, inNegation bool) *ir.Test {
	others := append(slices.Clone(core.AllUPOS), "CONJ") // as version 1 of Universal Dependencies called CCONJ
	canRuleOut, hasLikely := !inNegation, false
	for _, choice := range choices {
		name := choice.Tag.Value
		canRuleOut = canRuleOut && b.tags[name] == nil && isUniversalTag(name) && (len(choices) == 1 || choice.Groups == nil)
		hasLikely = hasLikely || universalTags[name].likely.tags != ""
		others = slices.DeleteFunc(others, func(other string) bool { return other == name })
	}
	if canRuleOut && hasLikely {
		wrong := ir.NodeTest{Node: node, Test: b.literalTest("upos", others, b.line.Place(choices[0].Tag))}
		b.pattern.Negations = append(b.pattern.Negations, ir.Clause{Tests: []ir.NodeTest{wrong}})
	}
	return b.test(choices, b.line, func(name syntax.Word, line *syntax.Line) *ir.Test {
		switch at := line.Place(name); {
		case name.Value == "_":
			return nil
		case b.findTag(name.Value) != nil:
			return b.tagTest(name, line)
		case isUniversalTag(name.Value):
			return b.universalTest(name.Value, canRuleOut, at)
		default:
			b.faults.Errorf(diag.UnknownTag, at, "unknown tag %.60s; %s", name.Value, b.suggestNodeTag(name.Value))
			return ir.Any()
		}
	})
}

func (b *patternBuilder) universalTest(name string, withLikely bool, at diag.Pos) *ir.Test {
	tests := []*ir.Test{b.literalTest("upos", []string{name}, at), b.readingTest(universalTags[name].sure, at)}
	if withLikely {
		tests = append(tests, b.readingTest(universalTags[name].likely, at))
	}
	return ir.Any(tests...)
}

func (b *patternBuilder) readingTest(r reading, at diag.Pos) *ir.Test {
	if r.tags == "" {
		return ir.Any()
	}
	test := b.literalTest("tag", strings.Fields(r.tags), at)
	if r.types == "" {
		return test
	}
	return ir.All(test, b.literalTest("type", strings.Fields(r.types), at))
}

func (b *patternBuilder) suggestNodeTag(name string) string {
	known := slices.AppendSeq(b.tagNames(), maps.Keys(universalTags))
	advice := "use a tag such as NOUN or PROPN, or _ for any word"
	switch {
	case syntax.IsClassName(name):
		return "a class is the value of a feature, as in _<lemma:" + name + ">"
	case len(name) < minWordLength && syntax.IsNodeName(name):
		return "to test a named node, write as in " + name + "=_<lemma:eat>"
	case syntax.IsNodeName(name):
		advice = "a word is tested through its lemma, as in _<lemma:" + name + ">"
	}
	return diag.SuggestTag(name, slices.Values(known), advice)
}
