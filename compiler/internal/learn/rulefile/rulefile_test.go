package rulefile

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
)

const sample Format = "sample"

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   `f:1: not a sample file: it must start with the line "deppc sample 1"`,
		"\n# note\nwords a":                  `f:3: not a sample file: it must start with the line "deppc sample 1"`,
		"deppc sample 3\n":                   "f:1: this sample file has version 3, and this deppc reads version 1",
		"deppc sample 1\nok a\\\n":           `f:2: the line ends in a lone backslash: write \\ for a backslash`,
		"deppc sample 1\nbad\nok # x\n\nbad": "f:2: bad line\nf:5: bad line",
	} {
		err := sample.Parse("f", text, func(line Line) error {
			if line.Keyword == "bad" {
				return errors.New("bad line")
			}
			return nil
		})
		if err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzListsComeBack(f *testing.F) {
	f.Add("#", `1\/2`)
	f.Add("a b\t\r\n", "<none>")
	f.Add(strings.Repeat("long", 40), "\xff\\")
	f.Fuzz(func(t *testing.T, first, second string) {
		if first == "" || second == "" || !norm.NFC.IsNormalString(Escape(first)+" "+Escape(second)) {
			return
		}
		var b strings.Builder
		b.WriteString(sample.Header() + "\n")
		WriteList(&b, "words", []string{first, second})
		var got []string
		err := sample.Parse("f", b.String(), func(line Line) error {
			for _, field := range line.Fields {
				got = append(got, Unescape(field))
			}
			return nil
		})
		if diff := cmp.Diff([]string{first, second}, got); err != nil || diff != "" {
			t.Error(err, diff)
		}
	})
}
