// Package encode chooses what rules may test in a treebank, packs its words into bits, and grafts new trees from its phrases.
package encode

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/runtime/core"
)

// minCount is that of a word or value that can support a rule.
const minCount = 3

// An Encoder packs words with the vocabulary of one treebank. It is not safe for concurrent use.
type Encoder struct {
	Vocabulary *cascade.Vocabulary
	lexemes    map[string]int32
	labels     map[string]cascade.Label
	features   map[string]*cascade.Attribute
	classes    *classes
	packed     map[cascade.Word]*cascade.Word // words that no rule can tell apart are one
}

// New chooses a vocabulary. Word classes come from the whole trees, and the rest from
// the words that rules will see, which are the same unless an authored grammar runs first.
func New(trees, seen [][]Word) *Encoder {
	e := &Encoder{
		Vocabulary: &cascade.Vocabulary{Readings: cascade.CommonReadings()},
		features:   map[string]*cascade.Attribute{}, packed: map[cascade.Word]*cascade.Word{},
	}
	words := slices.Concat(seen...)
	for _, w := range words {
		e.Vocabulary.Readings.Cover(w.Tag(), w.value("type"))
	}
	e.Vocabulary.Allot(&cascade.Attribute{Name: "tag", Kind: cascade.KindTag, Values: cascade.TagNames[:]}, int(cascade.Edge)+1)
	e.lexemes = e.Vocabulary.ChooseLexemes(count(words, listable), minCount, len(words))
	e.chooseLabels(words)
	e.chooseInherited(seen)
	e.chooseFeatures(words)
	e.classes = e.induceClasses(trees)
	return e
}

// count counts the words by their keys, but for the empty one.
func count(words []Word, key func(Word) string) map[string]int {
	counts := map[string]int{}
	for _, w := range words {
		counts[key(w)]++
	}
	delete(counts, "")
	return counts
}

// tag returns the tag by which rules know a word.
func (e *Encoder) tag(w Word) cascade.Tag {
	tag, _ := e.Vocabulary.Readings.Find(w.Tag(), w.value("type"))
	return tag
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

func (e *Encoder) word(from Word, source int) *cascade.Word {
	tag := e.tag(from)
	w := cascade.Word{Lexeme: e.lexemes[from.Lemma()], Bits: [cascade.Lanes]uint64{1 << tag}}
	for _, f := range from.Features() {
		setValue(&w, e.features[f.Name], f.Value)
		for _, item := range core.ListItems(f.Name, f.Value) {
			setValue(&w, e.features[f.Name], item)
		}
	}
	for side := range e.Vocabulary.Inherited {
		setValue(&w, e.Vocabulary.Inherited[side][tag], from.Lemma())
	}
	e.classes.set(&w, entry{tag, from.Lemma()}, source)
	shared := e.packed[w]
	if shared == nil {
		shared = new(cascade.Word)
		*shared, e.packed[w] = w, shared
	}
	return shared
}

// Trees packs sentences as the learned grammar will see them.
func (e *Encoder) Trees(sentences [][]Word) []*cascade.Tree {
	return e.pack(sentences, func(Word) int { return newText })
}

// HeldOut packs words of the treebank as if they were new text: each is in the classes that
// the other parts of the treebank put it in. So rules trust a class no more than new text will bear out.
func (e *Encoder) HeldOut(sentences [][]Word) []*cascade.Tree {
	return e.pack(sentences, func(w Word) int { return w.Source })
}

func (e *Encoder) pack(sentences [][]Word, sourceOf func(Word) int) (trees []*cascade.Tree) {
	for _, s := range sentences {
		t := &cascade.Tree{Source: len(trees)}
		for _, w := range s {
			label, known := e.labels[w.Label]
			if !known {
				label = cascade.NoLabel
			}
			t.Words, t.Gold = append(t.Words, e.word(w, sourceOf(w))), append(t.Gold, cascade.Arc{Head: int32(w.Head), Label: label})
		}
		trees = append(trees, t)
	}
	return trees
}
