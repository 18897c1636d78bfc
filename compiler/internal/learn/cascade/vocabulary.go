// Package cascade models the part of DepPattern that learned grammars use, over
// words packed into bits. Running a cascade gives exactly the trees that the
// grammar printed from it gives.
//
// The learner parses the treebank again for each change that it tries. This matcher is two to three times as fast
// as the engine at that, and can go on from a copy of a half-parsed sentence.
package cascade

import (
	"iter"
	"math/bits"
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

// ValuesIn returns the values whose bits are in a mask.
func (a *Attribute) ValuesIn(mask uint64) (values []string) {
	for bit := range EachBit(mask & a.Mask) {
		values = append(values, a.Values[bit-int(a.Shift)])
	}
	return values
}

// A Label is an index in Vocabulary.Labels.
type Label = uint16

// The labels that output gives to words with no head, and the label of none.
const (
	RootLabel Label = 0
	DepLabel  Label = 1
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
	Bit       uint64
}

// A Vocabulary is all that rules may mention.
type Vocabulary struct {
	Attributes []*Attribute // the first is the tag
	WithLists  []*Attribute // the features with values such as Int,Rel, of which a word can have several bits
	Lexeme     *Attribute   // its Values are indexed by Word.Lexeme; value 0 stands for all rare words
	Frequency  []int        // of each lexeme
	Labels     []string     // without subtypes
	Marks      [2][][]Mark  // by side and label: what a head gains with such a dependent
	Readings   Readings
	Classes    [Lanes]uint64       // the bits of all classes
	Inherited  [2][Edge]*Attribute // by side and tag: what a head takes from such a dependent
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

// maxListed is more values than real words have. A word keeps any further ones, but the search for rules does not count them.
const maxListed = 45

// A Word is the attribute values of one word.
type Word struct {
	Lexeme int32
	// The search for rules counts each set bit of a word many times over, so ListAtoms finds them once.
	// atoms[:plain] are those that are not classes, and atoms[:listed] are all. listed is 0 while they are out of date.
	plain, listed uint8
	atoms         [maxListed]uint16
	Bits          [Lanes]uint64
}

// EdgeWord stands beyond either end of a sentence.
var EdgeWord = Word{Bits: [Lanes]uint64{1 << Edge}, plain: 1, listed: 1, atoms: [maxListed]uint16{uint16(Edge)}}

// Tag returns the word's tag.
func (w *Word) Tag() Tag { return Tag(bits.TrailingZeros64(w.Bits[0])) }

// Atoms returns the numbers of the word's bits as ListAtoms found them.
func (w *Word) Atoms(withClasses bool) []uint16 {
	if withClasses {
		return w.atoms[:w.listed]
	}
	return w.atoms[:w.plain]
}

// ListAtoms readies the word for Atoms.
func (w *Word) ListAtoms(v *Vocabulary) {
	counted := w.Bits
	// The search adds up the counts of a feature's values, so a word must count for one at most.
	for _, a := range v.WithLists {
		values := counted[a.Lane] & a.Mask
		counted[a.Lane] &^= values & (values - 1) // all but the lowest bit
	}
	w.listed = 0
	for _, flip := range [...]uint64{^uint64(0), 0} {
		w.plain = w.listed
		for lane, set := range &counted {
			for set &= v.Classes[lane] ^ flip; set != 0 && w.listed < maxListed; set &= set - 1 {
				w.atoms[w.listed] = uint16(lane*64 + bits.TrailingZeros64(set))
				w.listed++
			}
		}
	}
}

// set gives an attribute the value that it has among some bits of its lane.
func (w *Word) set(a *Attribute, bits uint64) {
	w.Bits[a.Lane], w.listed = w.Bits[a.Lane]&^a.Mask|bits&a.Mask, 0
}
