package dependencies

import (
	"math/rand/v2"
	"testing"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
)

// Learned rules use few of the forms that they could take, so random ones try the rest.
func TestRandomRulesRunAsTheyAreWritten(t *testing.T) {
	l := learnerOf(toyTreebank(t, 1, 150, 0.2))
	l.encoder = encode.New(l.taggings[0], l.taggings[0])
	test := toyTreebank(t, 2, 60, 0.2)
	for seed := range uint64(25) {
		random := rand.New(rand.NewPCG(seed, 0))
		var rules []*cascade.Rule
		for range 70 {
			rules = append(rules, randomRule(random, l.encoder.Vocabulary))
		}
		checkRules(t, l, rules, test)
	}
}

func randomRule(random *rand.Rand, v *cascade.Vocabulary) *cascade.Rule {
	common := []cascade.Tag{cascade.Noun, cascade.Noun, cascade.Verb, cascade.Det, cascade.Prep, cascade.Adj, cascade.Sent}
	tag := func() uint64 { return 1 << common[random.IntN(len(common))] }
	r := &cascade.Rule{
		Shape: cascade.Shape(random.IntN(int(cascade.Shapes))), Side: cascade.Side(random.IntN(2)),
		Label: cascade.Label(1 + random.IntN(len(v.Labels)-1)), HeadTags: tag(), DepTags: tag(), Repeats: random.IntN(2),
	}
	r.HeadTags |= tag()
	if r.Inherits(v) == nil {
		r.DepTags |= 1 << cascade.Name
	}
	for range random.IntN(4) {
		test := cascade.Test{Place: random.IntN(r.Shape.Second() + 1 + cascade.Margin), Negated: random.IntN(2) == 0}
		switch a := v.Attributes[random.IntN(len(v.Attributes))]; {
		case a.Agreeing != 0 && random.IntN(2) == 0:
			test = cascade.Test{Place: cascade.First, AgreeWith: r.Shape.Second(), Attribute: a}
		case random.IntN(4) == 0:
			test.Attribute, test.Mask = v.Attributes[0], v.Attributes[0].Mask&random.Uint64()|tag()
		case random.IntN(4) == 0:
			test.Attribute = v.Lexeme
			for range 1 + random.IntN(12) {
				test.Lexemes = append(test.Lexemes, int32(1+random.IntN(len(v.Lexeme.Values)-1)))
			}
		case a.Kind == cascade.KindTag:
			continue
		case random.IntN(3) == 0:
			test.Attribute, test.Mask = a, a.Mask
		default:
			test.Attribute, test.Mask = a, a.Mask&random.Uint64()|a.Bit(0)
		}
		r.Tests = append(r.Tests, test)
	}
	return r
}
