package brackets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/chunks"
	"github.com/deppc/deppc/compiler/learn/internal/penn"
)

// Method says which phrases the bracketer is given beforehand. With the zero value it goes by tags alone.
type Method struct {
	Types   []string      // such as NP, VP and PP; with none, no phrase is given
	Chunker *chunks.Rules // if set, finds the phrases; otherwise they are those that the input marks

	// Level, if above 0, keeps the phrases of only so many levels from the top of the tree.
	// Levels that have no phrase of Types are not counted. Chunks are all at level 1.
	Level int

	Alone          bool // a baseline: induce nothing
	RightBranching bool // a baseline: start a bracket at every word, whatever the other fields say
}

// withPhrases returns s, or a copy of it that has the chunker's phrases.
func (m Method) withPhrases(s *Sentence) *Sentence {
	if m.Chunker == nil {
		return s
	}
	words := make([]chunks.Word, len(s.words))
	for i, w := range s.words {
		words[i] = chunks.Word{Token: w.token, Tag: w.own}
	}
	chunked := &Sentence{words: s.words}
	chunked.setChunks(m.Chunker.Chunk(words), nil)
	return chunked
}

// phrase is a given phrase, without the punctuation at its edges.
type phrase struct {
	penn.Phrase
	chunk bool
}

// The types have the names of the Penn Treebank or of the shipped level patterns.
func (p phrase) is(types ...string) bool { return slices.Contains(types, strings.ToUpper(p.Type())) }
func (p phrase) nominal() bool           { return p.is("NP", "SN", "ENTIDAD") }
func (p phrase) verbal() bool            { return p.is("VP", "SV") }

// given lists the chosen phrases, each before those inside it.
func (m Method) given(s *Sentence, items []item) []phrase {
	var phrases []phrase
	var depths []int
	for _, p := range s.phrases {
		inside := within(items, p.Span)
		// A phrase that is the whole sentence tells nothing, and would use up a level.
		if slices.Contains(m.Types, p.Type()) && len(inside) > 0 && len(inside) < len(items) {
			p.Span = extent(inside)
			phrases, depths = append(phrases, phrase{p, s.chunked}), append(depths, p.Depth)
		}
	}
	slices.Sort(depths)
	depths = slices.Compact(depths)
	if m.Level > 0 && m.Level < len(depths) {
		phrases = slices.DeleteFunc(phrases, func(p phrase) bool { return p.Depth >= depths[m.Level] })
	}
	return phrases
}

// itemsBefore counts the items that start before a word.
func itemsBefore(items []item, word int) int {
	n, _ := slices.BinarySearchFunc(items, word, func(it item, word int) int { return cmp.Compare(it.Start, word) })
	return n
}

func within(items []item, span penn.Span) []item {
	return items[itemsBefore(items, span.Start):itemsBefore(items, span.End)]
}

// constrained brackets the inside of each outermost phrase, and then items with a stand-in for each:
// a sub-separator for a noun phrase, and a separator for any other.
func (b bracketing) constrained(items []item, phrases []phrase, alone bool) {
	var outer []item
	for len(phrases) > 0 {
		p, nested := phrases[0], 1
		for nested < len(phrases) && phrases[nested].Start < p.End {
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
			b.constrained(items[start:end], phrases[1:nested], alone)
			b[p.Span] = p.Type()
			outer = append(outer, p.standIn())
		}
		items, phrases = items[end:], phrases[nested:]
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
