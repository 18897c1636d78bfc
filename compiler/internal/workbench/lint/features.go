package lint

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

func (l *linter) pattern(step *ir.Step) {
	line := l.source.lineAt(step.Pos)
	for _, e := range step.Elements {
		if e.Test != nil {
			l.test(e.Test, line.test(e.Pos.Offset))
		}
	}
}

// test warns of the conditions that no word can meet. One that comes from a shortcut is reported at the shortcut.
func (l *linter) test(test *ir.Test, written writtenTest) {
	l.words.walk(test, l.words.tags, func(t *ir.Test, tags []string) {
		if t.All {
			l.contradiction(t, written)
		}
		a := t.Atom
		if a == nil || len(tags) == 0 {
			return
		}
		at, isWritten := written.feature(a.Feature)
		values := l.words.valuesOf(tags, a.Feature)
		if !isWritten || l.misreadSigns(a, at, written) || slices.Contains(values, anyValue) || l.othersMaySet(a.Feature, at) {
			return
		}
		if len(values) == 0 {
			l.warnf(diag.NeverMatches, at, "this never matches: %s", l.lacking(tags, a.Feature))
			return
		}
		for _, value := range a.Values {
			// A value that is not written out comes from an expression such as [A-Z], which may well cover too much.
			if place, ok := written.value(a.Feature, value); ok && !slices.Contains(values, value) {
				advice := diag.Suggest(value, slices.Values(values), "the values are "+list(values))
				others := givenBy(tagsets.Names(), tags, a.Feature, value)
				if len(others) > 0 && isTagged(tags, a.Feature, value) {
					advice = "no tagset in use gives it, but another may, such as " + others[0] + "; name yours with --tagset"
				}
				l.warnf(diag.NeverMatches, place, "%s has %s:%.60s; %s", nobody(tags), a.Feature, value, advice)
				return
			}
		}
		if !slices.ContainsFunc(values, a.Matches) {
			l.warnf(diag.NeverMatches, at, "%s has a %s that fits this; the values are %s", nobody(tags), a.Feature, list(values))
		}
	})
}

// othersMaySet reports whether a feature may be set by the rules of another grammar that uses the same file.
// That is so of any that no tagger gives, unless it looks like a misspelling of one that taggers do give.
func (l *linter) othersMaySet(feature string, at diag.Pos) bool {
	if !shared(at) || l.words.tagged[feature] {
		return false
	}
	known := append(slices.Collect(maps.Keys(l.words.tagged)), "lemma", "token")
	return !diag.NearlySame(feature, diag.Nearest(feature, slices.Values(known)))
}

// contradiction warns of two conditions that want different values of one feature.
func (l *linter) contradiction(all *ir.Test, written writtenTest) {
	first := map[string]*ir.Atom{}
	for _, operand := range all.Flat() {
		a := operand.Atom
		if a == nil || a.Values == nil || isUniversal(a.Feature) { // a list in FEATS has several values at once
			continue
		}
		if earlier := first[a.Feature]; earlier == nil {
			first[a.Feature] = a
		} else if at, ok := written.feature(a.Feature); ok && len(common(earlier.Values, a.Values)) == 0 {
			l.warnf(diag.NeverMatches, at, "this never matches: %s cannot be both %.60s and %.60s; join alternatives with |",
				a.Feature, strings.Join(earlier.Values, "|"), strings.Join(a.Values, "|"))
		}
	}
}

// operators warns of those that read a feature which their word cannot have.
func (l *linter) operators(step *ir.Step) {
	heads, dependents := l.words.tagsOfRole(step, ir.Head), l.words.tagsOfRole(step, ir.Dependent)
	lacks := func(tags []string, feature string) bool {
		feature = core.CanonicalFeature(feature)
		return len(tags) > 0 && len(l.words.valuesOf(tags, feature)) == 0 && !l.othersMaySet(feature, step.Pos)
	}
	for _, feature := range step.Agreement {
		for _, tags := range [][]string{heads, dependents} {
			if lacks(tags, feature) {
				l.warnf(diag.Doubtful, step.AgreementAt[slices.Index(step.Agreement, feature)],
					"these words always agree on %.60s: %s", feature, l.lacking(tags, core.CanonicalFeature(feature)))
				break
			}
		}
	}
	for _, u := range step.Updates {
		if u.Action == ir.Inherit && lacks(dependents, u.Feature) {
			l.warnf(diag.Doubtful, u.Pos, "there is nothing to inherit: %s", l.lacking(dependents, core.CanonicalFeature(u.Feature)))
		} else if u.From != "" && u.Word == ir.Head && lacks(heads, u.From) {
			l.warnf(diag.Doubtful, u.Pos, "there is nothing to copy: %s", l.lacking(heads, core.CanonicalFeature(u.From)))
		}
	}
}

// lacking says that words of these tags do not have the feature, and guesses what was meant.
func (l *linter) lacking(tags []string, feature string) string {
	advice := "no rule gives it to one"
	if !l.words.tagged[feature] && !l.words.added[feature] {
		advice = diag.Suggest(feature, slices.Values(append(l.words.featuresOf(tags), "lemma", "token")),
			"if your tagset gives it, name it in a shortcut in tagset.conf")
	} else if features := l.words.featuresOf(tags); len(tags) == 1 && len(features) > 0 {
		advice = "its features are " + list(features)
	}
	return nobody(tags) + " has the feature " + feature + "; " + advice
}

func nobody(tags []string) string {
	if len(tags) > 3 {
		return "no such word"
	}
	return "no " + strings.Join(tags, " or ")
}
