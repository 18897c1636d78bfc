package write

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/core"
)

// tagColumns prints the columns ID to FEATS of CoNLL-U, and remembers its work on each morph.
type tagColumns struct {
	converted core.Memo[string] // UPOS, XPOS and FEATS
	checked   core.Memo[string] // the same between tabs, as a word of this morph had them, if they were valid
}

// appendConverted prints a word that did not come from CoNLL-U. Its token and lemma have no space unless spaced is set.
func (c *tagColumns) appendConverted(out []byte, w *core.Word, position int, spaced bool) []byte {
	columns := c.converted.Find(w.Morph)
	if columns == nil {
		upos, feats := w.Morph.UniversalTag()
		xpos := withoutSpaces(cmp.Or(w.Morph.InputTag, w.Morph.Tag))
		if _, hasUPOS := w.Morph.Get(core.KeyUPOS); hasUPOS {
			xpos = "_"
		}
		columns = c.converted.Store(w.Morph, upos+"\t"+xpos+"\t"+feats)
	}
	out = append(appendNumber(out, position+1), '\t')
	token, lemma := w.Token, w.Lemma
	if spaced {
		token, lemma = withTidySpaces(token), withTidySpaces(lemma)
	}
	out = append(append(out, token...), '\t')
	out = append(append(out, lemma...), '\t')
	if w.Morph.Tag == "Fz" && isSymbol(w) {
		return append(append(out, "SYM"...), strings.TrimPrefix(*columns, "PUNCT")...)
	}
	return append(out, *columns...)
}

// isSymbol tells the symbols of UD from punctuation, among the words that have the common tag for both.
func isSymbol(w *core.Word) bool {
	_, hasUPOS := w.Morph.Get(core.KeyUPOS)
	return !hasUPOS && strings.ContainsFunc(w.Token, func(c rune) bool { return unicode.IsSymbol(c) || strings.ContainsRune("#%&@§‰", c) })
}

// appendAsRead copies a word of CoNLL-U, and mends its UPOS and FEATS if they are not valid.
// It returns the items of FEATS that are no features, for MISC.
func (c *tagColumns) appendAsRead(out []byte, w *core.Word) (_ []byte, notFeatures string) {
	checked := c.checked.Find(w.Morph)
	if end, ok := lemmaEnd(w); ok && checked != nil && strings.HasPrefix(w.Line[end:], *checked) {
		return append(out, w.Line[:end+len(*checked)-1]...), ""
	}
	tagged := cutLastColumns(w.Line, 4)
	toXPOS := cutLastColumns(tagged, 1)
	toUPOS := cutLastColumns(toXPOS, 1)
	toLemma := cutLastColumns(toUPOS, 1)
	upos, xpos, feats := toUPOS[len(toLemma)+1:], toXPOS[len(toUPOS)+1:], tagged[len(toXPOS)+1:]
	if core.IsUPOS(upos) && !hasSpace(xpos) && core.AreValidFeats(feats) {
		if checked == nil {
			c.checked.Store(w.Morph, tagged[len(toLemma):]+"\t")
		}
		return append(out, tagged...), ""
	}
	feats, notFeatures = core.SortFeats(strings.Split(feats, "|"))
	if !core.IsUPOS(upos) {
		if xpos == "_" {
			xpos = upos
		}
		var nearest string
		upos, nearest = w.Morph.UniversalTag()
		if feats == "_" {
			feats = nearest
		}
	}
	return append(out, toLemma+"\t"+upos+"\t"+withoutSpaces(xpos)+"\t"+feats...), notFeatures
}

// lemmaEnd finds the tab after LEMMA from the lengths of the word's token and lemma, which is quicker than a search.
func lemmaEnd(w *core.Word) (end int, ok bool) {
	line, id := w.Line, 1
	for line[id] != '\t' {
		id++
	}
	start := id + len(w.Token) + 2
	if start+1 >= len(line) || line[start-1] != '\t' {
		return 0, false
	}
	if line[start] == '_' && line[start+1] == '\t' {
		return start + 1, true
	}
	return start + len(w.Lemma), start+len(w.Lemma) < len(line)
}

// cutLastColumns drops so many columns from the end of a line that has more.
func cutLastColumns(line string, count int) string {
	end := len(line)
	for count > 0 {
		end--
		if line[end] == '\t' {
			count--
		}
	}
	return line[:end]
}
