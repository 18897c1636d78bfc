package lint

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// taggedValues lists what the built-in tagsets and the original's converters give, by feature or by tag and feature.
var taggedValues = map[string]string{
	"gender": "M F C N", "number": "S P N", "person": "1 2 3", "possessor": "S P N", "politeness": "P",
	"mode": "I S M N G P", "tense": "P I S M F C", "case": "N A D O", "degree": "C S A D V", "function": "P",
	"NOUN type": "C P", "VERB type": "M A S", "ADJ type": "Q O", "ADV type": "G N Q", "DT type": "A D P I T E",
	"PRO type": "P X R T D I E W", "CONJ type": "C S", "PRP type": "P",
}

// isTagged reports whether taggedValues has a value for one of the tags.
func isTagged(tags []string, feature, value string) bool {
	return slices.ContainsFunc(tags, func(tag string) bool { return slices.Contains(valuesTagged(tag, feature), value) })
}

func valuesTagged(tag, feature string) []string {
	return strings.Fields(taggedValues[feature] + " " + taggedValues[tag+" "+feature])
}

// anyValue, among a feature's values, says that they are not known.
const anyValue = "\n"

// unbounded reports whether any word may have the feature, with any value: those of every word,
// the tagsets' extras, and the features of Universal Dependencies.
func unbounded(feature string) bool {
	return isUniversal(feature) || slices.Contains([]string{"token", "lemma", "pos", "tag", "upos", "wh", "fused", "class"}, feature)
}

// isUniversal reports whether a feature starts with a capital, as those of Universal Dependencies do.
func isUniversal(feature string) bool {
	first, _ := utf8.DecodeRuneInString(feature)
	return unicode.IsUpper(first)
}

type set = map[string]bool

// A vocabulary knows which values a word of each tag can ever have, from the input or from a rule.
// It may allow values that never occur, but it misses none, so a warning that rests on it is true.
type vocabulary struct {
	tags   []string                  // sorted
	values map[string]map[string]set // by tag and feature
	tagged set                       // the features that the input gives
	added  set                       // those that rules set
	given  set                       // the tags that the input or a rule gives; anyValue if a rule copies one from a feature
	byAtom map[*ir.Atom][]string     // the tags that pass
	grew   bool
}

// newVocabulary takes the input to have what the named tagsets give, or with nil all that any tagger does.
func newVocabulary(g *ir.Grammar, inUse []string) *vocabulary {
	v := &vocabulary{values: map[string]map[string]set{}, tagged: set{}, added: set{}, given: set{}, byAtom: map[*ir.Atom][]string{}}
	v.learnTags(g, inUse)
	for _, shortcut := range g.Shortcuts {
		v.declare(shortcut.Test)
	}
	var flows []flow
	for _, step := range g.Steps() {
		if len(step.Updates) > 0 {
			flows = append(flows, flow{step.Updates, v.tagsOfRole(step, ir.Head), v.tagsOfRole(step, ir.Dependent)})
		}
	}
	for v.grew = true; v.grew; {
		v.grew = false
		for _, f := range flows {
			v.follow(f)
		}
	}
	return v
}

func (v *vocabulary) learnTags(g *ir.Grammar, inUse []string) {
	tags := tagsets.Tags()
	for _, tag := range tags {
		v.given[tag] = true
		for _, feature := range tagsets.Features(tag) {
			v.tagged[feature] = true
			v.allow(tag, feature, "0")
			for _, value := range valuesTagged(tag, feature) {
				if inUse == nil || len(givenBy(inUse, []string{tag}, feature, value)) > 0 {
					v.allow(tag, feature, value)
				}
			}
		}
	}
	for _, a := range g.Atoms {
		if a.Feature == "tag" {
			tags = append(tags, a.Values...)
		}
	}
	for _, step := range g.Steps() {
		for _, u := range step.Updates {
			v.added[core.CanonicalFeature(u.Feature)] = true
			if u.Feature == "tag" && u.Value != "" {
				tags = append(tags, core.CanonicalTag(u.Value))
				v.given[core.CanonicalTag(u.Value)] = true
			} else if u.Feature == "tag" && u.From != "" {
				v.given[anyValue] = true
			}
		}
	}
	slices.Sort(tags)
	v.tags = slices.Compact(tags)
}

// declare takes the input to have whatever a shortcut tests. That is how a grammar names the features of its own tagset.
func (v *vocabulary) declare(shortcut *ir.Test) {
	v.walk(shortcut, v.tags, func(t *ir.Test, tags []string) {
		a := t.Atom
		if a == nil || unbounded(a.Feature) || v.added[a.Feature] && !v.tagged[a.Feature] {
			return
		}
		for _, tag := range tags {
			if v.tagged[a.Feature] && a.Values != nil {
				v.allow(tag, a.Feature, a.Values...)
			} else if !v.tagged[a.Feature] {
				v.allow(tag, a.Feature, anyValue)
			}
		}
	})
}

func (v *vocabulary) allow(tag, feature string, values ...string) {
	for _, value := range values {
		if v.values[tag] == nil {
			v.values[tag] = map[string]set{}
		}
		if v.values[tag][feature] == nil {
			v.values[tag][feature] = set{}
		}
		if known := v.values[tag][feature]; !known[value] {
			known[value], v.grew = true, true
		}
	}
}

// A flow is a step's updates, with the tags that its words may have.
type flow struct {
	updates           []ir.Update
	heads, dependents []string
}

func (v *vocabulary) follow(f flow) {
	for _, u := range f.updates {
		changed := f.heads
		if u.Word == ir.Dependent {
			changed = f.dependents
		}
		feature, values := core.CanonicalFeature(u.Feature), []string{u.Value}
		if u.Action == ir.Inherit {
			values = v.valuesOf(f.dependents, feature)
		} else if u.From != "" {
			values = v.valuesOf(changed, core.CanonicalFeature(u.From))
		}
		switch {
		case feature == "tag" && u.Action == ir.Inherit:
			v.retag(changed, f.dependents)
		case feature == "tag" && u.From != "":
			v.retag(changed, v.tags)
		case feature == "tag":
			v.retag(changed, []string{core.CanonicalTag(u.Value)})
		case !unbounded(feature):
			for _, tag := range changed {
				v.allow(tag, feature, values...)
			}
		}
	}
}

// retag lets words take their features with them to a new tag.
func (v *vocabulary) retag(from, to []string) {
	for _, feature := range v.featuresOf(from) {
		values := v.valuesOf(from, feature)
		for _, tag := range to {
			v.allow(tag, feature, values...)
		}
	}
}

// valuesOf returns the values that a word of one of the tags can have, sorted.
func (v *vocabulary) valuesOf(tags []string, feature string) []string {
	if unbounded(feature) {
		return []string{anyValue}
	}
	values := set{}
	for _, tag := range tags {
		maps.Copy(values, v.values[tag][feature])
	}
	return slices.Sorted(maps.Keys(values))
}

func (v *vocabulary) featuresOf(tags []string) []string {
	features := set{}
	for _, tag := range tags {
		for feature := range v.values[tag] {
			features[feature] = true
		}
	}
	return slices.Sorted(maps.Keys(features))
}

// tagsOf returns the tags of the words that may pass a test, sorted.
func (v *vocabulary) tagsOf(t *ir.Test) []string {
	if a := t.Atom; a != nil {
		if a.Feature != "tag" {
			return v.tags
		}
		if _, known := v.byAtom[a]; !known {
			v.byAtom[a] = slices.DeleteFunc(slices.Clone(v.tags), func(tag string) bool { return !a.Matches(tag) })
		}
		return v.byAtom[a]
	}
	var tags []string
	for i, operand := range t.Operands {
		if t.All && i > 0 {
			tags = common(tags, v.tagsOf(operand))
		} else {
			tags = append(tags, v.tagsOf(operand)...)
		}
	}
	slices.Sort(tags)
	return slices.Compact(tags)
}

func (v *vocabulary) tagsOfRole(step *ir.Step, role ir.Role) []string {
	for _, e := range step.Elements {
		if e.Role == role {
			return v.tagsOf(e.Test)
		}
	}
	return nil
}

// walk visits a test and its parts, each with the tags of the words that it is asked of.
func (v *vocabulary) walk(t *ir.Test, tags []string, visit func(*ir.Test, []string)) {
	if t.All {
		tags = common(tags, v.tagsOf(t))
	}
	visit(t, tags)
	for _, operand := range t.Operands {
		v.walk(operand, tags, visit)
	}
}

// common returns what two sorted lists share.
func common(a, b []string) []string {
	return slices.DeleteFunc(slices.Clone(a), func(item string) bool {
		_, found := slices.BinarySearch(b, item)
		return !found
	})
}
