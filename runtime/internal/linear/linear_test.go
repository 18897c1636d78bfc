package linear

import (
	"math/rand/v2"
	"testing"
)

func randomWeights(t testing.TB, random *rand.Rand) *Weights {
	table := make([]byte, 1<<12+Lanes)
	for i := range table {
		table[i] = [...]byte{0, 255, byte(random.Uint32())}[random.IntN(3)]
	}
	w, ok := NewWeights(string(table))
	if !ok {
		t.Fatal("the table was refused")
	}
	return w
}

func TestRowsAreSummedAlikeOnEveryProcessor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	w := randomWeights(t, random)
	for _, count := range []int{0, 1, 2, 22, 255} {
		features := make([]Feature, count)
		for i := range features {
			features[i] = Feature(random.Uint32()) | Feature(i%2)*0xffff0000 // half are the table's last row
		}
		var row Row
		w.SumRows(features, &row)
		var portable laneSums
		sumRowsPortably(w.table, w.shift, features, &portable)
		if portable != row.sums {
			t.Errorf("%d rows: the portable sums differ", count)
		}
		for lane := range uint8(Lanes) {
			want := int32(0)
			for _, f := range features {
				want += int32(w.table[w.place(f)+uint32(lane)]) - zero
			}
			if got := row.Sum([]uint8{lane}); got != want {
				t.Fatalf("%d rows, lane %d: got %d, want %d", count, lane, got, want)
			}
		}
	}
}

func TestLearnedWeightsOvercomeAWrongPrior(t *testing.T) {
	learner := NewLearner(10, 0.5)
	rain, sun := []Feature{Text("rain").And(1)}, []Feature{Text("sun").And(1)}
	for range 100 {
		learner.Train(&Choice{Options: []Option{{Features: rain, Prior: -Unit, Right: true}, {}}})
		learner.Train(&Choice{Rows: sun, Options: []Option{{Lanes: []uint8{3}}, {Lanes: []uint8{60}, Right: true}}})
	}
	var row Row
	w := learner.Weights()
	w.SumRows(sun, &row)
	if w.Sum(rain) <= Unit || row.Sum([]uint8{60}) <= row.Sum([]uint8{3}) {
		t.Errorf("rain weighs %d, and the lanes %d and %d", w.Sum(rain), row.Sum([]uint8{3}), row.Sum([]uint8{60}))
	}
}

func BenchmarkSumRows(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	w, features := randomWeights(b, random), make([]Feature, 22)
	for i := range features {
		features[i] = Feature(random.Uint32())
	}
	for name, sum := range map[string]func([]byte, uint32, []Feature, *laneSums){"native": sumRows, "portable": sumRowsPortably} {
		b.Run(name, func(b *testing.B) {
			var sums laneSums
			for b.Loop() {
				sum(w.table, w.shift, features, &sums)
			}
		})
	}
}
