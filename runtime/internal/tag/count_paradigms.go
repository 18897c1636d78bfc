package tag

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/wire"
)

// paradigms cuts each lexeme into stems and endings. The stems that take the same endings share one table of them.
func (v *inventory) paradigms(m Morphology) paradigms {
	p := paradigms{hosts: map[string]string{}}
	stems, numbers := map[string][]stemUse{}, map[string]int{}
	for _, l := range m.Lexemes {
		groups := map[string][]Entry{}
		for _, e := range l.Forms {
			start := firstRunes(spell(e.Form).key, leastStem)
			groups[start] = append(groups[start], e)
		}
		for _, start := range slices.Sorted(maps.Keys(groups)) {
			stem, endings := v.cutStem(groups[start], m.Shares)
			var w wire.Writer
			writeLists(&w, endings, guess.write)
			number, isKnown := numbers[string(w.Bytes)]
			if !isKnown {
				number, numbers[string(w.Bytes)] = len(p.inflections), len(p.inflections)
				p.inflections = append(p.inflections, tableOf(endings, guess.write, (&Lexicon{tags: v.tags, edits: v.edits}).checkGuess))
			}
			stems[stem] = append(stems[stem], stemUse{number, uint8(min(math.Round(math.Log2(l.Count)), maxFrequency))})
		}
	}
	accented := map[string][]accentedForm{}
	for bare, form := range m.Accented {
		accented[bare] = []accentedForm{accentedForm(form)}
	}
	for _, c := range m.Clitics {
		p.hosts[c.Words[0]] = c.HostFeats
	}
	p.stems, p.accented = tableOf(stems, stemUse.write, p.checkStemUse), tableOf(accented, accentedForm.write, checkAccentedForm)
	return p
}

// editOfNames says whether the first treebank's names keep their capitals in their lemmas.
func editOfNames(sentences []Sentence) edit {
	kept := 0
	for _, s := range sentences {
		for _, e := range s.words() {
			if s.Treebank == 0 && e.UPOS == "PROPN" && e.Lemma == e.Form {
				kept++
			} else if s.Treebank == 0 && e.UPOS == "PROPN" && e.Lemma != "" {
				kept--
			}
		}
	}
	return edit{keepCase: kept >= 0}
}

// cutStem returns the start that some forms share, and their analyses by what is left.
func (v *inventory) cutStem(forms []Entry, shares map[[2]string]float64) (stem string, endings map[string][]guess) {
	occurrences := make([]occurrence, len(forms))
	for i, e := range forms {
		occurrences[i] = v.occurrence(e, false)
		if e.UPOS == "PROPN" {
			occurrences[i].edit = v.name
		}
	}
	stem, endings = occurrences[0].key, map[string][]guess{}
	for _, o := range occurrences {
		for !strings.HasPrefix(o.key, stem) {
			stem = stem[:len(stem)-len(lastRunes(stem, 1))]
		}
	}
	for i, o := range occurrences {
		doubt := math.Round(-math.Log2(shares[[2]string{forms[i].UPOS, forms[i].Feats}]))
		endings[o.key[len(stem):]] = append(endings[o.key[len(stem):]], guess{o.analysis, uint8(min(max(doubt, 0), once))})
	}
	return stem, endings
}
