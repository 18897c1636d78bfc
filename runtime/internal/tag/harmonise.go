package tag

import (
	"slices"
	"strings"
)

// A harmoniser rewrites the words of further treebanks in the tags of the first.
type harmoniser struct {
	first  *Lexicon
	known  map[Entry]Entry
	lookup lookup
}

// rewrite keeps a word's UPOS. It gives it the FEATS that come nearest to its own, and a lemma if it has none.
func (h *harmoniser) rewrite(e Entry) Entry {
	rewritten, ok := h.known[e]
	if !ok {
		rewritten = h.nearest(e)
		h.known[e] = rewritten
	}
	return rewritten
}

// What counts for a tag: that the word had it or its ending suggests it, and each feature that is as given.
const seenBonus, guessedBonus, featureBonus = 8, 4, 3

func (h *harmoniser) nearest(e Entry) Entry {
	l, s := h.first, &h.lookup
	if l.lookUp(e.Form, s); s.lostAccents {
		s.plain = s.lower
	}
	best, bestScore, found := e, 0, false
	consider := func(c candidate, score int) {
		t, change := l.tags[c.tag], &l.edits[c.edit]
		if t.UPOS != e.UPOS || t.contradicts(e.Feats) {
			return
		}
		for feat := range strings.SplitSeq(e.Feats, "|") {
			if name, value, _ := strings.Cut(feat, "="); t.value(name) == value && value != "" {
				score += featureBonus
			}
		}
		if found && score <= bestScore {
			return
		}
		best, bestScore, found = Entry{e.Form, e.Lemma, t.UPOS, t.Feats}, score, true
		if c.seen > 0 || c.frequency > 0 || e.Lemma == "" || e.UPOS == "PROPN" { // treebanks differ on a name's capital
			best.Lemma = change.apply(s.plain)
		}
	}
	for _, c := range s.candidates {
		if c.seen > 0 {
			consider(c, seenBonus)
		} else {
			consider(c, guessedBonus)
		}
	}
	for number, t := range l.tags {
		consider(candidate{analysis: analysis{tag: int32(number)}}, -strings.Count(t.Feats, "="))
	}
	// Some treebanks have a verb's form for its lemma.
	if at := slices.IndexFunc(s.candidates, func(c candidate) bool { return c.frequency > 0 && l.tags[c.tag].UPOS == e.UPOS }); at >= 0 && best.Lemma == s.lower {
		best.Lemma = l.edits[s.candidates[at].edit].apply(s.plain)
	}
	return best
}
