package read

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestColumnsAreThoseOfSplit(t *testing.T) {
	values := []string{"", "_", "\x08", "\x89", "a\x00", "Number=Sing", "é", "12"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		want := make([]string, []int{1, 9, 10, 10, 10, 11, 26}[random.IntN(7)])
		for i := range want {
			want[i] = values[random.IntN(len(values))]
		}
		var c columns
		ok := c.split(strings.Join(want, "\t"))
		if ok != (len(want) == conlluColumns && !slices.Contains(want[:columnFeats+1], "")) ||
			ok && (c.get(columnForm) != want[columnForm] || c.get(columnFeats) != want[columnFeats] || c.misc() != want[columnMisc]) {
			t.Fatalf("%q: got %v and the tabs %v", want, ok, c.tabs)
		}
	}
}
