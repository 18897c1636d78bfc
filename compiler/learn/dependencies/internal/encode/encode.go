// Package encode chooses what rules may test in a treebank, and packs its words into bits.
package encode

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/runtime/engine"
)

const (
	minCount   = 3 // rarer words and values can support no rule
	maxLexemes = 1 << 13
)

// An Encoder packs words with the vocabulary of one treebank. It is not safe for concurrent use.
type Encoder struct {
	Vocabulary *cascade.Vocabulary
	lexemes    map[string]int32
	labels     map[string]cascade.Label
	features   map[string]*cascade.Attribute
	classes    *classes
	used       [cascade.Lanes]int
	packed     map[cascade.Word]*cascade.Word // words that no rule can tell apart are one
}

// New chooses a vocabulary. Word classes come from the whole trees, and the rest from
// the words that rules will see, which are the same unless an authored grammar runs first.
func New(trees, seen []corpus.Sentence) *Encoder {
	e := &Encoder{
		Vocabulary: &cascade.Vocabulary{Readings: cascade.CommonReadings()},
		features:   map[string]*cascade.Attribute{}, packed: map[cascade.Word]*cascade.Word{},
	}
	eachWord(seen, func(w *corpus.Word) { e.Vocabulary.Readings.Cover(w.Tag, w.Feature("type")) })
	e.allot(&cascade.Attribute{Name: "tag", Kind: cascade.KindTag, Values: cascade.TagNames[:]}, int(cascade.Edge)+1)
	e.chooseLexemes(seen)
	e.chooseLabels(seen)
	e.chooseInherited(seen)
	e.chooseFeatures(seen)
	e.classes = e.induceClasses(trees)
	return e
}

// allot finds room for an attribute of n values, and reports whether there was any.
func (e *Encoder) allot(a *cascade.Attribute, n int) bool {
	for lane, used := range e.used {
		if n > 0 && used+n <= 64 {
			a.Lane, a.Shift, a.Mask = uint8(lane), uint8(used), (1<<n-1)<<used
			e.used[lane] += n
			e.Vocabulary.Attributes = append(e.Vocabulary.Attributes, a)
			return true
		}
	}
	return false
}

// commonest returns at most limit keys that occur minCount times, by falling count.
func commonest(counts map[string]int, limit int) []string {
	keys := slices.DeleteFunc(byCount(counts), func(k string) bool { return counts[k] < minCount })
	return keys[:min(limit, len(keys))]
}

func byCount(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})
}

func eachWord(sentences []corpus.Sentence, visit func(*corpus.Word)) {
	for _, s := range sentences {
		for i := range s {
			visit(&s[i])
		}
	}
}

// count counts the words by their keys, but for the empty one.
func count(sentences []corpus.Sentence, key func(*corpus.Word) string) map[string]int {
	counts := map[string]int{}
	eachWord(sentences, func(w *corpus.Word) { counts[key(w)]++ })
	delete(counts, "")
	return counts
}

// Tag returns the tag by which rules know a word.
func (e *Encoder) Tag(w *corpus.Word) cascade.Tag {
	tag, _ := e.Vocabulary.Readings.Find(w.Tag, w.Feature("type"))
	return tag
}

func (e *Encoder) chooseLexemes(sentences []corpus.Sentence) {
	v := e.Vocabulary
	counts := count(sentences, listable)
	v.Lexeme = &cascade.Attribute{Name: "lemma", Kind: cascade.KindLexeme, Values: append([]string{""}, commonest(counts, maxLexemes)...)}
	e.lexemes = map[string]int32{}
	for i, lexeme := range v.Lexeme.Values {
		e.lexemes[lexeme] = int32(i)
		v.Frequency = append(v.Frequency, counts[lexeme])
	}
}

func setValue(w *cascade.Word, a *cascade.Attribute, value string) {
	if a == nil {
		return
	}
	if i := slices.Index(a.Values, value); i >= 0 {
		w.Bits[a.Lane] |= a.Bit(i)
	}
}

// newText stands for the source of a word that is not in the treebank.
const newText = -1

func (e *Encoder) word(from *corpus.Word, source int) *cascade.Word {
	tag := e.Tag(from)
	w := cascade.Word{Lexeme: e.lexemes[from.Lemma], Bits: [cascade.Lanes]uint64{1 << tag}}
	for _, f := range from.Features {
		setValue(&w, e.features[f.Name], f.Value)
		for _, item := range engine.ListItems(f.Name, f.Value) {
			setValue(&w, e.features[f.Name], item)
		}
	}
	for side := range e.Vocabulary.Inherited {
		setValue(&w, e.Vocabulary.Inherited[side][tag], from.Lemma)
	}
	e.classes.set(&w, entry{tag, from.Lemma}, source)
	shared := e.packed[w]
	if shared == nil {
		shared = new(cascade.Word)
		*shared, e.packed[w] = w, shared
		shared.ListAtoms(e.Vocabulary)
	}
	return shared
}

func (e *Encoder) arc(w *corpus.Word) cascade.Arc {
	label, known := e.labels[w.Label]
	if !known {
		label = cascade.NoLabel
	}
	return cascade.Arc{Head: int32(w.Head), Label: label}
}

// Tree packs a sentence as the learned grammar will see it.
func (e *Encoder) Tree(s corpus.Sentence) *cascade.Tree {
	t := &cascade.Tree{Words: make([]*cascade.Word, len(s)), Gold: make([]cascade.Arc, len(s))}
	for i := range s {
		t.Words[i], t.Gold[i] = e.word(&s[i], newText), e.arc(&s[i])
	}
	return t
}

// HeldOut packs words of the treebank as if they were new text: each is in the classes that
// the other parts of the treebank put it in. So rules trust a class no more than new text will bear out.
func (e *Encoder) HeldOut(s corpus.Sentence, source int) *cascade.Tree {
	t := &cascade.Tree{Words: make([]*cascade.Word, len(s)), Gold: make([]cascade.Arc, len(s)), Source: source}
	for i := range s {
		t.Words[i], t.Gold[i] = e.word(&s[i], s[i].Source), e.arc(&s[i])
	}
	return t
}
