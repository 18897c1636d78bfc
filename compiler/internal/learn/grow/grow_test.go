package grow

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

// search returns the tests that it finds for pairs of random words, of which isRight says which a rule should match.
func search(asking, rulingOut []float64, isRight func(colours, lemmas [2]int) bool) (tests []string) {
	v := new(cascade.Vocabulary)
	colour := &cascade.Attribute{Name: "colour", Kind: cascade.KindFeature, Values: []string{"blue", "green", "grey", "red"}, Agreeing: 0b1111}
	v.Allot(colour, len(colour.Values))
	v.ChooseLexemes(map[string]int{"fox": 100, "moth": 100, "owl": 100}, 1, 300)
	random := rand.New(rand.NewPCG(1, 2))
	examples := make([]Example, 3*sampleSize)
	for i := range examples {
		colours, lemmas := [2]int{random.IntN(4), random.IntN(4)}, [2]int{1 + random.IntN(3), 1 + random.IntN(3)}
		for place := range 2 {
			examples[i].Words = append(examples[i].Words, &cascade.Word{Lexeme: int32(lemmas[place]), Bits: [cascade.Lanes]uint64{colour.Bit(colours[place])}})
		}
		if examples[i].Tally = (Tally{Wrong: 1}); isRight(colours, lemmas) {
			examples[i].Tally = Tally{Right: 1}
		}
	}
	s := Search{Prices: &Prices{Vocabulary: v, Scale: 2, Asking: asking, RulingOut: rulingOut, Pair: [2]int{0, 1}}, Goal: NewThreshold(0.9)}
	found, _ := s.Grow(examples, 0)
	for _, t := range found.Tests {
		tests = append(tests, fmt.Sprint(t.Place, " ", t.Attribute.Name, " ", !t.Negated, t.Values()))
	}
	slices.Sort(tests)
	return tests
}

func TestFindsThePlantedRule(t *testing.T) {
	const blue, red, fox, owl = 0, 3, 1, 3
	anywhere, nowhere := []float64{1, 1}, []float64{math.Inf(1), math.Inf(1)}
	redOwl := func(colours, lemmas [2]int) bool { return colours[0] == red && lemmas[1] == owl }
	noBlue := func(colours, _ [2]int) bool { return colours[1] != blue }
	agreeingFox := func(colours, lemmas [2]int) bool { return colours[0] == colours[1] && lemmas[0] == fox }
	for name, c := range map[string]struct{ got, want []string }{
		"two tests":        {search(anywhere, anywhere, redOwl), []string{"0 colour true [red]", "1 lemma true [owl]"}},
		"a value is out":   {search(anywhere, anywhere, noBlue), []string{"1 colour false [blue]"}},
		"none may be out":  {search(anywhere, nowhere, noBlue), []string{"1 colour true [green grey red]"}},
		"agreement":        {search(anywhere, anywhere, agreeingFox), []string{"0 colour true []", "0 lemma true [fox]"}},
		"nothing to learn": {search(anywhere, anywhere, func(_, _ [2]int) bool { return true }), nil},
	} {
		if diff := cmp.Diff(c.want, c.got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
