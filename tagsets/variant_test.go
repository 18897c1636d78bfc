package tagsets

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// checkVariants tries each word as token with each as lemma, and as next tag: one variant must mean one result.
// It also checks Maps against Convert.
func checkVariants(t *testing.T, set *Tagset, tag string, words []string) {
	t.Helper()
	variant, results := set.Variants(tag), map[int]string{}
	for _, token := range words {
		for i, lemma := range slices.Concat(words, words) {
			w := Word{Token: token, Lemma: lemma}
			if i >= len(words) {
				w = Word{Token: token, Lemma: token, NextTag: lemma}
			}
			v := 0
			if variant != nil {
				v = variant(w)
			}
			reading, mapped := set.Convert(tag, w)
			if set.Maps(tag, w) != mapped {
				t.Fatalf("tag %q, word %q: Convert says %t, and Maps does not", tag, w, mapped)
			}
			got := fmt.Sprint(describe(reading), mapped)
			if first, ok := results[v]; ok && first != got {
				t.Fatalf("tag %q, word %q: variant %d gives both %s and %s", tag, w, v, first, got)
			}
			results[v] = got
		}
	}
}

func TestOneVariantHasOneReading(t *testing.T) {
	for _, row := range readings(t) {
		set, _ := Lookup(row[0])
		words := []string{row[2], strings.ToUpper(row[2]), row[3], "", "zzz", "12", "?!", ",", "be", "SER", "não", "21st"}
		tag, next, _ := strings.Cut(row[1], " ")
		checkVariants(t, set, tag, append(words, next))
		for _, other := range []string{strings.ToLower(tag), "+" + tag, "Webster", "|", ""} {
			checkVariants(t, set, other, words[:1])
		}
	}
}

func TestVariantsOfALongLexicon(t *testing.T) {
	text, words := "tagset 1\n", []string{"other"}
	for i := range 100 {
		text += fmt.Sprintf("N token:w%d|w%d => NOUN class%d:yes\n", i, i+1, i)
		words = append(words, fmt.Sprint("W", i))
	}
	set, err := Parse("f", text)
	if err != nil {
		t.Fatal(err)
	}
	checkVariants(t, set, "N", words)
}

func TestVariantsCostNoAllocation(t *testing.T) {
	ud, _ := Lookup("ud")
	if ud.Variants("NOUN|Number=Sing") != nil {
		t.Error("a noun's reading should depend on its tag alone")
	}
	verb, mark := ud.Variants("AUX|Mood=Ind"), ud.Variants("PUNCT")
	if verb(Word{Token: "corre", Lemma: "correr"}) != verb(Word{Token: "Salta", Lemma: "saltar"}) {
		t.Error("two verbs that no rule lists should be one variant")
	}
	if n := testing.AllocsPerRun(10, func() { verb(Word{Token: "ÉTAIT", Lemma: "Être"}); mark(Word{Token: "?!"}) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestGlobsMatchAsTheStandardLibraryDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`([aé*?]|\[[aé]{1,2}\]){1,6}`).Draw(t, "pattern")
		word := rapid.StringMatching(`[aéx]{0,7}`).Draw(t, "word")
		p, err := parsePattern(text)
		if err != nil {
			t.Fatal(err)
		}
		// path.Match can step into the middle of a character, so it gets ASCII.
		ascii := strings.NewReplacer("é", "e")
		if want, _ := path.Match(ascii.Replace(text), ascii.Replace(word)); p.matches(word) != want {
			t.Fatalf("want %v", want)
		}
	})
}

func TestTagsShareTheIndexOfAWordList(t *testing.T) {
	set, err := Parse("t", "tagset 1\nN* token:ana|bo => NOUN type:P\nNC token:sal => NOUN\nN* => NOUN")
	if err != nil {
		t.Fatal(err)
	}
	if a, b, c := set.plan("NA").words, set.plan("NB").words, set.plan("NC").words; a == nil || a != b || a == c {
		t.Errorf("got the indexes %p, %p and %p", a, b, c)
	}
}
