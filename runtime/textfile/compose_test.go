package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func FuzzCompose(f *testing.F) {
	for _, word := range []string{"café", "“é”", "e\u0301", "Vie\u0302\u0323t", "\u2126", "\u1100\u1161", " \u0301", "ê\u0323"} {
		for padding := range 40 {
			f.Add("’\n" + strings.Repeat("a", padding) + word + strings.Repeat("\n", 40-padding))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, want := Compose(text), norm.NFC.String(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	})
}
