package tag

import (
	"math/bits"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// lemmaForms says in how many forms each lemma has been seen. A new word asks about dozens of lemmas, and
// nearly all are unknown, so this is a hash table that says no from one small array.
type lemmaForms struct {
	keys  []linear.Feature // at most half are taken; 0 is an empty place
	forms []int32
}

func newLemmaForms(most int) lemmaForms {
	size := 1 << bits.Len(uint(2*most))
	return lemmaForms{make([]linear.Feature, size), make([]int32, size)}
}

// place returns where a key is, or where it would go.
func (t *lemmaForms) place(key linear.Feature) int {
	at := int(uint64(key) * uint64(len(t.keys)) >> 32)
	for t.keys[at] != key && t.keys[at] != 0 {
		at = (at + 1) & (len(t.keys) - 1)
	}
	return at
}

func (t *lemmaForms) add(key linear.Feature) {
	if at := t.place(key); key != 0 {
		t.keys[at] = key
		t.forms[at]++
	}
}

func (t *lemmaForms) count(key linear.Feature) int32 {
	if at := t.place(key); t.keys[at] != 0 {
		return t.forms[at]
	}
	return 0
}

// stemKey stands for what is left of a word when some characters are cut from its end.
func stemKey(key string, cut int) linear.Feature {
	return linear.Text(key[:len(key)-len(lastRunes(key, cut))])
}

// lemmaKey stands for the lemma that an analysis makes of its stem, as a word of that kind.
func (l *Lexicon) lemmaKey(stem linear.Feature, a analysis) linear.Feature {
	return stem.Then(l.edits[a.edit].add).And(l.tags[a.tag].lexical)
}

// stemKeys remembers the stems of one word, by how much is cut. Its guesses share a few.
type stemKeys [8]linear.Feature

func (known *stemKeys) of(key string, cut int) linear.Feature {
	if cut >= len(known) {
		return stemKey(key, cut)
	}
	if known[cut] == 0 {
		known[cut] = stemKey(key, cut)
	}
	return known[cut]
}
