package search

import (
	"math"
	"testing"
)

// The figures were worked out in Python, the log-likelihoods by their other form: a difference of entropies.

func checkFigure(t *testing.T, name string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 0.0001) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

func TestKeyness(t *testing.T) {
	for c, want := range map[comparison]struct{ keyness, logRatio float64 }{
		{52, 57, 10_000, 75_000}: {85.9588, 2.7744},
		{10, 0, 1000, 3000}:      {27.7259, 5.9069},
		{0, 10, 1000, 3000}:      {-5.7536, -2.7370},
		{10, 30, 1000, 3000}:     {0, 0},
	} {
		checkFigure(t, "keyness", c.keyness(), want.keyness)
		checkFigure(t, "the log ratio", c.logRatio(), want.logRatio)
	}
}

func TestAssociation(t *testing.T) {
	for p, want := range map[pairing]struct{ logDice, pmi, logLikelihood float64 }{
		{8, 20, 10, 1000}:   {13.0931, 5.3219, 56.3091},
		{1, 500, 400, 1000}: {5.1862, -7.6439, -828.4336},
		{3, 3, 7, 10}:       {13.2630, 0.5146, 2.6566}, // one cell is empty
		{5, 5, 5, 5}:        {14, 0, 0},                // three are
	} {
		checkFigure(t, "logDice", p.logDice(), want.logDice)
		checkFigure(t, "PMI", p.pmi(), want.pmi)
		checkFigure(t, "the log-likelihood", p.logLikelihood(), want.logLikelihood)
	}
}

func TestPerMillion(t *testing.T) {
	for _, test := range []struct {
		count, words float64
		want         string
	}{{3, 7000, "428.57"}, {0, 7000, "0.00"}, {2, 0, ""}, {-0.000001, 7000, "0.00"}} {
		if got := decimal(perMillion(test.count, test.words)); got != test.want {
			t.Errorf("%v in %v words is %q per million, want %q", test.count, test.words, got, test.want)
		}
	}
}
