package tag

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// These were chosen on dev files, where accuracy hardly depends on them.
const (
	epochs = 3
	// Treebanks with fewer than fewWords in all are soon fitted too closely, so they are learned at slowRate.
	usualRate, slowRate, fewWords = 0.06, 0.03, 60_000
	// dropout is the share of features that each practice hides, so that the tagger leans on no single one.
	dropout = 0.15
	// The table has about weightsPerWord for each word of the treebanks, and at most 2 to the power of maxSize.
	weightsPerWord, maxSize = 50, 20
)

// A drill is a word with its features ready.
type drill struct {
	rows    []linear.Feature
	tags    []*Tag
	options []linear.Option
}

// A lesson is a sentence as a tagger that has not seen it finds it.
type lesson struct {
	*Sentence
	gold          []Entry
	tokens, words []*Word
}

type student struct {
	*linear.Learner
	random   *rand.Rand
	drills   map[*Word]*drill
	choice   linear.Choice
	context  contextRows
	profiles []*Profile
}

// Learn fits the weights. The same course gives the same ones.
func (c *Course) Learn() *Model {
	st := &student{random: rand.New(rand.NewPCG(1, 1)), drills: map[*Word]*drill{}}
	var lessons []lesson
	words := 0
	for n := range c.Sentences {
		for _, heldOut := range c.without[c.fold[n]] {
			lessons = append(lessons, st.prepare(&c.Sentences[n], heldOut))
		}
		words += len(lessons[len(lessons)-1].words)
	}
	rate := float32(usualRate)
	if words < fewWords {
		rate = slowRate
	}
	st.Learner = linear.NewLearner(min(bits.Len(uint(words*weightsPerWord)), maxSize), rate)
	for range epochs {
		for _, n := range st.random.Perm(len(lessons)) {
			st.practiseTags(&lessons[n])
			if lessons[n].HasText {
				st.practiseSplits(&lessons[n])
			}
		}
	}
	return &Model{Lexicon: c.lexicon, weights: st.Weights()}
}

func (st *student) prepare(sentence *Sentence, heldOut *Worker) lesson {
	l := lesson{Sentence: sentence, gold: sentence.words()}
	for _, t := range sentence.Tokens {
		l.tokens = append(l.tokens, heldOut.Word(t.Form))
	}
	var s survey
	for _, e := range l.gold {
		word := heldOut.Word(e.Form)
		l.words = append(l.words, word)
		if st.drills[word] != nil {
			continue
		}
		heldOut.model.survey(e.Form, &s)
		d := &drill{rows: s.spellingFeatures(nil)}
		for rank, c := range s.candidates {
			t := heldOut.model.tags[c.tag]
			d.tags = append(d.tags, t)
			d.options = append(d.options, linear.Option{Lanes: t.lanes, Features: s.appendCandidateFeatures(nil, rank, t)})
		}
		st.drills[word] = d
	}
	return l
}

func (st *student) practiseTags(l *lesson) {
	st.profiles = padded(st.profiles, l.words)
	h := newHistory()
	for i, word := range l.words {
		d, chosen := st.drills[word], 0
		if len(d.tags) > 1 {
			st.context.seeNeighbours((*window)(st.profiles[i:]))
			st.context.seeHistory(&h, &word.Profile, st.profiles[i+reach+1])
			rows := append(append(st.choice.Rows[:0], d.rows...), st.context[:]...)
			rows = slices.DeleteFunc(rows, func(linear.Feature) bool { return st.random.Float32() < dropout })
			if l.Treebank > 0 { // these take the blame for its own conventions, and are never used again
				own, next := linear.Feature(ofTreebank+l.Treebank), st.profiles[i+reach+1]
				rows = append(rows, own.And(word.Form), own.And(word.Class).And(1), own.And(word.Shape).And(h.last.coarse),
					own.And(word.Form).And(h.last.coarse), own.And(word.Form).And(next.Class))
			}
			right := d.markRight(l.gold[i], l.Treebank > 0)
			st.choice = linear.Choice{Rows: rows, Options: d.options}
			chosen = st.Practise(&st.choice)
			if right >= 0 && !d.options[chosen].Right {
				chosen = right
			}
		}
		h.add(d.tags[chosen], &word.Profile)
	}
}

// markRight marks the treebank's tag or, if that is no candidate, those with its UPOS. Loosely, it marks
// all that do not contradict it. It returns the first that it marked, or -1.
func (d *drill) markRight(gold Entry, loosely bool) int {
	exact := slices.IndexFunc(d.tags, func(t *Tag) bool { return t.UPOS == gold.UPOS && t.Feats == gold.Feats })
	for i, t := range d.tags {
		if loosely {
			d.options[i].Right = (t.UPOS == gold.UPOS || gold.UPOS == "_" && gold.Feats != "_") && !t.contradicts(gold.Feats)
		} else {
			d.options[i].Right = i == exact || exact < 0 && t.UPOS == gold.UPOS
		}
	}
	return slices.IndexFunc(d.options, func(o linear.Option) bool { return o.Right })
}

func (st *student) practiseSplits(l *lesson) {
	st.profiles = padded(st.profiles, l.tokens)
	for i, token := range l.tokens {
		if len(token.splits) < 2 {
			continue
		}
		var choice linear.Choice
		gold := lowerWords(l.Tokens[i])
		for k := range token.splits {
			one := &token.splits[k]
			features := splitContext(nil, one, (*window)(st.profiles[i:]))
			if l.Treebank > 0 {
				features = append(features, linear.Feature(ofTreebank+l.Treebank).And(one.kind))
			}
			choice.Options = append(choice.Options, linear.Option{Features: features, Prior: one.prior, Right: slices.Equal(one.words, gold)})
		}
		st.Practise(&choice)
	}
}
