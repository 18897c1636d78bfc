package linear

import (
	"math/bits"
	"unsafe"
)

// Lanes is how many weights a row has. A feature that serves as a row has one for each part of a tag.
const Lanes = 64

// Unit is the weight that makes an option e times as likely.
const Unit = 24

// zero is the byte that stands for a weight of 0. Unsigned bytes can be added eight at a time.
const zero = 128

// A layout says where in a table each feature's weights start.
type layout struct{ shift uint32 }

func (l layout) place(f Feature) uint32 { return uint32(f) >> (l.shift & 31) }

// Weights is a table of learned weights. It never changes.
type Weights struct {
	layout
	table []byte
}

// NewWeights returns the weights that Bytes gave, without copying them.
func NewWeights(table string) (w *Weights, ok bool) {
	size := len(table) - Lanes
	if size < 2 || size > 1<<30 || size&(size-1) != 0 {
		return nil, false
	}
	return &Weights{layout{uint32(32 - bits.TrailingZeros(uint(size)))}, unsafe.Slice(unsafe.StringData(table), len(table))}, true
}

// Bytes returns the table, which the caller must not change.
func (w *Weights) Bytes() []byte { return w.table }

// Sum adds up one weight for each feature.
func (w *Weights) Sum(features []Feature) int32 {
	sum := int32(-zero * len(features))
	for _, f := range features {
		sum += int32(w.table[w.place(f)])
	}
	return sum
}
