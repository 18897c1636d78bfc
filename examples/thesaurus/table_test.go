package main

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	header = "thesaurus-counts 1 lang es contexts window words 9 lines 3\n"
	shard  = header + "*\tniño\t2\nbefore ir de compras\tniño\t2\n*\t*\t1\n"
)

func reprint(text string) (string, error) {
	var counts table
	var out strings.Builder
	if err := counts.read("in", strings.NewReader(text)); err != nil {
		return "", err
	}
	err := counts.write(&out)
	return out.String(), err
}

func TestRead(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(shard)); err != nil || w.Close() != nil {
		t.Fatal("cannot compress", err)
	}
	for name, c := range map[string]struct{ text, want string }{
		"as written":       {shard, shard},
		"gzip":             {packed.String(), shard},
		"saved on Windows": {strings.NewReplacer("\n", " \r\n\r\n").Replace(shard), shard},
		"decomposed":       {strings.Replace(shard, "ñ", "n\u0303", 1), shard},
		"joined by cat":    {shard + shard, strings.NewReplacer("words 9", "words 18", "\t2", "\t4", "\t1", "\t2").Replace(shard)},
		"empty":            {"", "in: the file is empty"},
		"cut short":        {header + "*\tniño\t2\n", "in: the file was cut short; lines missing: 2"},
		"cut gzip":         {packed.String()[:packed.Len()-20], "in: damaged gzip file"},
		"a line too many":  {shard + "*\tgato\t1\n", `in:5: found "*\tgato\t1"; expected the header`},
		"a later version":  {strings.Replace(shard, "counts 1", "counts 2", 1), "in:1: found"},
		"no number":        {header + "*\tniño\t-2\n", `in:2: found "*\tniño\t-2"; expected a context`},
		"another language": {shard + strings.Replace(shard, " es ", " pt ", 1), "in:5: counts made with --lang pt"},
		"no line end":      {header + strings.Repeat("a", 2<<20), "in:2: found a line of over"},
	} {
		got, err := reprint(c.text)
		if err != nil {
			got = err.Error()[:min(len(c.want), len(err.Error()))]
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func FuzzCountsComeBack(f *testing.F) {
	f.Add(shard)
	f.Fuzz(func(t *testing.T, text string) {
		once, err := reprint(text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "in:") {
				t.Fatalf("no place in %q", err)
			}
			return
		}
		if twice, err := reprint(once); twice != once {
			t.Fatalf("%q came back as %q (%v)", once, twice, err)
		}
	})
}
