package tagsets

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
)

// describe prints a reading as a tagset file would, without the open features.
func describe(r Reading) string {
	text := r.Tag
	for _, f := range r.Features {
		if f.Value != open {
			text += " " + f.Name + ":" + f.Value
		}
	}
	if r.Lemma != "" {
		text += " lemma:" + r.Lemma
	}
	return text
}

// Each line of testdata/readings.tsv is a tagset, a tag (and the next, after a space), a token, a lemma and the
// reading that they must give.
func readings(t *testing.T) (rows [][]string) {
	text, err := os.ReadFile("testdata/readings.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows
}

func TestBuiltinReadings(t *testing.T) {
	untested := Names()
	for _, columns := range readings(t) {
		set, ok := Lookup(columns[0])
		if !ok {
			t.Fatalf("no tagset for %q", columns)
		}
		untested = slices.DeleteFunc(untested, func(name string) bool { return name == columns[0] })
		tag, next, _ := strings.Cut(columns[1], " ")
		reading, mapped := set.Convert(tag, Word{columns[2], columns[3], next})
		got := describe(reading)
		if !mapped {
			got = "unmapped " + got
		}
		if got != columns[4] {
			t.Errorf("%q: got %s, want %s", columns[:4], got, columns[4])
		}
	}
	if len(untested) > 0 {
		t.Errorf("no readings for %v", untested)
	}
}

func TestEveryPublishedTagIsMapped(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/published.txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatalf("no lists of tags (%v)", err)
	}
	for _, list := range archive.Files {
		set, ok := Lookup(list.Name)
		if !ok {
			t.Fatalf("no tagset %s", list.Name)
		}
		for _, tag := range strings.Fields(string(list.Data)) {
			if _, mapped := set.Convert(tag, Word{Token: "word"}); !mapped {
				t.Errorf("%s does not map %s", list.Name, tag)
			}
		}
	}
}

func TestReadingHoldsEveryFeature(t *testing.T) {
	ud, _ := Lookup("ud")
	got, _ := ud.Convert("NOUN|Number=Sing", Word{Token: "dog"})
	want := Reading{Tag: "NOUN", Features: []Feature{{"gender", "0"}, {"number", "S"}, {"person", "3"}, {"type", "C"}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(Features("DT"), Features("DET")); diff != "" {
		t.Error(diff)
	}
}

func TestSourceHoldsThePackageWithoutTests(t *testing.T) {
	want, _ := fs.Glob(os.DirFS("."), "*.*")
	want = slices.DeleteFunc(want, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
	got, _ := fs.Glob(Source(), "*")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("update the go:embed line:\n%s", diff)
	}
}

func TestDeppatternReadsEachCommonTagAsItself(t *testing.T) {
	set, _ := Lookup("deppattern")
	for _, tag := range Tags() {
		if got, mapped := set.Convert(tag, Word{Token: "word"}); !mapped || got.Tag != tag {
			t.Errorf("%s is read as %s (mapped: %v)", tag, got.Tag, mapped)
		}
	}
}
