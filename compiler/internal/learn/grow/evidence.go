package grow

import (
	"math"
	"math/bits"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// A Tally is what a rule gains where it is right and loses where it is wrong, in words.
type Tally struct{ Right, Wrong float32 }

// Plus returns the sum of two tallies.
func (t Tally) Plus(more Tally) Tally { return Tally{t.Right + more.Right, t.Wrong + more.Wrong} }

func (t Tally) minus(part Tally) Tally { return Tally{t.Right - part.Right, t.Wrong - part.Wrong} }

func (t Tally) precision() float64 { return float64(t.Right) / max(1, float64(t.Right+t.Wrong)) }

// A Threshold is a precision that a rule has to beat.
type Threshold struct {
	precision, perRight, perWrong float64
	inWords                       bool
}

// NewThreshold takes a precision between 0 and 1.
func NewThreshold(precision float64) Threshold {
	return Threshold{precision, -math.Log(precision), -math.Log(1 - precision), false}
}

// InWords returns a threshold whose evidence is the words that a rule gets right, less those that it gets wrong at the precision's odds.
// That favours the broad rule over the sure one, as suits a short list of rules.
func InWords(precision float64) Threshold { return Threshold{precision: precision, inWords: true} }

// Evidence returns the log-likelihood ratio that a tally's precision is above the threshold, or 0.
func (b Threshold) Evidence(t Tally) float64 {
	if b.Profit(t) <= 0 {
		return 0
	}
	if b.inWords {
		return b.Profit(t) / (1 - b.precision)
	}
	right, wrong := float64(t.Right), max(0, float64(t.Wrong))
	return xLogX(right) + xLogX(wrong) - xLogX(right+wrong) + right*b.perRight + wrong*b.perWrong
}

// xLogXs holds the xLogX of 0, 0.5, 1 and so on. Most tallies are among those.
var xLogXs = func() (table [1 << 12]float64) {
	for i := 1; i < len(table); i++ {
		table[i] = float64(i) / 2 * math.Log(float64(i)/2)
	}
	return table
}()

func xLogX(x float64) float64 {
	if halves := max(0, int(2*x)); float64(halves) >= 2*x && halves < len(xLogXs) {
		return xLogXs[halves]
	}
	return x * math.Log(x)
}

// Profit is positive when a tally's precision is above the threshold, and grows with its size.
func (b Threshold) Profit(t Tally) float64 {
	return float64(t.Right) - b.precision*float64(t.Right+t.Wrong)
}

// Prices say how much evidence each test must bring. A test costs more the more
// alternatives the search could choose it from, since one of many may fit by chance.
type Prices struct {
	Vocabulary *cascade.Vocabulary
	Scale      float64 // of all prices
	// By place: of asking something of an example's word, and of ruling something out. It is infinite where there can be no such test.
	Asking, RulingOut []float64
	Pair              [2]int // the places of the words that may be tested for agreement
}

// valuePrices are for each value in a test's list. A lemma's goes by its rarity.
var valuePrices = [...]float64{
	cascade.KindTag: 0.4, cascade.KindLexeme: 0.4, cascade.KindFeature: 1, cascade.KindClass: 1.3, cascade.KindAdded: 0.7, cascade.KindInherited: 1,
	cascade.KindTreeFact: 1,
}

func (p *Prices) ofValue(a *cascade.Attribute, value int) float64 {
	const leastRarity = 3
	if a.Kind == cascade.KindLexeme {
		return p.Scale * valuePrices[a.Kind] * max(leastRarity, p.Vocabulary.Rarity[value])
	}
	return p.Scale * valuePrices[a.Kind]
}

// hasAny reports whether a test may ask that an attribute have any value, at the price of one.
func hasAny(a *cascade.Attribute) bool {
	return a.Kind == cascade.KindFeature || a.Kind == cascade.KindAdded || a.Kind == cascade.KindInherited
}

// Of returns the price of some tests.
func (p *Prices) Of(tests ...cascade.Test) (price float64) {
	for _, t := range tests {
		place := p.Asking[t.Place]
		if t.Negated {
			place = p.RulingOut[t.Place]
		}
		switch a := t.Attribute; {
		case t.IsAgreement():
			price += p.Scale
		case t.Lexemes == nil && t.Mask == a.Mask && hasAny(a):
			price += p.Scale*place + p.ofValue(a, 0)
		default:
			price += p.Scale*place + p.ofValue(a, 0)*float64(bits.OnesCount64(t.Mask))
		}
		for _, lexeme := range t.Lexemes {
			price += p.ofValue(t.Attribute, int(lexeme))
		}
	}
	return price
}
