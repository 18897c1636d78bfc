package induce

import (
	"math"
	"math/bits"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// A tally packs the right attachments (high half) and the cost of the wrong
// ones (low half), both in quarters of a word, so that one addition counts both.
type tally uint64

const unit = 4

func (t tally) right() int { return int(t >> 32) }
func (t tally) wrong() int { return int(uint32(t)) }

func (t tally) precision() float64 {
	return float64(t.right()) / float64(max(1, t.right()+t.wrong()))
}

func (t tally) withoutWrong() tally { return t >> 32 << 32 }

// A weight is the gain or loss from one attachment, in quarters of a word.
type weight int8

func (w weight) tally() tally {
	if w > 0 {
		return tally(w) << 32
	}
	return tally(-w)
}

// outcomeWeights are the weights of attaching a word: as annotated, to the right head with another label, and elsewhere.
type outcomeWeights struct{ right, mislabelled, wrong weight }

// of returns the weight of giving a label to a pair whose annotated one is gold.
func (s outcomeWeights) of(gold, label cascade.Label) weight {
	switch gold {
	case label:
		return s.right
	case cascade.NoLabel:
		return s.wrong
	}
	return s.mislabelled
}

func xLogX(x int) float64 { return float64(x) * math.Log(float64(max(1, x))) }

// A threshold is a precision that a rule has to beat.
type threshold struct{ precision, perRight, perWrong float64 }

func newThreshold(precision float64) threshold {
	return threshold{precision, -math.Log(precision), -math.Log(1 - precision)}
}

// evidence returns the log-likelihood ratio that a tally's precision is above the threshold, or 0.
func (b *threshold) evidence(t tally) float64 {
	right, wrong := t.right(), t.wrong()
	if float64(right) <= b.precision*float64(right+wrong) {
		return 0
	}
	fit := xLogX(right) + xLogX(wrong) - xLogX(right+wrong)
	return (fit + float64(right)*b.perRight + float64(wrong)*b.perWrong) / unit
}

// profit is positive when a tally's precision is above the threshold, and grows with its size.
func (b *threshold) profit(t tally) float64 {
	return (float64(t.right()) - b.precision*float64(t.right()+t.wrong())) / unit
}

// prices say how much evidence each part of a rule must bring. A part costs more
// the more alternatives the search could choose it from, since one of many may fit by chance.
type prices struct {
	rule, tag, agreement float64
	slot                 [cascade.Slots]float64
	value                [cascade.KindInherited + 1]float64
	lexeme               []float64
}

// newPrices scales all prices by priceScale.
func newPrices(v *cascade.Vocabulary, priceScale float64) *prices {
	const (
		own, near, far    = 0.7, 1.5, 2.7 // a test of the pair, of a neighbour, and of a word further off
		lexeme, commonest = 0.4, 3        // a lemma costs so much times minus the log of its share of words, which counts as at least 3
	)
	p := &prices{rule: priceScale, tag: 0.3 * priceScale, agreement: priceScale}
	for slot, price := range [...]float64{far, near, own, near, own, near, far} {
		p.slot[slot] = price * priceScale
	}
	for kind, price := range [...]float64{
		cascade.KindTag: 0.4, cascade.KindFeature: 1, cascade.KindClass: 1.3, cascade.KindAdded: 0.7, cascade.KindInherited: 1,
	} {
		p.value[kind] = price * priceScale
	}
	total := 0
	for _, n := range v.Frequency {
		total += n
	}
	for _, n := range v.Frequency {
		p.lexeme = append(p.lexeme, lexeme*priceScale*max(commonest, math.Log(float64(total+1)/float64(n+1))))
	}
	return p
}

func (p *prices) ofTest(t *cascade.Test) float64 {
	price := p.slot[t.Slot] + p.value[t.Attribute.Kind]*float64(bits.OnesCount64(t.Mask))
	if t.Mask == t.Attribute.Mask {
		price = p.slot[t.Slot] + p.value[t.Attribute.Kind]
	}
	for _, lexeme := range t.Lexemes {
		price += p.lexeme[lexeme]
	}
	return price
}

func (p *prices) ofCondition(c *condition) float64 {
	if c.agreement != nil {
		return p.agreement
	}
	return p.ofTest(&c.Test)
}

// ofShape returns the price of a rule with no conditions.
func (p *prices) ofShape(shape cascade.Shape) float64 {
	if shape == cascade.Adjacent {
		return p.rule
	}
	return p.rule + p.slot[cascade.Middle]
}

func (p *prices) ofRule(r *cascade.Rule) float64 {
	price := p.ofShape(r.Shape) + p.agreement*float64(len(r.Agreement))
	price += p.tag * float64(bits.OnesCount64(r.HeadTags)+bits.OnesCount64(r.DepTags)-2)
	for i := range r.Tests {
		price += p.ofTest(&r.Tests[i])
	}
	return price
}
