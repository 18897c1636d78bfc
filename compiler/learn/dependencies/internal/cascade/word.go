package cascade

// maxListed is more values than real words have. A word keeps any further ones, but the search for rules does not count them.
const maxListed = 45

// A Word is the attribute values of one word.
type Word struct {
	Lexeme int32
	// The numbers of its bits, for counting: plain of them, then those of classes, up to listed.
	plain, listed uint8
	atoms         [maxListed]uint16
	Bits          [Lanes]uint64
}

// EdgeWord stands beyond either end of a sentence.
var EdgeWord = Word{Bits: [Lanes]uint64{1 << Edge}, plain: 1, listed: 1, atoms: [maxListed]uint16{uint16(Edge)}}

// Tag returns the word's tag.
func (w *Word) Tag() Tag { return Tag(trailing(w.Bits[0])) }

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
				w.atoms[w.listed] = uint16(lane*64 + trailing(set))
				w.listed++
			}
		}
	}
}

// set gives an attribute the value that it has among some bits of its lane.
func (w *Word) set(a *Attribute, bits uint64) {
	w.Bits[a.Lane] = w.Bits[a.Lane]&^a.Mask | bits&a.Mask
}
