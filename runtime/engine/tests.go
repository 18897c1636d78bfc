package engine

// A Test is a Mask, or an All, Any or Not of tests.
type Test interface {
	// Words returns the words of a block that pass. Bits that stand for no word may be set too.
	Words(block []uint64) uint64
	operands() []Test
}

type (
	// A Mask is the number of an atom's or a shortcut's mask in a block.
	Mask int32
	// All is passed by a word that passes each of its tests.
	All []Test
	// Any is passed by a word that passes one of its tests.
	Any []Test
	// Not is passed by a word that passes none of its tests.
	Not []Test
)

// Words implements Test.
func (t Mask) Words(block []uint64) uint64 { return block[t] }

// Words implements Test.
func (t All) Words(block []uint64) uint64 {
	words := ^uint64(0)
	for _, operand := range t {
		words &= wordsOf(operand, block)
	}
	return words
}

// Words implements Test.
func (t Any) Words(block []uint64) (words uint64) {
	for _, operand := range t {
		words |= wordsOf(operand, block)
	}
	return words
}

// Words implements Test.
func (t Not) Words(block []uint64) uint64 { return ^Any(t).Words(block) }

// wordsOf saves the commonest test an indirect call.
func wordsOf(t Test, block []uint64) uint64 {
	if mask, ok := t.(Mask); ok {
		return block[mask]
	}
	return t.Words(block)
}

func (Mask) operands() []Test  { return nil }
func (t All) operands() []Test { return t }
func (t Any) operands() []Test { return t }
func (t Not) operands() []Test { return t }

// eachMask calls visit for each mask that a test names.
func eachMask(t Test, visit func(Mask)) {
	if mask, ok := t.(Mask); ok {
		visit(mask)
	} else if t != nil {
		for _, operand := range t.operands() {
			eachMask(operand, visit)
		}
	}
}
