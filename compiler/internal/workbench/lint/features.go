package lint

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
)

func (l *linter) pattern(step *ir.Step) {
	for i, e := range step.Elements {
		end := len(e.Pos.Line.Text)
		if i+1 < len(step.Elements) {
			end = step.Elements[i+1].Pos.Offset
		}
		if e.Test != nil {
			l.test(e.Test, e.Pos, end)
		}
	}
}

// test warns of the conditions that no word can meet, among those written from start to the offset end.
// A condition that comes from a shortcut is not found there, and is reported at the shortcut.
func (l *linter) test(test *ir.Test, start diag.Pos, end int) {
	l.words.walk(test, l.words.tags, func(t *ir.Test, tags []string) {
		if t.All {
			l.contradiction(t, start, end)
		}
		a := t.Atom
		if a == nil || len(tags) == 0 {
			return
		}
		at, written := find(start, end, a.Feature, ":")
		values := l.words.valuesOf(tags, a.Feature)
		if !written || l.slip(a, at, end) || slices.Contains(values, anyValue) || l.othersMaySet(a.Feature, at) {
			return
		}
		if len(values) == 0 {
			l.warnings.Warnf(at, "this never matches: %s", l.lacking(tags, a.Feature))
			return
		}
		for _, value := range a.Values {
			// A value that is not written out comes from an expression such as [A-Z], which may well cover too much.
			if place, ok := find(at, end, value, "|&>)"); ok && value != "" && !slices.Contains(values, value) {
				l.warnings.Warnf(place, "%s has %s:%.60s; %s", nobody(tags), a.Feature, value,
					diag.Suggest(value, slices.Values(values), "the values are "+list(values)))
				return
			}
		}
		if !slices.ContainsFunc(values, a.Matches) {
			l.warnings.Warnf(at, "%s has a %s that fits this; the values are %s", nobody(tags), a.Feature, list(values))
		}
	})
}

// othersMaySet reports whether a shared file reads a feature that only rules give, and so perhaps another grammar's.
func (l *linter) othersMaySet(feature string, at diag.Pos) bool {
	if !shared(at) || l.words.tagged[feature] {
		return false
	}
	known := append(slices.Collect(maps.Keys(l.words.tagged)), "lemma", "token")
	return !diag.OneSlip(feature, diag.Nearest(feature, slices.Values(known)))
}

// contradiction warns of two conditions that want different values of one feature.
func (l *linter) contradiction(all *ir.Test, start diag.Pos, end int) {
	first := map[string]*ir.Atom{}
	for _, operand := range all.Flat() {
		a := operand.Atom
		if a == nil || a.Values == nil {
			continue
		}
		if earlier := first[a.Feature]; earlier == nil {
			first[a.Feature] = a
		} else if at, written := find(start, end, a.Feature, ":"); written && len(common(earlier.Values, a.Values)) == 0 {
			l.warnings.Warnf(at, "this never matches: %s cannot be both %.60s and %.60s; join alternatives with |",
				a.Feature, strings.Join(earlier.Values, "|"), strings.Join(a.Values, "|"))
		}
	}
}

// operators warns of those that read a feature which their word cannot have.
func (l *linter) operators(rule *ir.Rule, step *ir.Step) {
	heads, dependents := l.words.tagsOfRole(step, ir.Head), l.words.tagsOfRole(step, ir.Dependent)
	lacks := func(tags []string, feature string) bool {
		return len(tags) > 0 && len(l.words.valuesOf(tags, canonical(feature))) == 0 && !l.othersMaySet(canonical(feature), step.Pos)
	}
	for _, feature := range step.Agreement {
		for _, tags := range [][]string{heads, dependents} {
			if lacks(tags, feature) {
				l.warnings.Warnf(agreementOf(rule, step, feature), "these words always agree on %.60s: %s", feature, l.lacking(tags, canonical(feature)))
				break
			}
		}
	}
	for _, u := range step.Updates {
		if u.Action == ir.Inherit && lacks(dependents, u.Feature) {
			l.warnings.Warnf(u.Pos, "there is nothing to inherit: %s", l.lacking(dependents, canonical(u.Feature)))
		} else if u.From != "" && lacks(heads, u.From) {
			l.warnings.Warnf(u.Pos, "there is nothing to copy: %s", l.lacking(heads, canonical(u.From)))
		}
	}
}

// agreementOf finds the feature in the step's Agreement line.
func agreementOf(rule *ir.Rule, step *ir.Step, feature string) diag.Pos {
	for _, line := range rule.Source[slices.Index(rule.Source, step.Pos.Line)+1:] {
		if strings.HasPrefix(strings.ToLower(strings.TrimSpace(line.Text)), "agr") {
			if at, ok := find(line.Start(), len(line.Text), canonical(feature), ","); ok {
				return at
			}
		}
	}
	return step.Pos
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

// find returns the first place, from start to the offset end, where a name or value stands whole
// before one of the signs or the end.
func find(start diag.Pos, end int, name, signs string) (diag.Pos, bool) {
	text := start.Line.Text[:end]
	for at := start.Offset; name != ""; at++ {
		found := strings.Index(text[at:], name)
		if found < 0 {
			break
		}
		at += found
		after := strings.TrimLeft(text[at+len(name):], " \t")
		if at > 0 && strings.ContainsAny(text[at-1:at], "<(&|:, \t") && (after == "" || strings.ContainsAny(after[:1], signs)) {
			return start.Line.At(at), true
		}
	}
	if name == "gender" {
		return find(start, end, "genre", signs)
	}
	return start, false
}
