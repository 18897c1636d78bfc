package tag

import (
	"math/bits"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/prefetch"
)

// lemmaForms says in how many forms each lemma has been seen. A new word asks about dozens of lemmas, and
// nearly all are unknown, so this is a hash table that says no from one small array.
// At most half of its places are taken. Each has the high bits of a key, and a count in the low ones.
type lemmaForms []linear.Feature

// maxForms is as many as the features tell apart, and fills the low bits.
const maxForms = 7

func newLemmaForms(most int) lemmaForms { return make(lemmaForms, 1<<bits.Len(uint(2*most))) }

func (t lemmaForms) home(key linear.Feature) int { return int(uint64(key) * uint64(len(t)) >> 32) }

// place returns where a key is, or where it would go.
func (t lemmaForms) place(key linear.Feature) *linear.Feature {
	at := t.home(key)
	for t[at] != 0 && t[at]^key > maxForms {
		at = (at + 1) & (len(t) - 1)
	}
	return &t[at]
}

func (t lemmaForms) add(key linear.Feature) {
	place := t.place(key)
	*place = key&^maxForms | min(*place&maxForms+1, maxForms)
}

// expect says that a key will soon be counted.
func (t lemmaForms) expect(key linear.Feature) { prefetch.At(&t[t.home(key)]) }

func (t lemmaForms) count(key linear.Feature) int32 { return int32(*t.place(key) & maxForms) }

// lemmaKey stands for the lemma that an analysis gives a word, as a word of that kind.
func (l *Lexicon) lemmaKey(key string, a analysis) linear.Feature {
	e := &l.edits[a.edit]
	return linear.Text(key[:len(key)-len(lastRunes(key, e.cut))]).Then(e.add).And(l.tags[a.tag].lexical)
}
