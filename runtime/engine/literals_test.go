package engine

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// With two letters, many texts have the same sample.
func TestLiteralTableAnswersAsAMapDoes(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("ab\x00")), 0, 9, -1)
	rapid.Check(t, func(t *rapid.T) {
		sets := map[string]*atomSet{}
		for _, literal := range rapid.SliceOfN(text, 0, 200).Draw(t, "literals") {
			sets[literal] = new(atomSet)
		}
		table := newLiteralTable(sets)
		for _, word := range append(rapid.SliceOfN(text, 50, 50).Draw(t, "others"), slices.Collect(maps.Keys(sets))...) {
			want, listed := sets[word]
			if got := table.find(word); listed && got != want || !listed && got != noAtoms {
				t.Fatalf("%q has the wrong atoms", word)
			}
		}
	})
}
