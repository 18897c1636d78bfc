package tag

import "github.com/deppc/deppc/runtime/internal/linear"

// The first numbers of each kind of feature.
const (
	ofSpelling = 100 * (iota + 1)
	ofCandidate
	ofContext
	ofSplit
	ofSplitContext
	ofTreebank
)

// spellingFeatures are rows that hold of a word wherever it stands. They replace what the list holds.
func (s *lookup) spellingFeatures(list []linear.Feature) []linear.Feature {
	list = append(list[:0], s.Form, s.Form.And(s.Shape), s.Shape.And(min(linear.Magnitude(s.seen), 3)), s.Class)
	if s.seen < familiar {
		ending := func(length int) linear.Feature { return linear.Text(lastRunes(s.key, length)) }
		start := func(length int) linear.Feature { return linear.Text(firstRunes(s.key, length)) }
		list = append(list,
			ending(1), ending(2), s.Ending, ending(4), ending(5), ending(2).And(linear.Flag(s.casing == capitalised)),
			start(2), start(3), start(5), s.Shape.And(linear.Feature(min(len(s.key), 12))), linear.Text(lastPart(s.key)))
	}
	linear.Number(list, ofSpelling)
	return list
}

// appendCandidateFeatures appends those that weigh the lexicon's evidence for one tag.
func (s *lookup) appendCandidateFeatures(list []linear.Feature, rank int, t *Tag) []linear.Feature {
	c, size := &s.candidates[rank], linear.Magnitude[int32]
	isCapital, known := linear.Flag(s.casing == capitalised), min(size(s.seen), 2).And(linear.Flag(c.seen > 0))
	related := known.And(min(size(c.relatives), 3)).And(min(size(s.mostRelatives), 2))
	guessed := known.And(linear.Feature(c.doubt))
	first := len(list)
	list = append(list,
		size(c.seen).And(size(s.seen)).And(isCapital),
		size(c.seenAlike).And(size(s.seenAlike)).And(isCapital),
		min(size(c.seen), 2).And(min(size(s.seen), 4)).And(isCapital).And(t.coarse),
		size(int32(s.candidates[0].likely/c.likely)).And(linear.Flag(rank == 0)),
		guessed, guessed.And(t.category).And(isCapital),
		related, related.And(t.coarse).And(isCapital),
		t.whole, t.whole.And(s.Form), t.whole.And(s.Ending))
	linear.Number(list[first:], ofCandidate)
	return list
}

// A history is what the tags chosen so far say of the next word.
type history struct {
	last, beforeLast *Tag
	verb             *Tag           // the nearest on the left
	verbStem         linear.Feature // of that word
	subject          *Tag           // the nearest noun or pronoun on the left that no preposition governs
	governor         linear.Feature // the stem of the preposition whose phrase is open, or 0
	hasFinite        bool           // the clause has its finite verb
}

func newHistory() history {
	return history{last: boundary, beforeLast: boundary, verb: boundary, subject: boundary}
}

func (h *history) add(t *Tag, word *Profile) {
	h.last, h.beforeLast = t, h.last
	switch t.role {
	case finiteVerb:
		h.verb, h.verbStem, h.hasFinite, h.governor = t, word.Stem, true, 0
	case otherVerb:
		h.verb, h.verbStem, h.governor = t, word.Stem, 0
	case noun:
		if h.governor == 0 {
			h.subject = t
		}
	case pronoun:
		h.subject = t
	case clauseOpener:
		h.hasFinite, h.governor = false, 0
	case preposition:
		h.governor = word.Stem
	case separator:
		h.governor = 0
	}
}

// reach is how many words on each side the features see.
const reach = 2

// A window is a word with its neighbours.
type window = [2*reach + 1]*Profile

// Outside stands for the words before a sentence and after it.
var Outside = Profile{Form: 9, Ending: 9, Shape: 9, Class: 9, Likeliest: boundary}

// padded lists the words' profiles, so that the window of word i starts at index i.
func padded(list []*Profile, words []*Word) []*Profile {
	list = append(list[:0], &Outside, &Outside)
	for _, w := range words {
		list = append(list, &w.Profile)
	}
	return append(list, &Outside, &Outside)
}

// contextRows hold of the middle word of a window. Their numbers are part of the format of tagger files.
type contextRows [neighbourRows + historyRows]linear.Feature

// The first rows depend only on the words, and the rest on the tags chosen so far.
const neighbourRows, historyRows = 14, 12

func (rows *contextRows) seeNeighbours(w *window) {
	before2, before, word, after, after2 := w[0], w[1], w[2], w[3], w[4]
	*(*[neighbourRows]linear.Feature)(rows[:]) = [...]linear.Feature{
		before2.Form.As(ofContext), before.Form.As(ofContext + 1), after.Form.As(ofContext + 2), after2.Form.As(ofContext + 3),
		before.Ending.As(ofContext + 4), after.Ending.As(ofContext + 5),
		before.Shape.And(word.Shape).And(after.Shape).As(ofContext + 6),
		after.Likeliest.whole.As(ofContext + 10), after.Class.And(after2.Class).As(ofContext + 11),
		word.Form.And(after.Class).As(ofContext + 13), word.Form.And(after2.Class).As(ofContext + 14),
		word.Class.And(before.Form).As(ofContext + 17), word.Class.And(after.Form).As(ofContext + 18),
		after.Likeliest.coarse.And(after2.Likeliest.coarse).As(ofContext + 25),
	}
}

func (rows *contextRows) seeHistory(h *history, word, after *Profile) {
	last, next, finite := h.last.coarse, after.Likeliest.coarse, linear.Flag(h.hasFinite)
	agreesWith := func(t *Tag) linear.Feature { return linear.Flag(t.agreement == word.Likeliest.agreement) }
	*(*[historyRows]linear.Feature)(rows[neighbourRows:]) = [...]linear.Feature{
		h.last.whole.As(ofContext + 7), last.And(h.beforeLast.coarse).As(ofContext + 8), last.And(word.Shape).As(ofContext + 9),
		word.Form.And(last).As(ofContext + 12),
		word.Class.And(last).And(after.Class).As(ofContext + 15), word.Class.And(last).And(finite).As(ofContext + 16),
		word.Class.And(h.verbStem).As(ofContext + 19),
		last.And(h.verb.whole).As(ofContext + 20), h.subject.whole.And(finite).As(ofContext + 21), h.governor.As(ofContext + 22),
		last.And(next).As(ofContext + 23), last.And(next).And(agreesWith(h.last)).And(agreesWith(after.Likeliest)).As(ofContext + 24),
	}
}
