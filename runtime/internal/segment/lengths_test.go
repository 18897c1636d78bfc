package segment

import (
	"math"
	"math/rand/v2"
	"testing"
)

// scoreOfCuts adds up a way to cut a text, which has a bit for each end after the first. It is lowest if a certain end is left out.
func scoreOfCuts(scores *lengthScores, ends []end, cuts uint) (total int) {
	start := 0
	for i, e := range ends[1:] {
		if cuts>>i&1 != 0 {
			total += int(e.score + scores[min(e.at-start, longestLength)/lengthStep])
			start = e.at
		} else if e.isCertain {
			return math.MinInt
		}
	}
	return total
}

func TestTheEndsChosenAreTheBestOfAllWaysToCut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var scores lengthScores
		for step := range scores {
			scores[step] = random.Int32N(200) - 100
		}
		ends, count := []end{{isCertain: true}}, 1+random.IntN(10)
		for i := range count {
			at := ends[i].at + 1 + random.IntN(longestLength/2)
			ends = append(ends, end{at: at, isCertain: i == count-1 || random.IntN(8) == 0, score: random.Int32N(300) - 200})
		}
		want := math.MinInt
		for cuts := range uint(1) << count {
			want = max(want, scoreOfCuts(&scores, ends, cuts))
		}
		scores.link(ends)
		var chosen uint
		for i := count; i > 0; i = ends[i].previous {
			chosen |= 1 << (i - 1)
		}
		if got := scoreOfCuts(&scores, ends, chosen); got != want {
			t.Fatalf("the cuts %b of %v score %d, and the best %d", chosen, ends, got, want)
		}
	}
}
