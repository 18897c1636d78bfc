package brackets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/chunks"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
)

// Method says which phrases the bracketer is given beforehand. It has the flags of deppc bracket.
type Method struct {
	Supervise      []string `placeholder:"TYPE" xor:"given" help:"Take phrases of these types, such as NP,VP,PP, from the input's trees or chunk column."`
	Level          int      `placeholder:"N" help:"Take them from only the top N levels of each tree."`
	Alone          bool     `help:"Baseline: print the given phrases and induce nothing."`
	RightBranching bool     `xor:"given,chunks" help:"Baseline: start a bracket at every word."`

	Chunker *chunks.Rules `kong:"-"` // if not nil, it finds the phrases; otherwise they are those that the input marks
}

func (m Method) bracket(s *phrases.Sentence, items []item) bracketing {
	b := bracketing{}
	if m.RightBranching {
		for i := range items {
			b.group(items[i:])
		}
	} else {
		b.constrained(items, m.given(s, items), m.Alone)
	}
	if len(items) > 0 && b[extent(items)] == inducedLabel {
		delete(b, extent(items)) // it would only repeat the root
	}
	return b
}

// phrase is a given phrase, without the punctuation at its edges.
type phrase struct {
	phrases.Phrase
	chunk bool
}

// The types have the names of the Penn Treebank or of the shipped level patterns.
func (p phrase) is(types ...string) bool { return slices.Contains(types, strings.ToUpper(p.Type())) }
func (p phrase) nominal() bool           { return p.is("NP", "SN", "ENTIDAD") }
func (p phrase) verbal() bool            { return p.is("VP", "SV") }

// given lists the chosen phrases, each before those inside it. Levels that have none are not counted.
func (m Method) given(s *phrases.Sentence, items []item) (given []phrase) {
	var depths []int
	for _, p := range s.Phrases {
		inside := items[itemsBefore(items, p.Start):itemsBefore(items, p.End)]
		// A phrase that is the whole sentence tells nothing, and would use up a level.
		if slices.Contains(m.Supervise, p.Type()) && len(inside) > 0 && len(inside) < len(items) {
			p.Span = extent(inside)
			given, depths = append(given, phrase{p, !s.IsTree}), append(depths, p.Depth)
		}
	}
	slices.Sort(depths)
	depths = slices.Compact(depths)
	if m.Level > 0 && m.Level < len(depths) {
		given = slices.DeleteFunc(given, func(p phrase) bool { return p.Depth >= depths[m.Level] })
	}
	return given
}

// itemsBefore counts the items that start before a word.
func itemsBefore(items []item, word int) int {
	n, _ := slices.BinarySearchFunc(items, word, func(it item, word int) int { return cmp.Compare(it.Start, word) })
	return n
}

// constrained brackets the inside of each outermost phrase, and then items with a stand-in for each:
// a sub-separator for a noun phrase, and a separator for any other.
func (b bracketing) constrained(items []item, given []phrase, alone bool) {
	var outer []item
	for len(given) > 0 {
		p, nested := given[0], 1
		for nested < len(given) && given[nested].Start < p.End {
			nested++
		}
		start, end := itemsBefore(items, p.Start), itemsBefore(items, p.End)
		outer = append(outer, items[:start]...)
		if p.chunk && !p.nominal() && !alone {
			// Such a chunk is only the start of a phrase: a verb or a preposition without its objects.
			first := items[start]
			first.class, first.verb = separator, p.verbal()
			outer = append(append(outer, first), items[start+1:end]...)
		} else {
			b.constrained(items[start:end], given[1:nested], alone)
			b[p.Span] = p.Type()
			outer = append(outer, p.standIn())
		}
		items, given = items[end:], given[nested:]
	}
	if !alone {
		b.induce(append(outer, items...))
	}
}

func (p phrase) standIn() item {
	it := item{Span: p.Span, class: separator, verb: p.verbal(), complete: !p.chunk}
	if p.nominal() {
		it.class, it.noun = closer, true
	}
	return it
}
