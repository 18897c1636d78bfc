package search

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/corpus"
)

func stored(treebank string, jobs int) *Corpus {
	return &Corpus{Corpus: &corpus.Corpus{Stdin: strings.NewReader(treebank), Notes: io.Discard}, Jobs: jobs}
}

func find(t *testing.T, q *Query, l Listing, c *Corpus, o Output) string {
	t.Helper()
	var printed strings.Builder
	o.To = &printed
	if err := Find(q, l, c, o); err != nil {
		t.Fatal(err)
	}
	return printed.String()
}

// numbers is a treebank of one-word sentences, from 0.
func numbers(count int) string {
	var treebank strings.Builder
	for i := range count {
		fmt.Fprintf(&treebank, "1\t%[1]d\t%[1]d\tNUM\t_\t_\t0\troot\t_\t_\n\n", i)
	}
	return treebank.String()
}

func TestASampleIsEven(t *testing.T) {
	const lines, size, draws = 10, 3, 600
	q, _ := Compile("_", nil)
	var all strings.Builder
	for seed := range uint64(draws) {
		all.WriteString(find(t, q, Listing{Sample: size, Seed: seed}, stored(numbers(lines), 1), Output{Format: "kwic"}))
	}
	for i := range lines {
		if times := strings.Count(all.String(), fmt.Sprintf("[%d]", i)); times < 140 || times > 220 { // 180, with a deviation of 11
			t.Errorf("line %d was drawn %d times", i, times)
		}
	}
}

// The treebank has many chunks, whose buffers are filled again while lines are held.
func TestHeldLinesAreTheSameForAnyJobs(t *testing.T) {
	treebank := numbers(40_000)
	q, _ := Compile("n=_<lemma:.*77>", nil)
	lemma, _ := q.Fields([]string{"n.lemma"})
	all := find(t, q, Listing{Context: 2}, stored(treebank, 1), Output{Format: "tsv"})
	if !strings.Contains(all, "\t39975 39976\t39977\t39978 39979\n") {
		t.Errorf("the last line lacks its context: %s", all[len(all)-100:])
	}
	for _, l := range []Listing{{Sample: 20, Context: 2}, {Side: "left", Context: 2}, {SortBy: lemma, Sample: 50, Seed: 3, Context: 2}} {
		one := find(t, q, l, stored(treebank, 1), Output{Format: "tsv"})
		if find(t, q, l, stored(treebank, 4), Output{Format: "tsv"}) != one {
			t.Errorf("%+v: the output depends on the jobs", l)
		}
		for line := range strings.Lines(one) {
			if !strings.Contains(all, line) {
				t.Fatalf("%+v: %q is no line of the whole concordance", l, line)
			}
		}
		if first := find(t, q, l, stored(treebank, 1), Output{Format: "tsv", Limit: 5}); !strings.HasPrefix(one, first) || strings.Count(first, "\n") != 6 {
			t.Errorf("%+v: the first five lines are\n%s", l, first)
		}
	}
}

func TestRowsAreMadeAsTheyAreWritten(t *testing.T) {
	var treebank strings.Builder
	for word := 1; word <= 19_000; word++ {
		fmt.Fprintf(&treebank, "%d\tword\tword\tNOUN\t_\t_\t%d\tdep\t_\t_\n", word, min(1, word-1))
	}
	q, _ := Compile("a --> b", nil)
	phrase, _ := q.Fields([]string{"a.phrase"})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	printed := find(t, q, Listing{Fields: phrase}, stored(treebank.String(), 1), Output{Format: "tsv", Limit: 2})
	runtime.ReadMemStats(&after)
	if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 100 || strings.Count(printed, "\n") != 3 {
		t.Errorf("%d lines took %d MB", strings.Count(printed, "\n"), megabytes)
	}
}
