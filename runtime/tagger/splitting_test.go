package tagger

import (
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/dep"
)

// tokens shows the tokens of a text, with a bar between its sentences.
func tokens(tagger *dep.Tagger, text string) string {
	sentences, _ := readAll(strings.NewReader(text), dep.ReadOptions{Tagger: tagger, Format: "text"})
	var shown []string
	for _, s := range sentences {
		for token := range s.Tokens() {
			shown = append(shown, token.Text)
		}
		shown = append(shown, "|")
	}
	return strings.TrimSuffix(strings.Join(shown, " "), " |")
}

func TestDamagedWordsAreRepairedAndKeepTheirPlace(t *testing.T) {
	const text = "\x1b[1;32mThe\x1b[0m ba-\r\n  rk, du\u00ad\ncks don&#39;t ﬁsh&amp; dog-\ncat &nothing;"
	if got, want := strings.ReplaceAll(tokens(toy(t), text), " - ", "-"), "The bark , ducks don't fish & dog-cat"; !strings.HasPrefix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	sentences, _ := readAll(strings.NewReader(text), dep.ReadOptions{Tagger: toy(t), Format: "text", Offsets: true})
	want := []string{"The", "ba-\r\n  rk", ",", "du\u00ad\ncks", "don&#39;t", "ﬁsh", "&amp;"}
	for token := range sentences[0].Tokens() {
		if start, end := tokenRange(t, token.Misc); len(want) > 0 {
			if got := string([]rune(text)[start:end]); got != want[0] {
				t.Errorf("%s is at %q; want %q", token.Text, got, want[0])
			}
			want = want[1:]
		}
	}
}

func TestDialogue(t *testing.T) {
	tagger := New("toy", readFile(t, "testdata/v5.tagger"))
	for text, want := range map[string]string{
		"The ducks bark.--The pigs sing.":     "The ducks bark . | -- The pigs sing .",
		"The ducks bark.—The pigs sing. --":   "The ducks bark . | — The pigs sing . --",
		"—Ducks? —asked Moss.":                "— Ducks ? — asked Moss .",
		"-Ducks -asked Moss-, and pigs.":      "- Ducks - asked Moss - , and pigs .",
		"−Ducks! − asked Moss.":               "− Ducks ! − asked Moss .",
		`"Ducks?" I asked. "Ducks," I asked.`: `" Ducks ? " I asked . | " Ducks , " I asked .`,
		`"Ducks?" Moss asked.`:                `" Ducks ? " Moss asked .`,
		`"Ducks?" Moss feeds the pigs.`:       `" Ducks ? " | Moss feeds the pigs .`,
	} {
		if got := tokens(tagger, text); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
