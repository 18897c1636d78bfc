package tag

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Model is a learned tagger. It never changes.
type Model struct {
	*Lexicon
	weights *linear.Weights // nil while it is being learned
	own     *ownWords       // nil if the user gave none
}

// A Word is one distinct form, with all that can be known of it out of context.
type Word struct {
	Profile
	key      string // in the cache
	readings []Reading
	splits   []split // the ways to read it as a token; nil if it is always one word

	Text       string // with its accents composed, and on one line
	Usage      Usage
	IsPlain    bool // it has letters, and no capital or digit
	IsFamiliar bool // the treebanks had it often
}

// Usage is how the treebank wrote a word.
type Usage uint8

// The kinds of usage.
const (
	Unseen      Usage = iota
	MostlyName        // with a capital, even inside a sentence
	SeldomPlain       // a few times, mostly with no capital
	MostlyPlain       // often, and mostly with no capital
	AlwaysPlain       // often, and hardly ever with a capital but at the start of a sentence
)

// A Reading is a tag and a lemma that a word may have.
type Reading struct {
	*Tag
	Lemma string
	// Morph is for the caller to keep the reading in the common tagset.
	Morph *model.Morph
	// Memo is for a parser to keep what it works out from this word with this lemma.
	Memo  model.TextMemo
	score int32 // before context
}

// A Worker tags sentences for one goroutine, and remembers the words that it has met.
type Worker struct {
	model        *Model
	common, rare cache  // the words that the lexicon has, and the others
	newest       *cache // the one that has the word in hand

	survey, stem survey
	features     []linear.Feature
	context      contextRows
	sums         linear.Row
	scores       []int32
	profiles     []*Profile
	newReadings  []Reading
	key          []byte
}

// NewWorker returns a worker that has met no word.
func (m *Model) NewWorker() *Worker { return &Worker{model: m} }

// Trim lets the worker forget words. Call it between sentences.
func (w *Worker) Trim() {
	w.common.trim(maxCommonBytes)
	w.rare.trim(maxRareBytes)
}

// find returns the word that is stored under a key, which starts with its form. If there was none, it is new and empty.
func (w *Worker) find(key, form string) (word *Word, known bool) {
	hash := maphash.String(seed, key)
	if word := w.common.find(hash, key); word != nil {
		return word, true
	}
	if word := w.rare.find(hash, key); word != nil {
		return word, true
	}
	w.newest = &w.rare
	if lower := strings.ToLower(form); w.model.words[lower] != nil || w.model.tokens[lower] != nil {
		w.newest = &w.common
	}
	return w.newest.add(hash, key), false
}

// Word looks a form up.
func (w *Worker) Word(form string) *Word {
	word, known := w.find(form, form)
	if !known {
		w.analyse(word, word.key)
		if !w.model.own.describe(word, &w.survey) {
			word.splits = w.splitsOf(&w.survey)
			w.addReadings(word)
		}
	}
	return word
}

// WordAs is Word for a form whose UPOS is known, and perhaps some of its FEATS. If the tagger has no such
// reading, the word's one reading has just those, and no lemma.
func (w *Worker) WordAs(form, upos, feats string) *Word {
	if upos == "" {
		return w.Word(form)
	}
	w.key = fmt.Appendf(w.key[:0], "%s\t%s\t%s", form, upos, feats)
	word, known := w.find(string(w.key), form)
	if known {
		return word
	}
	w.analyse(word, word.key[:len(form)])
	choice := strings.Split(upos, "|")
	fits := func(t *Tag) bool { return slices.Contains(choice, t.UPOS) }
	if w.model.own.describe(word, &w.survey) {
		word.readings = slices.DeleteFunc(word.readings, func(r Reading) bool { return !fits(r.Tag) })
	}
	if len(word.readings) == 0 && w.model.narrow(&w.survey, fits, feats) {
		w.addReadings(word)
	}
	if len(word.readings) == 0 {
		word.readings = []Reading{{Tag: newTag(choice[0], cmp.Or(feats, "_"), nil)}}
	}
	return word
}

// analyse fills in all of a word but its readings and splits, and leaves its survey in w.survey.
func (w *Worker) analyse(word *Word, form string) {
	s := &w.survey
	word.Text = strings.ReplaceAll(textfile.Compose(form), "\n", " ")
	w.model.survey(word.Text, s)
	word.Profile, word.Usage = s.Profile, s.usage()
	word.IsPlain, word.IsFamiliar = s.casing == lowerCase, s.seen >= established || w.model.tokens[s.key] != nil
}

// hopeless is how far a reading may trail the best before context, and still be worth scoring.
const hopeless = 7 * linear.Unit

func (w *Worker) addReadings(word *Word) {
	s, m := &w.survey, w.model
	if m.weights == nil {
		return
	}
	w.scoreCandidates(s)
	best := slices.Max(w.scores)
	w.newReadings = w.newReadings[:0]
	for rank, c := range s.candidates {
		if w.scores[rank] >= best-hopeless {
			w.newReadings = append(w.newReadings, Reading{Tag: m.tags[c.tag], Lemma: w.lemma(s, c.edit), score: w.scores[rank]})
		}
	}
	word.readings = w.newest.keep(w.newReadings)
}

// scoreCandidates fills w.scores with what the word alone says for each.
func (w *Worker) scoreCandidates(s *survey) {
	m := w.model
	w.scores = append(w.scores[:0], 0)
	if len(s.candidates) == 1 {
		return
	}
	w.scores = w.scores[:0]
	w.features = s.spellingFeatures(w.features)
	m.weights.SumRows(w.features, &w.sums)
	for rank, c := range s.candidates {
		t := m.tags[c.tag]
		w.features = s.candidateFeatures(w.features, rank, t)
		w.scores = append(w.scores, w.sums.Sum(t.lanes)+m.weights.Sum(w.features))
	}
}

func (w *Worker) lemma(s *survey, number int32) string {
	e := &w.model.edits[number]
	switch stem := e.stem(&s.spelling); {
	case e.add == "" && stem == "":
		return s.plain
	case e.add == "":
		return stem
	default:
		return w.newest.strings.Join(stem, e.add)
	}
}

func (s *survey) usage() Usage {
	switch capital := s.seen - s.seenPlain; {
	case s.seen == 0:
		return Unseen
	case capital >= s.seenPlain:
		return MostlyName
	case s.seen < 5:
		return SeldomPlain
	case 20*capital > s.seen:
		return MostlyPlain
	}
	return AlwaysPlain
}

// Tag appends a reading for each word of a sentence.
func (w *Worker) Tag(chosen []*Reading, words []*Word) []*Reading {
	w.profiles = padded(w.profiles, words)
	h := newHistory()
	for i, word := range words {
		best := &word.readings[0]
		if len(word.readings) > 1 {
			h.contextFeatures(&w.context, (*window)(w.profiles[i:]))
			w.model.weights.SumRows(w.context[:], &w.sums)
			bestScore := int32(math.MinInt32)
			for k := range word.readings {
				r := &word.readings[k]
				if score := r.score + w.sums.Sum(r.lanes); score > bestScore {
					best, bestScore = r, score
				}
			}
		}
		h.add(best.Tag, &word.Profile)
		chosen = append(chosen, best)
	}
	return chosen
}

// TimesSeen returns how often the treebanks had a form, in any case, as a word or as a token of several.
func (w *Worker) TimesSeen(form string) (times int32) {
	key := spell(form).key
	for _, s := range w.model.words[key] {
		times += s.plain + s.capital
	}
	for _, e := range w.model.tokens[key] {
		times += e.count
	}
	return times
}

// IsCommonWord reports whether a form, in any case, is a word that needs no capital and no full stop.
func (w *Worker) IsCommonWord(form string) bool {
	word := w.Word(form)
	return word.Usage >= SeldomPlain && word.Likeliest.value("Abbr") == "" && word.Likeliest.UPOS != "X" || len(word.splits) == 1
}
