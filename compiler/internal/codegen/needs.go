package codegen

import (
	"cmp"
	"math"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// A need is a set of atoms, one of which some word must pass, and a guess at the share of words that do.
type need struct {
	atoms []*ir.Atom
	share float64
}

// neededAtoms returns atoms, as rare as can be guessed, without which no step of the rule matches.
// The guess only bears on speed.
func neededAtoms(r *ir.Rule) []*ir.Atom {
	var atoms []*ir.Atom
	for _, step := range r.Steps {
		rarest := need{share: math.Inf(1)}
		for _, e := range step.Elements {
			if e.Kind == ir.One || e.Kind == ir.Plus {
				rarest = rarer(rarest, needOf(e.Test))
			}
		}
		atoms = append(atoms, rarest.atoms...)
	}
	slices.SortFunc(atoms, func(a, b *ir.Atom) int { return a.ID - b.ID })
	return slices.Compact(atoms)
}

func rarer(a, b need) need {
	if b.share < a.share {
		return b
	}
	return a
}

func needOf(t *ir.Test) need {
	if t.Atom != nil {
		return need{[]*ir.Atom{t.Atom}, share(t.Atom)}
	}
	var n need
	for i, operand := range t.Operands {
		if o := needOf(operand); t.All && i > 0 {
			n = rarer(n, o)
		} else {
			n = need{append(n.atoms, o.atoms...), n.share + o.share}
		}
	}
	return n
}

// Rough shares of running text, in percent.
var (
	tagShares     = map[string]float64{"NOUN": 25, "PRP": 14, "DT": 13, "VERB": 13, "ADJ": 7, "Fc": 5, "CONJ": 5, "PRO": 5, "ADV": 4, "SENT": 4, "CARD": 2}
	featureShares = map[string]float64{"type": 12, "number": 30, "gender": 20, "person": 10, "mode": 4, "tense": 5, "pos": 4, "upos": 10}
)

func share(a *ir.Atom) float64 {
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
		default:
			total += cmp.Or(featureShares[a.Feature], 1.5)
		}
	}
	return total
}
