package tag

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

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
func (l *Lexicon) appendCandidateFeatures(list []linear.Feature, s *lookup, rank int) []linear.Feature {
	c, t, size := &s.candidates[rank], l.tags[s.candidates[rank].tag], linear.Magnitude[int32]
	isCapital, known := linear.Flag(s.casing == capitalised), min(size(s.seen), 2).And(linear.Flag(c.seen > 0))
	related := known.And(min(size(c.relatives), 3)).And(min(size(s.mostRelatives), 2))
	guessed := known.And(linear.Feature(c.doubt))
	if s.isAttested {
		guessed = guessed.And(1)
	}
	first := len(list)
	list = append(list,
		size(c.seen).And(size(s.seen)).And(isCapital),
		size(c.seenAlike).And(size(s.seenAlike)).And(isCapital),
		min(size(c.seen), 2).And(min(size(s.seen), 4)).And(isCapital).And(t.coarse),
		size(int32(s.candidates[0].likely/c.likely)).And(linear.Flag(rank == 0)),
		guessed, guessed.And(t.category).And(isCapital),
		related, related.And(t.coarse).And(isCapital),
		t.whole, t.whole.And(s.Form), t.whole.And(s.Ending))
	if l.inflections != nil {
		const farBehind = 9
		behind, evidence := linear.Feature(min(s.mostFrequent-c.frequency, farBehind)), linear.Feature(min(s.mostFrequent, common+1)/2)
		if c.frequency == 0 {
			behind = farBehind + 1
		}
		list = append(list, behind.And(known).And(isCapital), behind.And(evidence).And(isCapital), (behind / 2).And(t.coarse).And(isCapital))
	}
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
	hadFinite        bool           // the sentence has one
	// Pronouns and adverbs may stand between a verb and what tells its person and mood, as in "je ne le lui donne".
	beforeRun    *Tag           // the last word that was neither
	firstPronoun linear.Feature // the form of the first pronoun since, or 0
}

func newHistory() history {
	return history{last: boundary, beforeLast: boundary, verb: boundary, subject: boundary, beforeRun: boundary}
}

func (h *history) add(t *Tag, word *Profile) {
	h.last, h.beforeLast = t, h.last
	if t.role != pronoun && t.role != adverb {
		h.beforeRun, h.firstPronoun = t, 0
	}
	switch t.role {
	case finiteVerb:
		h.verb, h.verbStem, h.hasFinite, h.hadFinite, h.governor = t, word.Stem, true, true, 0
	case otherVerb:
		h.verb, h.verbStem, h.governor = t, word.Stem, 0
	case noun:
		if h.governor == 0 {
			h.subject = t
		}
	case pronoun:
		h.subject, h.firstPronoun = t, cmp.Or(h.firstPronoun, word.Form)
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

// A context is a sentence that is being tagged from left to right.
type context struct {
	history
	profiles []*Profile
	ahead    []verbsAhead   // by word
	style    linear.Feature // how many of its long words have a capital
	end      linear.Feature // its last mark, if any
	rows     [allRows]linear.Feature
	small    [10]linear.Feature
}

// verbsAhead says how likely it is that a finite verb comes later. A clause needs one, and seldom has two.
type verbsAhead struct {
	inClause, inSentence likelihood
	distance             uint8 // to the next probable one in the clause, up to farVerb; 0 if there is none
}

const farVerb = 5

func (c *context) start(words []*Word) {
	c.history, c.profiles, c.end = newHistory(), padded(c.profiles, words), 0
	c.ahead = slices.Grow(c.ahead[:0], len(words))[:len(words)]
	var ahead verbsAhead
	long, plain := 0, 0
	for i, word := range slices.Backward(words) {
		c.ahead[i] = ahead
		ahead.inClause, ahead.inSentence = max(ahead.inClause, word.finite), max(ahead.inSentence, word.finite)
		if word.finite == probable {
			ahead.distance = 1
		} else if ahead.distance > 0 {
			ahead.distance = min(ahead.distance+1, farVerb)
		}
		if role := word.Likeliest.role; role == separator || role == clauseOpener {
			ahead.inClause, ahead.distance = impossible, 0
		}
		if len(word.Text) > 3 {
			long++
			plain += int(linear.Flag(word.IsPlain))
		}
		if i == len(words)-1 && word.Likeliest.role == separator {
			c.end = word.Form
		}
	}
	c.style = linear.Flag(plain == 0).And(linear.Feature(min(long, 3)))
}

// smallRows returns the small model's features of a word, once those before it have their tags.
func (c *context) smallRows(i int) []linear.Feature {
	w := (*window)(c.profiles[i:])
	before, word, after, last, finite := w[1], w[2], w[3], c.last.coarse, linear.Flag(c.hasFinite)
	c.small = [...]linear.Feature{
		before.Form, after.Form, c.last.whole, word.Form.And(last), word.Form.And(after.Likeliest.coarse),
		word.Class.And(last).And(after.Class), c.subject.whole.And(finite), word.Class.And(finite).And(linear.Feature(c.ahead[i].inClause)),
		before.Shape.And(word.Shape).And(after.Shape), c.beforeRun.coarse.And(c.firstPronoun),
	}
	linear.Number(c.small[:], ofContext)
	return c.small[:]
}

// Files of format 4 have weights for the first rows only.
const allRows, rowsOfFormat4 = 36, 26

// rowsAt returns the full model's features of a word. Their numbers are part of the file's format.
func (c *context) rowsAt(i int) []linear.Feature {
	w := (*window)(c.profiles[i:])
	before2, before, word, after, after2 := w[0], w[1], w[2], w[3], w[4]
	last, next, finite := c.last.coarse, after.Likeliest.coarse, linear.Flag(c.hasFinite)
	agreesWith := func(t *Tag) linear.Feature { return linear.Flag(t.agreement == word.Likeliest.agreement) }
	inClause := finite.And(linear.Feature(c.ahead[i].inClause))
	inSentence := linear.Flag(c.hadFinite).And(linear.Feature(c.ahead[i].inSentence))
	length := min(linear.Magnitude(len(c.ahead)/6), 2)
	c.rows = [...]linear.Feature{
		before2.Form, before.Form, after.Form, after2.Form, before.Ending, after.Ending, before.Shape.And(word.Shape).And(after.Shape),
		c.last.whole, last.And(c.beforeLast.coarse), last.And(word.Shape), after.Likeliest.whole, after.Class.And(after2.Class),
		word.Form.And(last), word.Form.And(after.Class), word.Form.And(after2.Class),
		word.Class.And(last).And(after.Class), word.Class.And(last).And(finite), word.Class.And(before.Form), word.Class.And(after.Form),
		word.Class.And(c.verbStem), last.And(c.verb.whole), c.subject.whole.And(finite), c.governor,
		last.And(next), last.And(next).And(agreesWith(c.last)).And(agreesWith(after.Likeliest)), next.And(after2.Likeliest.coarse),

		inClause.And(last).And(linear.Feature(after.finite)), inSentence.And(c.end).And(linear.Flag(c.last == boundary)),
		inSentence.And(word.Class).And(after.Class), c.beforeRun.coarse.And(c.firstPronoun), c.style.And(word.Shape).And(linear.Flag(c.last == boundary)),
		word.Form.And(before.Form), word.Form.And(after.Form),
		length.And(inSentence).And(last), length.And(linear.Flag(word.finite > 0)).And(inSentence), word.Form.And(inClause).And(linear.Feature(c.ahead[i].distance)),
	}
	linear.Number(c.rows[:], ofContext)
	return c.rows[:]
}
