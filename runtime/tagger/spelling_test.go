package tagger

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/segment"
)

func withoutSpaces(text string) string {
	return strings.Join(strings.FieldsFunc(text, core.IsSpace), "")
}

func tokenRange(t testing.TB, misc string) (start, end int) {
	t.Helper()
	if _, err := fmt.Sscanf(misc[strings.Index(misc, "TokenRange"):], "TokenRange=%d:%d", &start, &end); err != nil {
		t.Fatal(err)
	}
	return start, end
}

// repairable matches the text whose tokens may be spelt otherwise than in the file.
var repairable = regexp.MustCompile("[&\x1bﬀ-ﬆ]|[-\u00ad][\\s\\pZ\\pC]*[\r\n\u2028\u0085]")

// checkSpelling checks that the tokens are all of the text, each at its offsets, and that their CoNLL-U reads back the same.
// It returns that CoNLL-U.
func checkSpelling(t testing.TB, tagger *dep.Tagger, text, format string) string {
	t.Helper()
	options := dep.ReadOptions{Tagger: tagger, Format: format, Offsets: true}
	sentences, faults := readAll(strings.NewReader(text), options)
	if !utf8.ValidString(text) || strings.Contains(text, "\ufeff") || strings.HasPrefix(faults, "in: ") || strings.Contains(faults, "binary") {
		return "" // its characters are not those that are read, or it is refused as no text
	}
	characters, passed, isExact := []rune(text), 0, !repairable.MatchString(text)
	for _, s := range sentences {
		for token := range s.Tokens() {
			start, end := tokenRange(t, token.Misc)
			skipped, spelt := string(characters[passed:start]), norm.NFC.String(string(characters[start:end]))
			if isExact && (withoutSpaces(skipped) != "" || withoutSpaces(spelt) != withoutSpaces(token.Text)) || token.Text == "" {
				t.Fatalf("in %.200q: the token %.40q is at %.40q, after %.40q", text, token.Text, spelt, skipped)
			}
			passed = end
		}
	}
	if lost := withoutSpaces(string(characters[passed:])); isExact && lost != "" {
		t.Fatalf("in %.200q: %.40q was lost (%s)", text, lost, faults)
	}
	printed := asCoNLLU(t, sentences)
	for _, s := range sentences {
		s.IsSpelt = false
	}
	if diff := cmp.Diff(printed, asCoNLLU(t, sentences)); diff != "" {
		t.Fatalf("in %.200q: the writer does not find what the tagger told it:\n%.2000s", text, diff)
	}
	again, _ := readAll(strings.NewReader(printed), dep.ReadOptions{Format: "conllu"})
	if diff := cmp.Diff(printed, asCoNLLU(t, again)); diff != "" || strings.Contains(printed, "\n# original_text") {
		t.Fatalf("in %.200q: the tokens do not spell the text, or do not read back:\n%.2000s", text, diff)
	}
	return printed
}

func asCoNLLU(t testing.TB, sentences []*dep.Sentence) string {
	var printed strings.Builder
	w, err := dep.NewWriter(&printed, "conllu")
	for i := 0; err == nil && i < len(sentences); i++ {
		err = w.Write(sentences[i])
	}
	if err != nil || w.Flush() != nil {
		t.Fatal(err)
	}
	return printed.String()
}

var pieces = strings.Split("The|dog|barks|elephants. Then|don't|DON’T|Dr.|e\u0301|\u0301|é|3,5|20|000|1.|-|•|.|...|!|?|,|\"|«|»|(|)|'|_|#|"+
	"http://a.org/b|a@b.com|www.|👏🏽|\u200d|🇫|𝑥|İ|\u00ad| | | | | | |\n|\n|\n\n|\r\n|\r|\t|\u00a0|\u2028|\u2029|\u0085|\f|\x1c", "|")

func TestTokensSpellTheTextHoweverItArrives(t *testing.T) {
	random, tagger := rand.New(rand.NewPCG(1, 2)), toy(t)
	for round := range 600 {
		text := "So "
		for range random.IntN(60) + round/599*40_000 { // the last text takes several chunks
			text += pieces[random.IntN(len(pieces))]
		}
		format := []string{"lines", "tokens", "text", "text"}[round%4]
		want := checkSpelling(t, tagger, text, format)
		piecemeal, _ := readAll(iotest.OneByteReader(strings.NewReader(text)), dep.ReadOptions{Tagger: tagger, Format: format, Offsets: true})
		if got := asCoNLLU(t, piecemeal); got != want {
			t.Fatalf("%.200q, a byte at a time:\n%.2000s\nat once:\n%.2000s", text, got, want)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add(strings.Join(pieces, ""))
	f.Add(sample)
	tagger := toy(f)
	f.Fuzz(func(t *testing.T, text string) {
		if !strings.Contains(text, "\x00") { // it may be taken for UTF-16
			checkSpelling(t, tagger, "So "+text, "text")
		}
		readAll(strings.NewReader(text), dep.ReadOptions{Tagger: tagger})
	})
}

// A countingReader repeats a text without end.
type countingReader struct {
	text  string
	given int
}

func (c *countingReader) Read(p []byte) (int, error) {
	n := copy(p, c.text[c.given%len(c.text):])
	c.given += n
	return n, nil
}

func TestEndlessTextIsCutAsItComes(t *testing.T) {
	for _, unit := range []string{"a", "the dog ", "é", "a.", "(", "a-", "1 ", "THE DOG. ", "👏", "a:a@"} {
		text := strings.Repeat(unit, 3*segment.MaxPassageBytes/len(unit))
		checkSpelling(t, toy(t), text, "text")

		input := &countingReader{text: text}
		reader, s := dep.NewReader(io.LimitReader(input, 1<<30), dep.ReadOptions{Tagger: toy(t)}), new(dep.Sentence)
		if err := reader.Read(s); err != nil || input.given > 4*segment.MaxPassageBytes || s.Len() > segment.MaxTokens {
			t.Errorf("%q: the first sentence has %d words, and came after %d bytes (%v)", unit, s.Len(), input.given, err)
		}
		if warned := strings.Contains(strings.Join(reader.Warnings(), ""), "no sentence end"); warned == (unit == "THE DOG. ") {
			t.Errorf("%q: got the warnings %q", unit, reader.Warnings())
		}
	}
}
