package write

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/internal/model"
)

// tagColumns prints the columns ID to FEATS of CoNLL-U, and remembers its work on each morph.
type tagColumns struct {
	converted model.Memo[string] // UPOS, XPOS and FEATS
	checked   model.Memo[string] // the same between tabs, as a word of this morph had them, if they were valid
}

// appendConverted prints a word that did not come from CoNLL-U. Its token and lemma have no space unless spaced is set.
func (c *tagColumns) appendConverted(out []byte, w *model.Word, position int, spaced bool) []byte {
	columns := c.converted.Find(w.Morph)
	if columns == nil {
		upos, feats := universal(w.Morph)
		xpos := withoutSpaces(cmp.Or(w.Morph.InputTag, w.Morph.Tag))
		if _, hasUPOS := w.Morph.Get(keyUPOS); hasUPOS {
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
func isSymbol(w *model.Word) bool {
	_, hasUPOS := w.Morph.Get(keyUPOS)
	return !hasUPOS && strings.ContainsFunc(w.Token, func(c rune) bool { return unicode.IsSymbol(c) || strings.ContainsRune("#%&@§‰", c) })
}

// appendAsRead copies a word of CoNLL-U, and mends its UPOS and FEATS if they are not valid.
// It returns the items of FEATS that are no features, for MISC.
func (c *tagColumns) appendAsRead(out []byte, w *model.Word) (_ []byte, notFeatures string) {
	checked := c.checked.Find(w.Morph)
	if end, ok := lemmaEnd(w); ok && checked != nil && strings.HasPrefix(w.Line[end:], *checked) {
		return append(out, w.Line[:end+len(*checked)-1]...), ""
	}
	tagged := cutLastColumns(w.Line, 4)
	toXPOS := cutLastColumns(tagged, 1)
	toUPOS := cutLastColumns(toXPOS, 1)
	toLemma := cutLastColumns(toUPOS, 1)
	upos, xpos, feats := toUPOS[len(toLemma)+1:], toXPOS[len(toUPOS)+1:], tagged[len(toXPOS)+1:]
	if isUPOS(upos) && !hasSpace(xpos) && areValidFeatures(feats) {
		if checked == nil {
			c.checked.Store(w.Morph, tagged[len(toLemma):]+"\t")
		}
		return append(out, tagged...), ""
	}
	feats, notFeatures = sortFeatures(strings.Split(feats, "|"))
	if !isUPOS(upos) {
		if xpos == "_" {
			xpos = upos
		}
		var nearest string
		upos, nearest = universal(w.Morph)
		if feats == "_" {
			feats = nearest
		}
	}
	return append(out, toLemma+"\t"+upos+"\t"+withoutSpaces(xpos)+"\t"+feats...), notFeatures
}

// lemmaEnd finds the tab after LEMMA from the lengths of the word's token and lemma, which is quicker than a search.
func lemmaEnd(w *model.Word) (end int, ok bool) {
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

// areValidFeatures reports whether FEATS is well formed and in order.
func areValidFeatures(feats string) bool {
	if feats == "_" {
		return true
	}
	previous := ""
	for item := range strings.SplitSeq(feats, "|") {
		if !isFeature(item) || compareFolded(previous, item) >= 0 || featureName(previous) == featureName(item) {
			return false
		}
		_, values, _ := strings.Cut(item, "=")
		previousValue := ""
		for value := range strings.SplitSeq(values, ",") {
			if compareFolded(previousValue, value) >= 0 {
				return false
			}
			previousValue = value
		}
		previous = item
	}
	return true
}

// sortFeatures makes a valid FEATS of the items that are features, and joins the others.
func sortFeatures(items []string) (feats, others string) {
	var features, rest []string
	named := map[string]bool{}
	for _, item := range items {
		name, values, _ := strings.Cut(item, "=")
		switch {
		case isFeature(item) && !named[name]:
			named[name] = true
			list := strings.Split(values, ",")
			slices.SortFunc(list, compareFolded)
			features = append(features, name+"="+strings.Join(slices.Compact(list), ","))
		case item != "_":
			rest = append(rest, item)
		}
	}
	slices.SortFunc(features, compareFolded)
	return cmp.Or(strings.Join(features, "|"), "_"), strings.Join(rest, "|")
}

func featureName(item string) string {
	name, _, _ := strings.Cut(item, "=")
	return name
}

// isFeature accepts such as Case=Acc,Dat and Number[psor]=Plur.
func isFeature(item string) bool {
	name, values, _ := strings.Cut(item, "=")
	name, layer, layered := strings.Cut(name, "[")
	if layered {
		layer, closed := strings.CutSuffix(layer, "]")
		if !closed || !isAlphanumeric(layer) || strings.ToLower(layer) != layer {
			return false
		}
	}
	for value := range strings.SplitSeq(values, ",") {
		if !isAlphanumeric(value) || value[0] > 'Z' {
			return false
		}
	}
	return isAlphanumeric(name) && 'A' <= name[0] && name[0] <= 'Z'
}

func isAlphanumeric(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			return false
		}
	}
	return text != ""
}

// compareFolded orders ASCII text as if it were in small letters.
func compareFolded(a, b string) int {
	lower := func(c byte) byte {
		if 'A' <= c && c <= 'Z' {
			return c | 0x20
		}
		return c
	}
	for i := range min(len(a), len(b)) {
		if order := cmp.Compare(lower(a[i]), lower(b[i])); order != 0 {
			return order
		}
	}
	return len(a) - len(b)
}
