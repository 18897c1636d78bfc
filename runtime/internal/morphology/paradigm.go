// Package morphology reads a language's authored paradigms, finds in raw text the lemmas that follow them, and makes
// up sentences of their forms. Only learning uses it. docs/morphology.md describes its files.
package morphology

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A paradigm is a way to inflect.
type paradigm struct {
	upos, lemmaEnding string
	cells             []cell
	stems             map[byte][]change // by the digit that an ending starts with
	spelling          []string          // what to write for what, in pairs; a + stands between stem and ending
	speller           *strings.Replacer // of those

	openEndings []string // raw text may add lemmas that end in one of these,
	openForms   int      // if it has so many of their forms
}

// A cell is one form of a paradigm.
type cell struct {
	row         string // as the file names it
	ending      string // after its stem's digit, if any; or = and a whole form, which is the lemma if it is left out
	upos, feats string
}

// A change makes another stem, as e>ie makes piens of pens.
type change struct{ from, to string }

// inflect returns a lemma's form for each cell, or nil if the paradigm does not fit it. Its principal parts, if any, are its first stems.
func (p *paradigm) inflect(lemma string, parts ...string) []string {
	base, fits := strings.CutSuffix(lemma, p.lemmaEnding)
	stems := map[byte]string{}
	for digit, changes := range p.stems {
		stem, changed := changeLast(base, changes)
		stems[digit], fits = stem, fits && changed
	}
	for i, part := range parts {
		stems['1'+byte(i)] = part
	}
	if !fits {
		return nil
	}
	if p.speller == nil {
		p.speller = strings.NewReplacer(append(slices.Clone(p.spelling), "+", "")...)
	}
	forms := make([]string, len(p.cells))
	for i, c := range p.cells {
		stem, ending := base, strings.TrimLeft(c.ending, "123456789")
		if ending != c.ending {
			stem = cmp.Or(stems[c.ending[0]], base)
		}
		if whole, isWhole := strings.CutPrefix(ending, "="); isWhole {
			forms[i] = cmp.Or(whole, lemma)
		} else {
			forms[i] = p.speller.Replace(stem + "+" + ending)
		}
	}
	return forms
}

// changeLast makes the change that applies nearest to the stem's end.
func changeLast(stem string, changes []change) (changed string, ok bool) {
	latest := -1
	for _, c := range changes {
		if at := strings.LastIndex(stem, c.from); at >= 0 && at+len(c.from) > latest {
			latest, changed = at+len(c.from), stem[:at]+c.to+stem[at+len(c.from):]
		}
	}
	return changed, latest >= 0
}

// entries gives a lemma's forms their tags. A row with another UPOS, such as participles as adjectives, has its first form for a lemma.
func (p *paradigm) entries(lemma string, forms []string) []tag.Entry {
	entries := make([]tag.Entry, len(forms))
	for i, c := range p.cells {
		entries[i] = tag.Entry{Form: forms[i], Lemma: lemma, UPOS: c.upos, Feats: c.feats}
		if c.upos != p.upos {
			entries[i].Lemma = forms[slices.IndexFunc(p.cells, func(first cell) bool { return first.row == c.row })]
		}
	}
	return entries
}

// shorthands are the values that may stand without their feature's name.
var shorthands = map[string]string{
	"Sing": "Number", "Plur": "Number", "1": "Person", "2": "Person", "3": "Person", "Masc": "Gender", "Fem": "Gender",
	"Ind": "Mood", "Sub": "Mood", "Imp": "Mood", "Cnd": "Mood", "Pres": "Tense", "Past": "Tense", "Fut": "Tense",
	"Inf": "VerbForm", "Ger": "VerbForm", "Part": "VerbForm",
}

// parseTag reads a tag such as VERB|Ind|Tense=Imp|3, whose UPOS may be left out. A mood implies VerbForm=Fin.
func parseTag(text string) (upos, feats string, err error) {
	var all []string
	for part := range strings.SplitSeq(text, "|") {
		switch {
		case core.IsUPOS(part):
			upos = part
		case shorthands[part] != "":
			all = append(all, shorthands[part]+"="+part)
		case part != "" && part != "_":
			all = append(all, part)
		}
	}
	if slices.ContainsFunc(all, func(feat string) bool { return strings.HasPrefix(feat, "Mood=") }) {
		all = append(all, "VerbForm=Fin")
	}
	if len(all) == 0 {
		return upos, "_", nil
	}
	feats, others := core.SortFeats(all)
	if others != "" {
		return "", "", fmt.Errorf("found %.40q; expected a paradigm's name, a UPOS, or a feature such as Plur or Case=Acc", others)
	}
	return upos, feats, nil
}
