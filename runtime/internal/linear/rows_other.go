//go:build !amd64 || purego

package linear

func sumRows(table []byte, shift uint32, features []Feature, sums *laneSums) {
	sumRowsPortably(table, shift, features, sums)
}

func expectRows([]byte, uint32, []Feature) {}
