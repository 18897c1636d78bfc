package segment

import (
	"maps"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A Model is a learned way to cut text. It never changes.
type Model struct {
	weights *linear.Weights
	lengths lengthScores       // of those weights
	listed  map[string]listing // by lower case
	// doubtsStops is set if the treebank often goes on after a plain stop, as one of posts does.
	doubtsStops bool
	// isFormat4 is set for weights that were learned without the rules for dialogue and plain marks.
	isFormat4 bool
	reporting map[string]bool // the verbs that report speech, such as said
}

// A listing says why a form with signs in it is one token.
type listing uint8

const (
	notListed    listing = iota
	abbreviation         // it ends in a full stop
	listedWord           // such as C++
	listedStart          // it only starts a listed form
)

// WithForms returns a model that also keeps these forms whole.
func (m *Model) WithForms(forms []string) *Model {
	listed := maps.Clone(m.listed)
	if listed == nil {
		listed = map[string]listing{}
	}
	for _, form := range forms {
		form = listingKey(form)
		atoms := appendAtoms(nil, form)
		length := 0
		for _, a := range atoms[:len(atoms)-1] {
			length += len(a.text)
			if listed[form[:length]] == notListed {
				listed[form[:length]] = listedStart
			}
		}
		if len(atoms) > 1 && strings.HasSuffix(form, ".") {
			listed[form] = abbreviation
		} else if len(atoms) > 1 {
			listed[form] = listedWord
		}
	}
	with := *m
	with.listed = listed
	return &with
}

func listingKey(form string) string { return strings.ToLower(tag.Plain(form)) }

// listingOf looks up a form of at most maxKnownBytes. Most are ASCII, and then need no new string.
func (m *Model) listingOf(form string) listing {
	var key [maxKnownBytes]byte
	for i := range len(form) {
		switch b := form[i]; {
		case b >= utf8.RuneSelf:
			return m.listed[listingKey(norm.NFC.String(form))]
		case isASCIILetter(b):
			key[i] = b | 0x20
		default:
			key[i] = b
		}
	}
	return m.listed[string(key[:len(form)])]
}

// A Token is a piece of a passage, once that is repaired.
type Token struct {
	Start, End int // in bytes
	Word       *tag.Word
	// EndsSentence is set on the last token of each. Cut says that the sentence was too long, and had no end in sight.
	EndsSentence, Cut bool
	Touches           bool // the next token follows with no space

	startsLine bool
	reach      int32 // how many bytes there are up to its end, with one for each run of spaces
}

// A Worker cuts text for one goroutine.
type Worker struct {
	model *Model
	words *tag.Worker
	// judge scores a doubtful question from its features, and from what the plain rules say. Above 0 is yes.
	judge func(q *question) int32

	passages []Passage
	all      []Token // of those

	question question
	text     string // of the passage in hand
	tokens   []Token
	nextStop int // a token; see endOfNextStop
	ends     []end
	atoms    []atom
	forms    []string
	found    []*tag.Word
	// hyphenOpened is set once a hyphen has stood for an opening dash in the passage.
	hyphenOpened bool
}

// A question asks whether a token or a sentence ends at some place.
type question struct {
	at         int // in the text
	ofSentence bool
	prior      int32 // how sure the plain rules are that one does
	features   []linear.Feature
}

// NewWorker returns a worker that looks its tokens up with words.
func (m *Model) NewWorker(words *tag.Worker) *Worker {
	return &Worker{model: m, words: words, judge: func(q *question) int32 { return q.prior + m.weights.Sum(q.features) }}
}

// A Passage is a text that has been repaired and cut.
type Passage struct {
	Text    string
	Tokens  []Token
	repairs []repair
}

// Cut cuts some passages. They are valid until the next call.
func (w *Worker) Cut(texts []string, mode core.TextMode) []Passage {
	w.passages = w.passages[:0]
	for _, text := range texts {
		w.passages = append(w.passages, w.repairText(text, mode == core.RunningText))
	}
	w.tokeniseAll(mode)
	for _, p := range w.passages {
		w.text, w.tokens = p.Text, p.Tokens
		w.findEnds(mode == core.RunningText)
		w.chooseEnds()
		w.cutLongSentences()
	}
	return w.passages
}

// tokeniseAll gives the passages their tokens, and then looks all those up together, which is faster.
func (w *Worker) tokeniseAll(mode core.TextMode) {
	w.tokens, w.forms = w.all[:0], w.forms[:0]
	for i := range w.passages {
		p, first := &w.passages[i], len(w.tokens)
		w.text, w.hyphenOpened = p.Text, false
		w.tokenise(mode == core.TokensALine)
		p.Tokens = w.tokens[first:]
	}
	w.all, w.found = w.tokens, w.words.Words(w.found[:0], w.forms)
	for i, word := range w.found {
		w.all[i].Word = word
	}
	rest := w.all // which may have moved as it grew
	for i := range w.passages {
		p := &w.passages[i]
		p.Tokens, rest = rest[:len(p.Tokens)], rest[len(p.Tokens):]
	}
}

// scan asks all the doubtful questions of a text, which needs no repair.
func (w *Worker) scan(text string) {
	w.passages = append(w.passages[:0], Passage{Text: text})
	w.tokeniseAll(core.RunningText)
	w.findEnds(true)
}

// The first numbers of each kind of feature.
const (
	ofTokenEnd = 100 * (iota + 1)
	ofSpacedNumber
	ofSentenceEnd
	ofEmojiRun
	ofLength
)

// ask decides the question whose features have been listed.
func (w *Worker) ask(at int, kind linear.Feature, prior int32, features ...linear.Feature) bool {
	return w.score(at, kind, prior, features...) > 0
}

// score is ask for a caller who wants to know how sure the answer is.
func (w *Worker) score(at int, kind linear.Feature, prior int32, features ...linear.Feature) int32 {
	q := &w.question
	*q = question{at, kind == ofSentenceEnd, prior, append(q.features[:0], features...)}
	linear.Number(q.features, kind)
	return w.judge(q)
}

// How sure the plain rules are.
const (
	likely = 1 * linear.Unit
	sure   = 3 * linear.Unit

	never, certain = math.MinInt32, math.MaxInt32 // the model is not asked
)
