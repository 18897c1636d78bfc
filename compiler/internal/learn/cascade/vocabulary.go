// Package cascade models the part of DepPattern that learned grammars use, over
// words packed into bits. Running a cascade gives exactly the arcs that the
// grammar printed from it gives.
//
// The learner parses the treebank again for each change that it tries. This matcher is two to three times as fast
// as the engine at that, and can go on from a copy of a half-parsed sentence.
package cascade

import (
	"iter"
	"math"
	"math/bits"

	"github.com/deppc/deppc/compiler/internal/learn/tally"
)

// Lanes is the number of 64-bit words that hold a word's attributes.
const Lanes = 16

// Atoms is the number of attribute values that a vocabulary can hold.
const Atoms = Lanes * 64

// A Kind says where an attribute's value comes from.
type Kind uint8

// The kinds of attribute.
const (
	KindTag       Kind = iota
	KindLexeme         // the lemma, held in Word.Lexeme and not in bits
	KindFeature        // a feature of the input
	KindClass          // one bit: the word is in an induced class
	KindAdded          // a mark that a rule adds to its head
	KindInherited      // a mark that a head inherits: the lemma of a function word
	KindTreeFact       // what a tree rule can ask
)

// An Attribute is a feature whose values are neighbouring bits of one lane.
type Attribute struct {
	Name        string
	Kind        Kind
	Values      []string // for a class, its members
	Description string   // of a class
	Lane        uint8
	Shift       uint8
	Mask        uint64
	Tag         Tag    // the tag of a class's members, or of the words that pass on an inherited mark
	Agreeing    uint64 // if Agreement may test it: the values that do not agree with all others
}

// Bit returns the mask of the attribute's i-th value.
func (a *Attribute) Bit(i int) uint64 { return 1 << (int(a.Shift) + i) }

// A Label is an index in Vocabulary.Labels.
type Label = uint16

// The label of the root, and that of no arc.
const (
	RootLabel Label = 0
	NoLabel   Label = 1<<16 - 1
)

// A Side is where a dependent stands with respect to its head.
type Side uint8

// The sides.
const (
	Left Side = iota
	Right
)

// A Mark is one value of an attribute, which a rule adds to its head.
type Mark struct {
	Attribute *Attribute
	Value     int
}

// A Vocabulary is all that rules may mention. Tree rules have only its attributes and lexemes.
type Vocabulary struct {
	Attributes []*Attribute // the first is the tag
	Lexeme     *Attribute   // its Values are indexed by Word.Lexeme; value 0 stands for all rare words
	Rarity     []float64    // of each lexeme: minus the log of its share of the words
	Labels     []string     // without subtypes
	Marks      [2][][]Mark  // by side and label: what a head gains with such a dependent
	Readings   Readings
	Inherited  [2][Edge]*Attribute // by side and tag: what a head takes from such a dependent

	used [Lanes]int // bits
}

// Allot finds room for an attribute of n values, and reports whether there was any.
func (v *Vocabulary) Allot(a *Attribute, n int) bool {
	for lane, used := range v.used {
		if n > 0 && used+n <= 64 {
			a.Lane, a.Shift, a.Mask = uint8(lane), uint8(used), (1<<n-1)<<used
			v.used[lane] += n
			v.Attributes = append(v.Attributes, a)
			return true
		}
	}
	return false
}

// ChooseLexemes lists the commonest lemmas that have a count of at least least, and returns their numbers.
func (v *Vocabulary) ChooseLexemes(counts map[string]int, least, words int) map[string]int32 {
	const maxLexemes = 1 << 13
	v.Lexeme = &Attribute{Name: "lemma", Kind: KindLexeme, Values: append([]string{""}, tally.Commonest(counts, least, maxLexemes)...)}
	numbers := map[string]int32{}
	for i, lemma := range v.Lexeme.Values {
		numbers[lemma], v.Rarity = int32(i), append(v.Rarity, math.Log(float64(words+1)/float64(counts[lemma]+1)))
	}
	return numbers
}

// Width returns the number of the attribute's bits.
func (a *Attribute) Width() int { return bits.OnesCount64(a.Mask) }

// EachBit yields the numbers of the bits of a mask, the lowest first.
func EachBit(mask uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for m := mask; m != 0; m &= m - 1 {
			if !yield(bits.TrailingZeros64(m)) {
				return
			}
		}
	}
}

// A Word is the attribute values of one word.
type Word struct {
	Lexeme int32
	level  level
	Bits   [Lanes]uint64
}

// edgeWord stands beyond either end of a sentence. Beyond that is outside, which has no value at all.
var edgeWord, outside = Word{Bits: [Lanes]uint64{1 << Edge}}, Word{}

// Tag returns the word's tag.
func (w *Word) Tag() Tag { return Tag(bits.TrailingZeros64(w.Bits[0])) }

// set gives an attribute the value that it has among some bits of its lane.
func (w *Word) set(a *Attribute, bits uint64) {
	w.Bits[a.Lane] = w.Bits[a.Lane]&^a.Mask | bits&a.Mask
}
