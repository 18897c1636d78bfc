package engine

import "slices"

// An answer is all that follows from a word's having some value: the atoms that it passes, and
// the rules whose cues it fits. It never changes.
type answer struct {
	atoms []int32
	cues  []cueOfSet
}

var noAnswer = new(answer)

// and returns the answer of a value that passes the atoms of both.
func (a *answer) and(b *answer) *answer {
	if a == noAnswer {
		return b
	}
	if b == noAnswer {
		return a
	}
	both := &answer{slices.Concat(a.atoms, b.atoms), slices.Clone(a.cues)}
	for _, c := range b.cues {
		both.cues = addCue(both.cues, c)
	}
	return both
}
