package encode

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

const (
	maxFeatures    = 64
	maxFeatureBits = 256
	maxAgreements  = 6
)

// featureName matches the names that a rule can spell.
var featureName = lazy.Regexp(`^[\pL\pN_][\pL\pN_.-]*(\[\w+\])?$`)

// A column holds one feature's value for every word, as numbers; 0 is none.
type column struct {
	name   string
	values []string
	words  []int32
}

// chooseFeatures takes the features of the common tagset, which every tagger gives,
// and those others that say something more.
func (e *Encoder) chooseFeatures(words []Word) {
	var tags []cascade.Tag
	totals, common := map[string]int{}, map[string]bool{}
	for _, w := range words {
		tags = append(tags, e.tag(w))
		for _, f := range w.Features() {
			if f.Value != "0" && f.Value != "" {
				totals[f.Name]++
			}
		}
	}
	for _, tag := range tagsets.Tags() {
		for _, name := range tagsets.Features(tag) {
			common[name] = true
		}
	}
	names := tally.Commonest(totals, minCount, maxFeatures)
	var kept []column
	room, agreements := maxFeatureBits, 0
	for _, wantCommon := range []bool{true, false} {
		for _, name := range names {
			if common[name] != wantCommon || !featureName().MatchString(name) || e.isMark(name) {
				continue
			}
			c := newColumn(name, words)
			if slices.ContainsFunc(kept, func(earlier column) bool { return c.followsFrom(earlier, tags) }) {
				continue
			}
			values := c.informative(tags)
			a := &cascade.Attribute{Name: name, Kind: cascade.KindFeature, Values: values[:min(len(values), 64, room)]}
			if !e.allot(a, len(a.Values)) {
				continue
			}
			kept, room, e.features[name] = append(kept, c), room-len(a.Values), a
			if slices.ContainsFunc(c.values, func(value string) bool { return core.ListItems(name, value) != nil }) {
				e.Vocabulary.WithLists = append(e.Vocabulary.WithLists, a)
			}
			// Case comes after the common features, but where nouns have it, it is the surest sign of agreement.
			hasRoom := agreements < maxAgreements || name == "Case"
			// Values that got no bit cannot be compared, so agreement could not be modelled.
			if hasRoom && len(a.Values) > 1 && len(a.Values) == len(c.values)-1 && !namesKind(name) {
				a.Agreeing = agreeingValues(a)
				agreements++
			}
		}
	}
}

// namesKind reports whether a feature subdivides the parts of speech.
func namesKind(feature string) bool { return feature == "type" || feature == "upos" }

func (e *Encoder) isMark(name string) bool {
	return slices.ContainsFunc(e.Vocabulary.Attributes, func(a *cascade.Attribute) bool { return a.Name == name })
}

// agreeingValues leaves out the values that Agreement lets pass with any other.
func agreeingValues(a *cascade.Attribute) (mask uint64) {
	for i, value := range a.Values {
		if !core.AgreesWithAll(value) {
			mask |= a.Bit(i)
		}
	}
	return mask
}

func newColumn(name string, words []Word) column {
	counts := count(words, func(w Word) string { return w.value(name) })
	c, numbers := column{name: name, values: append([]string{""}, tally.Commonest(counts, 1, len(counts))...)}, map[string]int32{}
	for i, v := range c.values {
		numbers[v] = int32(i)
	}
	for _, w := range words {
		c.words = append(c.words, numbers[w.value(name)])
	}
	return c
}

// followsFrom reports whether a word's tag and another feature nearly always determine this feature.
func (c column) followsFrom(other column, tags []cascade.Tag) bool {
	const tolerance = 50 // one word in so many, of those that have the feature
	type key struct{ tag, other, own int32 }
	counts, most := map[key]int{}, map[key]int{}
	having, exceptions := 0, len(c.words)
	for i, own := range c.words {
		counts[key{int32(tags[i]), other.words[i], own}]++
		if own != 0 {
			having++
		}
	}
	for k, n := range counts {
		k.own = 0
		most[k] = max(most[k], n)
	}
	for _, n := range most {
		exceptions -= n
	}
	return exceptions*tolerance <= having && (exceptions == 0 || !namesKind(c.name))
}

// informative returns the values, less the kinds that only repeat what the tags say.
func (c column) informative(tags []cascade.Tag) (values []string) {
	if !namesKind(c.name) {
		return c.values[1:]
	}
	counts := make([][cascade.Edge]int, len(c.values))
	var totals [cascade.Edge]int
	for i, own := range c.words {
		counts[own][tags[i]]++
		totals[tags[i]]++
	}
	for own := 1; own < len(c.values); own++ {
		for tag, n := range counts[own] {
			if n >= minCount && 10*n < 9*totals[tag] {
				values = append(values, c.values[own])
				break
			}
		}
	}
	return values
}
