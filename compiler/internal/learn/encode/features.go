package encode

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/core"
)

const (
	maxFeatures    = 64
	maxFeatureBits = 256
	maxAgreements  = 6
)

// featureName matches the names that a rule can spell.
var featureName = lazy.Regexp(`^[\pL\pN_][\pL\pN_.-]*(\[\w+\])?$`)

// chooseFeatures takes those of the common tagset first. Every tagger gives them, and of two equal tests a rule gets the earlier.
func (e *Encoder) chooseFeatures(words []Word) {
	totals, values := map[string]int{}, tally.Votes[string]{}
	for _, w := range words {
		for _, f := range w.Features() {
			if f.Value != "0" && f.Value != "" {
				totals[f.Name]++
				values.Add(f.Name, f.Value)
			}
		}
	}
	names := tally.Commonest(totals, minCount, maxFeatures)
	room, agreements := maxFeatureBits, 0
	for _, wantCommon := range []bool{true, false} {
		for _, name := range names {
			if core.IsCommonFeature(name) != wantCommon || !featureName().MatchString(name) || e.isMark(name) {
				continue
			}
			a := &cascade.Attribute{Name: name, Kind: cascade.KindFeature, Values: tally.Commonest(values[name], 1, min(64, room))}
			if namesKind(name) {
				a.Values = e.subdividing(words, name, a.Values)
			}
			if !e.Vocabulary.Allot(a, len(a.Values)) {
				continue
			}
			room, e.features[name] = room-len(a.Values), a
			// Case comes after the common features, but where nouns have it, it is the surest sign of agreement.
			hasRoom := agreements < maxAgreements || name == "Case"
			// Values that got no bit cannot be compared, so agreement could not be modelled.
			if hasRoom && len(a.Values) > 1 && len(a.Values) == len(values[name]) && !namesKind(name) {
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

// subdividing leaves out the kinds that only repeat what the tags say.
func (e *Encoder) subdividing(words []Word, feature string, kinds []string) []string {
	var totals [cascade.Edge]int
	counts := tally.Votes[cascade.Tag]{}
	for _, w := range words {
		totals[e.tag(w)]++
		counts.Add(e.tag(w), w.value(feature))
	}
	return slices.DeleteFunc(kinds, func(kind string) bool {
		for tag, total := range totals {
			if n := counts[cascade.Tag(tag)][kind]; n >= minCount && 10*n < 9*total {
				return false
			}
		}
		return true
	})
}
