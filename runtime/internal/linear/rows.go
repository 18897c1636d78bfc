package linear

import "encoding/binary"

// A Row holds, for each lane, the sum of some features' weights.
type Row struct {
	sums laneSums
	bias int32 // what each sum holds of the weights' zero
}

type laneSums [Lanes]uint16

// Sum adds up some of the lanes.
func (r *Row) Sum(lanes []uint8) (sum int32) {
	for _, lane := range lanes {
		sum += int32(r.sums[lane%Lanes])
	}
	return sum - r.bias*int32(len(lanes))
}

// SumRows adds up a row of weights for each feature, of which there may be 255.
func (w *Weights) SumRows(features []Feature, row *Row) {
	row.bias = zero * int32(len(features))
	sumRows(w.table, w.shift, features, &row.sums)
}

// ExpectRows asks for the rows that SumRows will soon read, so that they come from memory while other work goes on.
func (w *Weights) ExpectRows(features []Feature) { expectRows(w.table, w.shift, features) }

// sumRowsPortably adds eight bytes at a time. Adding whole words lets even bytes carry into odd ones,
// so the odd ones are also added apart, and taken off at the end.
func sumRowsPortably(table []byte, shift uint32, features []Feature, sums *laneSums) {
	const evenBytes = 0x00ff00ff00ff00ff
	var all, odd [Lanes / 8]uint64
	for _, f := range features {
		weights := (*[Lanes]byte)(table[layout{shift}.place(f):])
		for i := range all {
			eight := binary.LittleEndian.Uint64(weights[8*i:])
			all[i] += eight
			odd[i] += eight >> 8 & evenBytes
		}
	}
	for i := range all {
		even := all[i] - odd[i]<<8
		for pair := range 4 {
			sums[8*i+2*pair], sums[8*i+2*pair+1] = uint16(even>>(16*pair)), uint16(odd[i]>>(16*pair))
		}
	}
}
