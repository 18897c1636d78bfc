package tag

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func TestATableHasWhatItsMapHad(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	l := &Lexicon{tags: make([]*Tag, 300), edits: make([]edit, 20_000)} // so that numbers take one to three bytes
	for _, keys := range []int{0, 1, 2, 5000} {
		lists := map[string][]guess{}
		for i := range keys {
			key := "ña"[:i%2*3] + strconv.Itoa(i)[1:] // the first is empty
			lists[key] = nil
			for range random.IntN(4) {
				a := analysis{int32(random.IntN(len(l.tags))), int32(random.IntN(len(l.edits)))}
				lists[key] = append(lists[key], guess{a, uint8(random.IntN(notGuessed))})
			}
		}
		table, listed := tableOf(lists, guess.write, l.checkGuess), 0
		for key := range table.all() {
			listed++
			found, ok := table.find(key)
			var got []guess
			for range found.length {
				got = append(got, found.nextGuess())
			}
			if want, had := lists[key]; !ok || !had || !slices.Equal(got, want) {
				t.Fatalf("%q has %v; want %v", key, got, want)
			}
			if _, ok := table.find(key + "?"); ok {
				t.Fatalf("%q is found, but was never stored", key+"?")
			}
		}
		if listed != len(lists) {
			t.Errorf("%d keys are listed; want %d", listed, len(lists))
		}
	}
}
