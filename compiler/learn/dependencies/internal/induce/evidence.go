package induce

import (
	"math"
	"math/bits"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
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

// stakes are the weights of attaching a word: as annotated, to the right head with another label, and elsewhere.
type stakes struct{ right, mislabelled, wrong weight }

// of returns the weight of giving a label to a pair whose annotated one is gold.
func (s stakes) of(gold, label cascade.Label) weight {
	switch gold {
	case label:
		return s.right
	case cascade.NoLabel:
		return s.wrong
	}
	return s.mislabelled
}

var xLogXTable = func() (table [1 << 14]float64) {
	for i := 1; i < len(table); i++ {
		table[i] = float64(i) * math.Log(float64(i))
	}
	return table
}()

func xLogX(x int) float64 {
	if uint(x) < uint(len(xLogXTable)) {
		return xLogXTable[x]
	}
	return float64(x) * math.Log(float64(x))
}

// A bar is a precision that a rule has to beat.
type bar struct{ precision, perRight, perWrong float64 }

func newBar(precision float64) bar {
	return bar{precision, -math.Log(precision), -math.Log(1 - precision)}
}

// evidence returns the log-likelihood ratio that a tally's precision is above the bar, or 0.
func (b *bar) evidence(t tally) float64 {
	right, wrong := t.right(), t.wrong()
	if float64(right) <= b.precision*float64(right+wrong) {
		return 0
	}
	fit := xLogX(right) + xLogX(wrong) - xLogX(right+wrong)
	return (fit + float64(right)*b.perRight + float64(wrong)*b.perWrong) / unit
}

// profit is positive when a tally's precision is above the bar, and grows with its size.
func (b *bar) profit(t tally) float64 {
	return (float64(t.right()) - b.precision*float64(t.right()+t.wrong())) / unit
}

// prices say how much evidence each part of a rule must bring. They follow the
// number of alternatives that the search had, among which one may fit by chance.
type prices struct {
	rule, tag, agreement float64
	slot                 [cascade.Slots]float64
	value                [cascade.KindInherited + 1]float64
	lexeme               []float64
}

func newPrices(v *cascade.Vocabulary, scale float64) *prices {
	p := &prices{rule: 1.0 * scale, tag: 0.3 * scale, agreement: 1.0 * scale}
	near, far := 0.3, 1.0
	for slot, distance := range [...]float64{far, near, 0, near, 0, near, far} {
		p.slot[slot] = (0.7 + distance) * scale
	}
	p.value[cascade.KindTag] = 0.4 * scale
	p.value[cascade.KindFeature] = 1.0 * scale
	p.value[cascade.KindClass] = 1.3 * scale
	p.value[cascade.KindAdded] = 0.7 * scale
	p.value[cascade.KindInherited] = 1.0 * scale
	total := 0
	for _, n := range v.Frequency {
		total += n
	}
	vlex := 0.3
	for _, n := range v.Frequency {
		p.lexeme = append(p.lexeme, vlex*scale*max(3, math.Log(float64(total+1)/float64(n+1))))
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
