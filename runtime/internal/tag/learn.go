package tag

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// These were chosen on dev files, where accuracy hardly depends on them.
const (
	// The last epoch takes shorter steps.
	epochs, lastRate = 3, 0.4
	// Treebanks with fewer than fewWords in all are soon fitted too closely, so they are learned at slowRate.
	usualRate, slowRate, fewWords = 0.06, 0.03, 60_000
	// dropout is the share of features that each step hides, so that the tagger leans on no single one.
	dropout = 0.15
	// The table has about weightsPerWord for each word of the treebanks, and at most 2 to the power of maxSize.
	weightsPerWord, maxSize = 50, 21
)

// A wordFeatures is a word with its features ready.
type wordFeatures struct {
	rows    []linear.Feature
	tags    []*Tag
	options []linear.Option
}

// An example is a sentence as a tagger that has not seen it finds it.
type example struct {
	*Sentence
	gold          []Entry
	tokens, words []*Word
}

type trainer struct {
	*linear.Learner
	random   *rand.Rand
	features map[*Word]*wordFeatures
	choice   linear.Choice
	context  context
	profiles []*Profile
}

// Learn fits the weights. The same corpus gives the same ones.
func (c *Corpus) Learn() *Model {
	tr := &trainer{random: rand.New(rand.NewPCG(1, 1)), features: map[*Word]*wordFeatures{}}
	var examples []example
	words := 0
	for n := range c.Sentences {
		lexicons := c.without[c.fold[n]][:]
		times := len(lexicons)
		if c.Sentences[n].IsMadeUp {
			times = 1
		} else if c.Sentences[n].Treebank > 0 { // the first treebank has the most say
			times = len(lexicons) / 2
		}
		lexicons = lexicons[n%(len(lexicons)-times+1):][:times]
		for _, heldOut := range lexicons {
			examples = append(examples, tr.prepare(&c.Sentences[n], heldOut))
		}
		words += len(examples[len(examples)-1].words)
	}
	rate := float32(usualRate)
	if words < fewWords {
		rate = slowRate
	}
	tr.Learner = linear.NewLearner(min(bits.Len(uint(words*weightsPerWord)), maxSize), rate)
	for epoch := range epochs {
		if epoch == epochs-1 {
			tr.Rate *= lastRate
		}
		for _, n := range tr.random.Perm(len(examples)) {
			tr.trainTags(&examples[n])
			if examples[n].HasText {
				tr.trainSplits(&examples[n])
			}
		}
	}
	return &Model{Lexicon: c.lexicon, weights: tr.Weights()}
}

func (tr *trainer) prepare(sentence *Sentence, heldOut *Worker) example {
	l := example{Sentence: sentence, gold: sentence.words()}
	for _, t := range sentence.Tokens {
		l.tokens = append(l.tokens, heldOut.Word(t.Form))
	}
	var s lookup
	for _, e := range l.gold {
		word := heldOut.Word(e.Form)
		l.words = append(l.words, word)
		if tr.features[word] != nil {
			continue
		}
		heldOut.model.lookUp(e.Form, &s)
		d := &wordFeatures{rows: s.spellingFeatures(nil)}
		for rank, c := range s.candidates {
			t := heldOut.model.tags[c.tag]
			d.tags = append(d.tags, t)
			d.options = append(d.options, linear.Option{Lanes: t.lanes, Features: heldOut.model.appendCandidateFeatures(nil, &s, rank)})
		}
		tr.features[word] = d
	}
	return l
}

func (tr *trainer) trainTags(l *example) {
	c := &tr.context
	c.start(l.words)
	for i, word := range l.words {
		d, chosen := tr.features[word], 0
		if len(d.tags) > 1 {
			right := d.markRight(l.gold[i], l.Treebank > 0)
			tr.choice = linear.Choice{Rows: tr.appendOwnRows(tr.choice.Rows[:0], l.Sentence, i), Options: d.options}
			tr.addRows(d.rows)
			tr.addRows(c.rowsAt(i))
			chosen = tr.Train(&tr.choice)
			if right >= 0 && !d.options[chosen].Right {
				chosen = right
			}
		}
		c.add(d.tags[chosen], &word.Profile)
	}
}

// addRows adds features to the choice in hand, less those that dropout hides.
func (tr *trainer) addRows(rows []linear.Feature) {
	for _, f := range rows {
		if tr.random.Float32() >= dropout {
			tr.choice.Rows = append(tr.choice.Rows, f)
		}
	}
}

// appendOwnRows appends the features of word i that take the blame for a further treebank's conventions. They are never used again.
func (tr *trainer) appendOwnRows(rows []linear.Feature, s *Sentence, i int) []linear.Feature {
	c := &tr.context
	own, word, next := linear.Feature(ofTreebank+s.Treebank), c.profiles[i+reach], c.profiles[i+reach+1]
	if s.Treebank > 0 {
		rows = append(rows, own.And(word.Form), own.And(word.Class).And(1))
	}
	if s.Treebank > 0 && !s.IsMadeUp {
		rows = append(rows, own.And(word.Shape).And(c.last.coarse), own.And(word.Form).And(c.last.coarse), own.And(word.Form).And(next.Class))
	}
	return rows
}

// markRight marks the treebank's tag or, if that is no candidate, those with its UPOS. Loosely, it marks
// all that do not contradict it. It returns the first that it marked, or -1.
func (d *wordFeatures) markRight(gold Entry, loosely bool) int {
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

func (tr *trainer) trainSplits(l *example) {
	tr.profiles = padded(tr.profiles, l.tokens)
	for i, token := range l.tokens {
		if len(token.splits) < 2 {
			continue
		}
		var choice linear.Choice
		gold := lowerWords(l.Tokens[i])
		for k := range token.splits {
			one := &token.splits[k]
			features := splitContext(nil, one, (*window)(tr.profiles[i:]))
			if l.Treebank > 0 {
				features = append(features, linear.Feature(ofTreebank+l.Treebank).And(one.kind))
			}
			choice.Options = append(choice.Options, linear.Option{Features: features, Prior: one.prior, Right: slices.Equal(one.words, gold)})
		}
		tr.Train(&choice)
	}
}
