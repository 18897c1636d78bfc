package read

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// maxUndecidedWords is pages of text: tagsets that it does not tell apart will stay alike.
const maxUndecidedWords = 2000

// A candidate is a built-in tagset that can be recognised. Those of one family read their shared tags alike.
// The tagsets that are not listed have the rules of one that is, or some of them.
type candidate struct{ name, family string }

var candidates = [...]candidate{
	{"penn", "penn"}, {"treetagger-en", "penn"}, {"freeling-en", "penn"},
	{"eagles", "eagles"}, {"treetagger-pt", "eagles"},
	{"treetagger-es", "es"}, {"treetagger-fr", "fr"}, {"xiada", "xiada"}, {"ud", "ud"},
	lastResort,
}

// lastResort leads only alone: no tagger prints the common tags, and several share some of them.
var lastResort = candidate{"deppattern", "deppattern"}

// candidateSets has the tagset of each candidate.
var candidateSets = sync.OnceValue(func() (sets []*tagsets.Tagset) {
	for _, c := range candidates {
		sets = append(sets, builtin(c.name))
	}
	return sets
})

// noRules lets a decoder find words and their input tags before the tagset is known.
var noRules = sync.OnceValue(func() *tagsets.Tagset {
	set, _ := tagsets.Parse("", "tagset 1")
	return set
})

// tagNotKnown is what Linguakit and FreeLing give a word that they cannot tag. It says nothing of the tagset.
const tagNotKnown = "UNK"

// evidence counts words, and how many of them each candidate does not map.
type evidence struct {
	words  int
	misses [len(candidates)]int
}

func (e *evidence) add(s *core.Sentence) {
	for _, w := range s.Rows[:s.Count] {
		if w.Morph.InputTag == tagNotKnown {
			continue
		}
		e.words++
		for i, set := range candidateSets() {
			if !set.Maps(w.Morph.InputTag, tagsets.Word{Token: w.Token, Lemma: w.Lemma}) {
				e.misses[i]++
			}
		}
	}
}

// leaders returns the candidates that miss the fewest words, if that is at most half of them.
func (e *evidence) leaders(prefers []string) (best []candidate) {
	for i, c := range candidates {
		switch {
		case e.words > 0 && (e.misses[i] > slices.Min(e.misses[:]) || 2*e.misses[i] > e.words):
		case c == lastResort && len(best) > 0:
		case slices.Contains(prefers, c.name):
			best = slices.Insert(best, 0, c)
		default:
			best = append(best, c)
		}
	}
	return best
}

// recogniseTagset settles on the first family that leads alone at the end of a sentence.
// Until then it hands on the sentences that all the leaders read alike.
func (r *recogniser) recogniseTagset(in lines, atEnd bool) (*layout, *Error) {
	decoder, e := r.format.newDecoder(r.layout(noRules())), r.evidence
	in.work = new(tagWork) // its warnings are given when the chunk is decoded
	var seen []*core.Sentence
	for words := 0; in.rest != "" && words < maxUndecidedWords; {
		s := new(core.Sentence)
		if decoder.decode(&in, s) != nil || s.Count == 0 {
			continue // a bad line is reported when its chunk is decoded
		}
		seen, words = append(seen, s), words+s.Count
		e.add(s)
		best := e.leaders(r.format.prefers)
		if len(best) > 0 && !slices.ContainsFunc(best, func(c candidate) bool { return c.family != best[0].family }) {
			return r.settle(builtin(best[0].name)), nil
		}
	}
	best := e.leaders(r.format.prefers)
	doubt := findDoubt(seen, best)
	switch {
	case doubt == nil:
		r.evidence, r.settled = e, in.rest != ""
		return r.layout(builtin(best[0].name)), nil
	case atEnd || in.rest != "":
		doubt.File = in.name
		return nil, doubt
	}
	return nil, nil
}

// findDoubt returns the reason why the sentences cannot be read with the first of the best, or nil.
func findDoubt(seen []*core.Sentence, best []candidate) *Error {
	if len(best) == 0 {
		var tags []string
		for _, w := range seen[0].Rows[:min(seen[0].Count, 5)] {
			tags = append(tags, w.Morph.InputTag)
		}
		return &Error{Line: seen[0].StartLine, Kind: ErrTagset, Message: fmt.Sprintf("the tagset is unknown: the tags %.20q fit no built-in tagset", tags)}
	}
	var names []string
	for _, c := range best {
		names = append(names, c.name)
	}
	for _, s := range seen {
		for i, w := range s.Rows[:s.Count] {
			word := tagsets.Word{Token: w.Token, Lemma: w.Lemma}
			if i+1 < s.Count {
				word.NextTag = s.Rows[i+1].Morph.InputTag
			}
			first, _ := builtin(names[0]).Convert(w.Morph.InputTag, word)
			for _, name := range names[1:] {
				other, _ := builtin(name).Convert(w.Morph.InputTag, word)
				if other.Tag != first.Tag || !slices.Equal(other.Features, first.Features) {
					return &Error{Line: s.StartLine, Kind: ErrTagset, Message: fmt.Sprintf(
						"the tagset is ambiguous: the tags fit %s, which differ on %.20q",
						strings.Join(names, ", "), w.Morph.InputTag)}
				}
			}
		}
	}
	return nil
}
