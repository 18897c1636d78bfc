package main

import (
	"io"
	"strings"
	"testing"
)

const (
	synsets = `  1 A line of the licence.
01 05 n 01 creature 0 001 ~ 02 n 0000 | lives
02 05 n 01 pet 0 002 @ 01 n 0000 ~ 03 n 0000 | is kept
03 05 n 02 dog 0 Faithful_Friend 0 002 @ 02 n 0000 %p 05 n 0000 | barks | at times
04 05 n 01 cat 0 001 @ 02 n 0000 | mews
05 05 n 01 tail 0 000 | wags
`
	entries   = "ISO8859-1\nfr\xedo|2\n(adj.)|Helado|caliente (Ant\xf3nimo)\n-|distante (fig.)\n"
	thesaurus = "dog\tcat\t0.5\ncat\tdog\t0.5\ndog\ttail\t0.5\n"
)

type readFunc func(string, io.Reader) (reference, error)

func TestRelated(t *testing.T) {
	for _, c := range []struct {
		read readFunc
		text string
		want map[[2]string]bool
	}{
		{readWordNet, synsets, map[[2]string]bool{
			{"dog", "faithful friend"}: true, {"dog", "cat"}: true, {"dog", "pet"}: true,
			{"dog", "creature"}: false, {"dog", "tail"}: false, {"dog", "zorblat"}: false,
		}},
		{readMyThes, entries, map[[2]string]bool{
			{"frío", "helado"}: true, {"frío", "distante"}: true,
			{"frío", "caliente"}: false, {"helado", "distante"}: false,
		}},
	} {
		ref, err := c.read("in", strings.NewReader(c.text))
		if err != nil {
			t.Fatal(err)
		}
		for pair, want := range c.want {
			if ref.related(pair[0], pair[1]) != want || ref.related(pair[1], pair[0]) != want {
				t.Errorf("%q related: want %v, either way round", pair, want)
			}
		}
	}
}

func TestTenRightNeighboursScoreOneWhateverFollows(t *testing.T) {
	ref, neighbours := reference{"a": {"key"}}, strings.Split("bcdefghijkl", "")
	for _, neighbour := range neighbours {
		ref[neighbour] = ref["a"]
	}
	if got := ref.precision("a", neighbours); got != 1 {
		t.Errorf("got %v", got)
	}
}

func readScores(name string, r io.Reader) (reference, error) {
	_, err := readThesaurus(name, r)
	return nil, err
}

func TestBadFiles(t *testing.T) {
	for _, c := range []struct {
		read       readFunc
		text, want string
	}{
		{readWordNet, "", "in: the file has no synsets"},
		{readWordNet, "01 05 v 01 bark 0 000 | a verb", "in:1: found"},
		{readWordNet, synsets + "06 05 n 01 paw 0 002 @ 05 n 0000", "in:7: found"},
		{readMyThes, "KOI8-R\n", "in:1: found"},
		{readMyThes, "UTF-8\n", "in: the file has no synonyms"},
		{readMyThes, entries + "-|gélido\n", "in:5: found"},
		{readMyThes, entries + "sol|1\n", `in: the file ends inside the entry for "sol"`},
		{readScores, "", "in: the file is empty"},
		{readScores, "dog cat 0.5", "in:1: found"},
		{readScores, thesaurus + "dog\tcat\t0.1", `in:4: found "dog\tcat\t0.1"; expected a new neighbour`},
		{readScores, thesaurus + "dog\tdog\t0.1", `in:4: found "dog\tdog\t0.1"; expected a new neighbour`},
		{readScores, thesaurus + "dog\tpet\t0.9", `in:4: found "dog\tpet\t0.9"; expected the neighbours of "dog" from the highest`},
	} {
		if _, err := c.read("in", strings.NewReader(c.text)); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func FuzzReaders(f *testing.F) {
	for _, text := range []string{synsets, entries, thesaurus} {
		f.Add(text, "dog", "cat")
	}
	f.Fuzz(func(t *testing.T, text, a, b string) {
		for _, read := range []readFunc{readWordNet, readMyThes, readScores} {
			switch ref, err := read("in", strings.NewReader(text)); {
			case err != nil && !strings.HasPrefix(err.Error(), "in:"):
				t.Fatalf("no place in %q", err)
			case err == nil && ref.related(a, b) != (ref[a] != nil && ref.related(b, a)):
				t.Fatalf("%q and %q are related one way only", a, b)
			}
		}
	})
}
