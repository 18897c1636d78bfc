package engine

import "slices"

// An answer is all that follows from a word's having some value: the atoms that it passes, and
// the rules whose cues it fits. It never changes.
type answer struct {
	atoms []int32
	cues  []cueOfSet
}

var noAnswer = new(answer)

// answerTree shares one answer between all the values that pass the same atoms.
type answerTree map[answerBranch]*answer

type answerBranch struct {
	from *answer
	atom int32
}

// with returns the answer of a value that passes one more atom.
func (tree answerTree) with(from *answer, atom int32, t *tables) *answer {
	branch := answerBranch{from, atom}
	if tree[branch] == nil {
		a := &answer{append(slices.Clip(from.atoms), atom), slices.Clone(from.cues)}
		for _, c := range t.cuesOf[atom] {
			a.cues = addCue(a.cues, c)
		}
		tree[branch] = a
	}
	return tree[branch]
}
