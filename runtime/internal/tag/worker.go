package tag

import (
	"cmp"
	"slices"
	"strings"
	"unsafe"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/prefetch"
)

// A Model is a learned tagger. It never changes.
type Model struct {
	*Lexicon
	weights    *linear.Weights // nil while it is being learned
	small      *linear.Weights // nil if there is no small model; see context.go
	own        *ownWords       // nil if the user gave none
	isFormat4  bool
	vocabulary table            // of one storedWord each, by form
	classes    []linear.Feature // of those
}

// A Word is one distinct form, with all that can be known of it out of context.
type Word struct {
	Profile
	key      string // in the cache
	options  []option
	readings *Reading // those that have been chosen so far
	splits   []split  // the ways to read it as a token; nil if it is always one word

	Text       string // with its accents composed, and on one line
	timesSeen  int32  // as a word or as a token of several
	Usage      Usage
	IsPlain    bool // its first letter is small, and it has no digit
	IsFamiliar bool // the treebanks or the raw text had it often
	HasSpace   bool // in its text, or in the lemma of a reading that has been chosen

	lostAccents, isInParadigms bool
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
	// Morph is for the caller to keep the reading in the common tagset, and EndMorph the same at the end of a sentence.
	Morph, EndMorph *core.Morph
	// Memo is for a parser to keep what it works out from this word with this lemma.
	Memo core.TextMemo
	next *Reading // of the same word
}

// An option is an analysis that a word may have. Most are never chosen, so a reading is made only when one is.
type option struct {
	analysis
	score int32 // before context
}

func byScore(a, b option) int { return cmp.Compare(a.score, b.score) }

// A Worker tags sentences for one goroutine, and remembers the words that it has met.
type Worker struct {
	model *Model
	known *cache

	lookup, stem lookup
	expansions   []expansion
	features     []linear.Feature
	context      context
	sums         linear.Row
	scores       []int32
	profiles     []*Profile
	newOptions   []option
	newSplits    []split
	key          []byte
}

// NewWorker returns a worker that has met no word.
func (m *Model) NewWorker() *Worker { return &Worker{model: m, known: new(cache)} }

// Release says that the caller is done with all the words and readings that it has had. Their strings stay valid.
func (w *Worker) Release() { w.known.free.release() }

// Word looks a form up.
func (w *Worker) Word(form string) *Word {
	if word := w.known.find(form); word != nil {
		return word
	}
	return w.newWord(form)
}

// Words appends what Word returns for each form. It is faster, since a few dozen words wait for memory together:
// each loop asks for what the next one reads.
func (w *Worker) Words(words []*Word, forms []string) []*Word {
	var places [64]place
	for group := range slices.Chunk(forms, len(places)) {
		first := len(words)
		for i, form := range group {
			places[i] = w.known.place(form)
			prefetch.At(places[i].set)
		}
		for i, p := range places[:len(group)] {
			word := p.likely()
			if word != nil {
				prefetch.At(&word.key)
				prefetch.At(&word.Text) // a word fills two lines
			} else {
				w.model.vocabulary.expect(group[i])
			}
			words = append(words, word)
		}
		for _, word := range words[first:] {
			if word != nil {
				prefetch.Start(word.key)
				prefetch.At(unsafe.SliceData(word.options))
				prefetch.At(word.readings)
			}
		}
		for i, form := range group {
			word := places[i].find(form)
			if word == nil {
				word = w.newWord(form)
			}
			words[first+i] = word
		}
	}
	return words
}

func (w *Worker) newWord(form string) *Word {
	if word := w.recall(form); word != nil {
		return word
	}
	word := w.analyse(form, len(form))
	if !w.model.describeOwn(word, &w.lookup) {
		word.splits = w.splitsOf(&w.lookup, w.expansions)
		w.addOptions(word)
		w.model.addOwn(word, &w.lookup)
	}
	return word
}

// WordAs is Word for a form whose UPOS is known, and perhaps some of its FEATS. If the tagger has no such
// reading, the word's one reading has just those, and no lemma.
func (w *Worker) WordAs(form, upos, feats string) *Word {
	if upos == "" {
		return w.Word(form)
	}
	w.key = w.key[:0]
	for _, part := range [...]string{form, "\t", upos, "\t", feats} {
		w.key = append(w.key, part...)
	}
	if word := w.known.find(string(w.key)); word != nil {
		return word
	}
	word := w.analyse(string(w.key), len(form))
	choice := strings.Split(upos, "|")
	fits := func(t *Tag) bool { return slices.Contains(choice, t.UPOS) }
	misfits := func(o option) bool { return !fits(w.model.tags[o.tag]) }
	if w.model.describeOwn(word, &w.lookup) {
		word.options = slices.DeleteFunc(word.options, misfits)
	}
	if len(word.options) == 0 && w.model.narrow(&w.lookup, fits, feats) {
		w.addOptions(word)
	}
	w.model.addOwn(word, &w.lookup)
	word.options = slices.DeleteFunc(word.options, misfits)
	if len(word.options) == 0 {
		word.readings = w.known.free.newReading(newTag(choice[0], cmp.Or(feats, "_"), nil), "")
	}
	return word
}

// analyse stores a new word under a key, which starts with its form. It fills in all but the options and splits,
// and leaves what the lexicon says of it in w.lookup and w.expansions.
func (w *Worker) analyse(key string, formLength int) *Word {
	s, word := &w.lookup, w.known.free.newWord(strings.Clone(key))
	word.Text = strings.ReplaceAll(norm.NFC.String(word.key[:formLength]), "\n", " ")
	w.model.lookUp(word.Text, s)
	w.expansions = w.model.tokens[s.key]
	asToken := timesAsToken(w.expansions)
	word.Profile, word.Usage, word.timesSeen = s.Profile, s.usage(), s.seen+asToken
	word.IsPlain, word.IsFamiliar = s.casing == lowerCase, !s.lostAccents && (s.seen >= established || asToken > 0 || s.plainFrequency >= common)
	word.lostAccents, word.isInParadigms = s.lostAccents, s.plainFrequency > 0 && !s.lostAccents
	w.known.add(word)
	return word
}

// common is the frequency of a reading that raw text has some dozens of times.
const common = once + 5

// hopeless is how far an option may trail the best before context, and still be worth scoring.
const hopeless = 7 * linear.Unit

func (w *Worker) addOptions(word *Word) {
	s, m := &w.lookup, w.model
	if m.weights == nil {
		return
	}
	w.scoreCandidates(s)
	best := slices.Max(w.scores)
	w.newOptions = w.newOptions[:0]
	for rank, c := range s.candidates {
		if w.scores[rank] >= best-hopeless {
			w.newOptions = append(w.newOptions, option{c.analysis, w.scores[rank]})
		}
	}
	word.options = w.known.free.options.copyOf(w.newOptions)
}

// scoreCandidates fills w.scores with what the word alone says for each.
func (w *Worker) scoreCandidates(s *lookup) {
	m := w.model
	w.scores = append(w.scores[:0], 0)
	if len(s.candidates) == 1 {
		return
	}
	w.scores = w.scores[:0]
	w.features = s.spellingFeatures(w.features)
	rows := len(w.features)
	m.weights.ExpectRows(w.features)
	for rank := range s.candidates {
		w.features = m.appendCandidateFeatures(w.features, s, rank)
	}
	each := (len(w.features) - rows) / len(s.candidates)
	for rank := range s.candidates {
		w.scores = append(w.scores, m.weights.Sum(w.features[rows+rank*each:][:each]))
	}
	m.weights.SumRows(w.features[:rows], &w.sums)
	for rank, c := range s.candidates {
		w.scores[rank] += w.sums.Sum(m.tags[c.tag].lanes)
	}
}

// reading returns the reading of one of a word's options.
func (w *Worker) reading(word *Word, o *option) *Reading {
	t, link := w.model.tags[o.tag], &word.readings
	for *link != nil && (*link).Tag != t {
		link = &(*link).next
	}
	if *link == nil {
		plain := plainForm(word.Text)
		if word.lostAccents && t.UPOS != "PROPN" {
			plain = w.model.withAccents(lowerForm(plain))
		}
		*link = w.known.free.newReading(t, cmp.Or(w.model.edits[o.edit].apply(plain), plain))
		word.HasSpace = word.HasSpace || core.HasSpace(word.Text) || core.HasSpace((*link).Lemma)
	}
	return *link
}

func (s *lookup) usage() Usage {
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

// TimesSeen returns how often the treebanks had a form, in any case, as a word or as a token of several.
func (w *Worker) TimesSeen(form string) (times int32) {
	if word := w.known.find(form); word != nil && !word.lostAccents { // such a word has the count of another spelling
		return word.timesSeen
	}
	w.key = appendKey(w.key[:0], form)
	key := unsafe.String(unsafe.SliceData(w.key), len(w.key)) // nothing keeps it
	sightings, _ := w.model.words.find(key)
	for range sightings.length {
		s := sightings.nextSighting()
		times += s.plain + s.capital
	}
	return times + timesAsToken(w.model.tokens[key])
}

// IsCommonWord reports whether a form, in any case, is a word that needs no capital and no full stop.
func (w *Worker) IsCommonWord(form string) bool {
	word := w.Word(form)
	return word.Usage >= SeldomPlain && word.Likeliest.value("Abbr") == "" && word.Likeliest.UPOS != "X" || len(word.splits) == 1
}

// IsKnown reports whether the lexicon has a form.
func (w *Worker) IsKnown(form string) bool {
	return w.TimesSeen(form) > 0 || w.Word(form).isInParadigms
}

// IsConjunction reports whether a form is most likely a word such as "and".
func (w *Worker) IsConjunction(form string) bool { return w.Word(form).Likeliest.UPOS == "CCONJ" }
