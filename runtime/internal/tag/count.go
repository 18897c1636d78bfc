package tag

import (
	"cmp"
	"slices"
	"strings"
)

// An inventory numbers tags and edits while a lexicon is learned.
type inventory struct {
	tags        []*Tag
	edits       []edit
	tagNumbers  map[[2]string]int32
	editNumbers map[edit]int32
	listed      map[string]*analysisCounts // the endings of word lists
	known       paradigms
	name        int32 // the edit that gives a name its lemma
	clitics     []Clitics
}

func newInventory() *inventory {
	v := &inventory{tagNumbers: map[[2]string]int32{}, editNumbers: map[edit]int32{}}
	v.tag("X", "_") // the zero analysis serves where nothing else does
	v.edit(edit{keepCase: true})
	return v
}

func (v *inventory) tag(upos, feats string) int32 {
	number, ok := v.tagNumbers[[2]string{upos, feats}]
	if !ok {
		number = int32(len(v.tags))
		v.tagNumbers[[2]string{upos, feats}], v.tags = number, append(v.tags, newTag(upos, feats, nil))
	}
	return number
}

func (v *inventory) edit(e edit) int32 {
	number, ok := v.editNumbers[e]
	if !ok {
		number = int32(len(v.edits))
		v.editNumbers[e], v.edits = number, append(v.edits, e)
	}
	return number
}

// An occurrence is an entry in a lexicon's terms.
type occurrence struct {
	analysis
	key    string
	casing casing
}

func (v *inventory) occurrence(e Entry, startsSentence bool) occurrence {
	s := spell(e.Form)
	change := editFor(s, Plain(cmp.Or(e.Lemma, e.Form)))
	if s.casing == withDigit && strings.ContainsAny(change.add, "0123456789") { // it would not fit other numbers
		change = edit{keepCase: true}
	}
	o := occurrence{analysis{v.tag(e.UPOS, e.Feats), v.edit(change)}, s.key, s.casing}
	if startsSentence && s.casing == capitalised && e.UPOS != "PROPN" {
		o.casing = lowerCase
	}
	return o
}

// countWords returns each word's analyses, the commonest first.
func countWords(parts []part) map[string][]sighting {
	words := map[string][]sighting{}
	for _, p := range parts {
		for _, o := range p.words {
			sightings := words[o.key]
			at := slices.IndexFunc(sightings, func(s sighting) bool { return s.analysis == o.analysis })
			if at < 0 {
				at, sightings = len(sightings), append(sightings, sighting{analysis: o.analysis})
				words[o.key] = sightings
			}
			if o.casing == capitalised {
				sightings[at].capital++
			} else {
				sightings[at].plain++
			}
		}
	}
	for _, sightings := range words {
		slices.SortStableFunc(sightings, func(a, b sighting) int { return int(b.plain + b.capital - a.plain - a.capital) })
	}
	return words
}
