package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/engine"
)

// A need is what one word must pass, and a guess at the percentage of words that do. The guess only bears on speed.
type need struct {
	test  engine.Test // nil if any word will do
	share float64
}

var anyWord = need{share: 100}

func (n need) or(other need) need {
	if n.test == nil || other.test == nil {
		return anyWord
	}
	return need{either(n.test, other.test), min(n.share+other.share, 100)}
}

func (n need) and(other need) need {
	if other.test == nil {
		return n
	}
	if n.test == nil {
		return other
	}
	return need{slices.Concat(operands[engine.All](n.test), operands[engine.All](other.test)), n.share * other.share / 100}
}

// either returns the test that a word passes one of two, of which the first may be nil for none. It names no mask twice.
func either(first, second engine.Test) engine.Test {
	var choices engine.Any
	if first != nil {
		choices = slices.Clone(operands[engine.Any](first))
	}
	for _, choice := range operands[engine.Any](second) {
		if _, isMask := choice.(engine.Mask); !isMask || !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return choices
}

// operands returns a test as a list of the given kind.
func operands[List engine.Any | engine.All](test engine.Test) List {
	if list, ok := test.(List); ok {
		return list
	}
	return List{test}
}

// chooseFilter gives a step the three words in a row that are rarest together.
// For one that only declares marks, the middle word is the head, as long as it lacks one.
func (s *Step) chooseFilter() {
	least := math.Inf(1)
	for i, e := range s.Elements {
		if e.Kind != ir.One || s.Entry.Lacks != nil && e.Role != ir.Head {
			continue
		}
		before, word, after := s.neighbour(i, -1), s.needs[i], s.neighbour(i, +1)
		if share := before.share * word.share * after.share; share < least {
			s.Entry.Before, s.Entry.Word, s.Entry.After, least = before.test, word.test, after.test, share
		}
	}
}

// commonShare is the percentage of words above which a mark, such as det:no, says too little to be in a filter.
const commonShare = 10

// need returns a test less its common many-valued marks. Those are in no state, so a filter would let through every word that has one.
func (l *Layout) need(t *ir.Test) need {
	if t.Atom != nil || !l.testsManyValued(t) {
		return need{l.Test(t), share(t)}
	}
	if !t.All {
		whole := l.need(t.Operands[0])
		for _, operand := range t.Operands[1:] {
			whole = whole.or(l.need(operand))
		}
		return whole
	}
	whole := anyWord
	for _, operand := range t.Operands {
		isCommonMark := operand.Atom != nil && l.isManyValued[operand.Atom.Feature] && share(operand) > commonShare
		if !isCommonMark {
			whole = whole.and(l.need(operand))
		}
	}
	return whole
}

// neighbour returns what the word beside an element's needs: the one before it for -1, and the one after for +1.
func (s *Step) neighbour(element, side int) need {
	i := element + side
	if i < 0 || i == len(s.Elements) {
		return anyWord
	}
	switch kind := s.Elements[i].Kind; {
	case kind == ir.One || kind == ir.Plus:
		return s.needs[i]
	case kind == ir.Optional || kind == ir.Star:
		return s.needs[i].or(s.neighbour(i, side))
	case kind == ir.Start && side < 0:
		return need{engine.Mask(engine.First), tagShares["SENT"]}
	case kind == ir.NotPrevious && side < 0, kind == ir.NotNext && side > 0:
		forbidden := need{s.Tests[i], share(s.Elements[i].Test)}
		return need{engine.Not(operands[engine.Any](forbidden.test)), 100 - forbidden.share/2}.and(s.neighbour(i, side))
	}
	return s.neighbour(i, side)
}

// measureReach says how far a match can stretch, for the engine's windows on long sentences.
func (s *Step) measureReach() {
	for i, e := range s.Elements {
		switch e.Kind {
		case ir.One, ir.Optional:
			s.Entry.Reach++
		case ir.Star, ir.Plus:
			s.Entry.Runs = either(s.Entry.Runs, s.Tests[i])
		}
	}
}

func share(t *ir.Test) float64 {
	if t.Atom != nil {
		return min(atomShare(t.Atom), 100)
	}
	sum, product := 0.0, 100.0
	for _, operand := range t.Operands {
		part := share(operand)
		sum, product = sum+part, product*part/100
	}
	if t.All {
		return product
	}
	return min(sum, 100)
}

// Rough shares of running text, in percent. A feature's is that of one value, among the words that have the feature.
var (
	tagShares = map[string]float64{
		"NOUN": 25, "PRP": 14, "DT": 13, "VERB": 13, "ADJ": 7, "Fc": 5, "CONJ": 5, "PRO": 5, "ADV": 4, "SENT": 4, "CARD": 2,
	}
	featureShares = map[string]float64{"type": 40, "number": 50, "gender": 40, "person": 40, "mode": 30, "tense": 30, "pos": 4, "upos": 10}
)

func atomShare(a *ir.Atom) float64 {
	isWord := a.Feature == "lemma" || a.Feature == "token"
	switch {
	case a.Pattern != nil && !isWord:
		return 50
	case a.Pattern != nil:
		return 5
	case a.Class != nil:
		return math.Log2(float64(1+len(a.Class.Words))) / 3
	}
	total := 0.0
	for _, value := range a.Values {
		switch {
		case a.Feature == "tag":
			total += cmp.Or(tagShares[value], 0.5)
		case isWord: // the commonest words are short
			total += 6 / float64(1+len(value)*len(value))
		case value == "no": // a mark that most words have
			total += 70
		default:
			total += cmp.Or(featureShares[a.Feature], 15)
		}
	}
	return total
}
