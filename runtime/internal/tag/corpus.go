package tag

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// folds is into how many parts the sentences fall. Each is trained with a lexicon made from the others,
// so that unknown words are as common as in new text.
const folds = 10

// lexiconSizes say of how many other folds those lexicons are made. Each sentence is trained with one of each size.
// The small ones leave more words unknown, which is what a small treebank has too few examples of.
var lexiconSizes = [...]int{folds - 1, 6, 4, 2}

// A Corpus is sentences to train on, and the lexicons that they need.
type Corpus struct {
	Sentences []Sentence
	lexicon   *Lexicon
	fold      []int                             // by sentence
	without   [folds][len(lexiconSizes)]*Worker // none knows its own fold
}

// A part is the words and tokens of one fold.
type part struct {
	words  []occurrence
	tokens []Token
}

// NewCorpus counts the words of the sources.
func NewCorpus(sources Sources) *Corpus {
	c := &Corpus{Sentences: sources.Sentences, fold: assignFolds(sources.Sentences)}
	v := newInventory()
	v.name = v.edit(editOfNames(sources.Sentences))
	v.listed, v.known, v.clitics = v.countListed(sources.Endings), v.paradigms(sources.Morphology), sources.Clitics
	parts := make([]part, folds+1)
	parts[folds].tokens = sources.List.Tokens
	for _, e := range sources.List.Words {
		parts[folds].words = append(parts[folds].words, v.occurrence(e, e.UPOS != "PROPN"))
	}
	c.fill(v, parts)
	c.lexicon = v.lexicon(parts)
	c.lexicon.chooseLanes()
	for fold := range folds {
		others := slices.Concat(parts[fold+1:folds], parts[:fold])
		for i, size := range lexiconSizes {
			c.without[fold][i] = (&Model{Lexicon: v.lexicon(slices.Concat(others[:size], parts[folds:]))}).NewWorker()
		}
	}
	return c
}

// HeldOut returns a worker that has not seen a sentence, by its index. It looks words up, but cannot tag.
func (c *Corpus) HeldOut(sentence int) *Worker { return c.without[c.fold[sentence]][0] }

// assignFolds cuts each treebank into runs, since the words of one document resemble each other.
func assignFolds(sentences []Sentence) []int {
	sizes, done := map[int]int{}, map[int]int{}
	for _, s := range sentences {
		sizes[s.Treebank]++
	}
	assigned := make([]int, len(sentences))
	for i, s := range sentences {
		assigned[i] = done[s.Treebank] * folds / sizes[s.Treebank]
		done[s.Treebank]++
	}
	return assigned
}

// established is how often the first treebank must have a word for the others to have no say in its tags.
const established = 10

// fill puts each sentence's words and tokens in its fold.
func (c *Corpus) fill(v *inventory, parts []part) {
	var further *harmoniser
	wordsInFirst, tokensInFirst := map[string]int{}, map[string]bool{}
	for n, s := range c.Sentences {
		if s.IsMadeUp {
			continue
		}
		p := &parts[c.fold[n]]
		if s.Treebank > 0 && further == nil {
			further = &harmoniser{first: v.lexicon(parts), known: map[Entry]Entry{}}
		}
		isFirst := true // but for marks
		for _, e := range s.words() {
			key := spell(e.Form).key
			switch {
			case e.UPOS == "_":
			case s.Treebank == 0:
				wordsInFirst[key]++
				p.words = append(p.words, v.occurrence(e, isFirst))
			case wordsInFirst[key] < established:
				p.words = append(p.words, v.occurrence(further.rewrite(e), isFirst))
			}
			isFirst = isFirst && e.UPOS == "PUNCT"
		}
		for _, t := range s.Tokens {
			if key := spell(t.Form).key; s.HasText && (s.Treebank == 0 || !tokensInFirst[key]) {
				tokensInFirst[key] = s.Treebank == 0
				p.tokens = append(p.tokens, t)
			}
		}
	}
}

func (v *inventory) lexicon(parts []part) *Lexicon {
	l := &Lexicon{tags: v.tags, edits: v.edits, multiword: countMultiword(parts), paradigms: v.known}
	for _, c := range v.clitics {
		l.addRule(c.Ending, cliticRule{restore: c.Restore, words: c.Words}, sameAccent)
	}
	words := countWords(parts)
	l.words = tableOf(words, sighting.write, l.checkSighting)
	counts := v.countEndings(words)
	l.endings[lowerCase] = tableOf(endingRules(counts[lowerCase], v.listed), guess.write, l.checkGuess)
	for c := lowerCase + 1; c < casings; c++ {
		l.endings[c] = tableOf(endingRules(counts[c], nil), guess.write, l.checkGuess)
	}
	l.index()
	l.findDash()
	return l
}

// chooseLanes gives a lane to each UPOS, and to the parts that most often tell a word's tag from its likeliest rival.
func (l *Lexicon) chooseLanes() {
	use := map[string]int{}
	for _, t := range l.tags {
		use[t.UPOS] = 1 << 30
		if t.IsFinite() { // everyday text turns on these, however rare they are in the treebank
			for _, name := range []string{"Mood", "Person"} {
				use["VERB "+name+"="+t.value(name)] = 1 << 20 * min(1, len(t.value(name)))
			}
		}
	}
	var s lookup
	for key, sightings := range l.words.all() {
		l.lookUp(key, &s)
		for range sightings.length {
			sighted := sightings.nextSighting()
			at := slices.IndexFunc(s.candidates, func(other candidate) bool { return other.tag != sighted.tag })
			if at < 0 {
				continue
			}
			own, rivals := l.tags[sighted.tag].parts()[1:], l.tags[s.candidates[at].tag].parts()[1:]
			for _, part := range slices.Concat(own, rivals) {
				if !slices.Contains(own, part) || !slices.Contains(rivals, part) {
					use[part] += int(min(sighted.plain+sighted.capital, max(1, s.candidates[at].seen)))
				}
			}
		}
	}
	parts := slices.SortedFunc(maps.Keys(use), func(a, b string) int { return cmp.Or(use[b]-use[a], cmp.Compare(a, b)) })
	l.setParts(parts[:min(len(parts), linear.Lanes)])
}

// setParts gives each part the lane of its index.
func (l *Lexicon) setParts(parts []string) {
	l.parts, l.lanes = parts, map[string]uint8{}
	for lane, part := range parts {
		l.lanes[part] = uint8(lane)
	}
	for _, t := range l.tags {
		*t = *newTag(t.UPOS, t.Feats, l.lanes)
	}
}
