package codegen

import (
	"cmp"
	"math"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// A need is a set of atoms, one of which a word must pass, and a guess at the share of words that do.
// The guess only bears on speed.
type need struct {
	atoms    []*ir.Atom
	share    float64
	start    bool // the start of the sentence will also do
	anything bool
}

func (n need) or(other need) need {
	return need{slices.Concat(n.atoms, other.atoms), n.share + other.share, n.start || other.start, n.anything || other.anything}
}

// A cue is what three words in a row need, in any match of a rule.
type cue struct{ before, word, after need }

// cue writes the engine.Cue without which no step of the rule matches.
func (g *generator) cue(r *ir.Rule) jen.Code {
	var all cue
	for _, step := range r.Steps {
		c := rarestCue(step.Elements)
		all = cue{all.before.or(c.before), all.word.or(c.word), all.after.or(c.after)}
	}
	var fields []jen.Code
	add := func(name string, n need) {
		var masks []jen.Code
		if n.start {
			masks = append(masks, fromEngine("First"))
		}
		slices.SortFunc(n.atoms, func(a, b *ir.Atom) int { return a.ID - b.ID })
		for _, a := range slices.Compact(n.atoms) {
			masks = append(masks, g.atom(a))
		}
		if !n.anything {
			fields = append(fields, field(name, jen.Index().Int32().Values(masks...)))
		}
	}
	add("Before", all.before)
	add("Word", all.word)
	add("After", all.after)
	return fromEngine("Cue").Values(fields...)
}

func rarestCue(elements []*ir.Element) (rarest cue) {
	least := math.Inf(1)
	for i, e := range elements {
		if e.Kind != ir.One {
			continue
		}
		before := slices.Clone(elements[:i])
		slices.Reverse(before)
		c := cue{neighbour(before), needOf(e.Test), neighbour(elements[i+1:])}
		c.after.start = false
		if share := min(c.before.share, 100) * c.word.share * min(c.after.share, 100); share < least {
			rarest, least = c, share
		}
	}
	return rarest
}

// neighbour returns what the nearest word needs, given the elements on its side from the nearest on.
func neighbour(elements []*ir.Element) (n need) {
	for _, e := range elements {
		switch e.Kind {
		case ir.Start:
			return n.or(need{share: tagShares["SENT"], start: true})
		case ir.One, ir.Plus:
			return n.or(needOf(e.Test))
		case ir.Optional, ir.Star:
			n = n.or(needOf(e.Test))
		}
	}
	return need{share: 100, anything: true}
}

func needOf(t *ir.Test) (n need) {
	if t.Atom != nil {
		return need{atoms: []*ir.Atom{t.Atom}, share: share(t.Atom)}
	}
	for i, operand := range t.Operands {
		if o := needOf(operand); !t.All {
			n = n.or(o)
		} else if i == 0 || o.share < n.share {
			n = o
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
