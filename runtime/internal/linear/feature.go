// Package linear is the arithmetic of the tokeniser and the tagger: features, their weights, and how those are learned.
//
// A feature is a hash, which picks a place in one table of small integers. No key is stored, so a lookup never
// branches, and the table is used straight from its file. Features that share a place add a little noise.
package linear

import "math/bits"

// A Feature stands for a fact about a word or its context. Tagger files depend on how it is computed.
type Feature uint32

// Text returns the feature of a text.
func Text(text string) Feature { return Feature(2166136261).Then(text) }

// Then returns the feature of f's text with more after it.
func (f Feature) Then(more string) Feature {
	for i := range len(more) {
		f = (f ^ Feature(more[i])) * 16777619
	}
	return f
}

// And returns the feature that holds when both do. Their order matters.
func (f Feature) And(other Feature) Feature {
	return (Feature(bits.RotateLeft32(uint32(f*0x85ebca6b), 15)) ^ other) * 0x9e3779b1
}

// As returns what the feature is under one number, so that a fact of the next word differs from the same fact of the last.
func (f Feature) As(number Feature) Feature { return (f + number*0x632be5ab) * 0x9e3779b1 }

// Number makes the features of a list differ by their place in it, and from those of any list with another kind.
func Number(features []Feature, kind Feature) {
	for i := range features {
		features[i] = features[i].As(kind + Feature(i))
	}
}

// Flag returns the feature of a yes or a no.
func Flag(yes bool) Feature {
	if yes {
		return 1
	}
	return 0
}

// Magnitude returns one feature for all counts of about the same size: 0, 1, 2 to 3, 4 to 7 and so on.
func Magnitude[Count int | int32](count Count) Feature { return Feature(bits.Len(uint(count))) }
