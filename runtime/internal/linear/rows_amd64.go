//go:build !purego

package linear

// sumRows is sumRowsPortably, sixteen bytes at a time. NewWeights has checked that every row is inside the table.
//
//go:noescape
func sumRows(table []byte, shift uint32, features []Feature, sums *laneSums)

//go:noescape
func expectRows(table []byte, shift uint32, features []Feature)
