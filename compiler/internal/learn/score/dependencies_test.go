package score

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// conllu spells out sentences of token/head/label words, which have no tags.
func conllu(name string, sentences ...string) Input {
	var b strings.Builder
	for _, s := range sentences {
		for i, word := range strings.Fields(s) {
			if token, rest, ok := strings.Cut(word, "="); ok { // a token of this word and the next
				fmt.Fprintf(&b, "%d-%d\t%s\t_\t_\t_\t_\t_\t_\t_\t_\n", i+1, i+2, token)
				word = rest
			}
			parts := strings.Split(word, "/")
			fmt.Fprintf(&b, "%d\t%s\t_\t_\t_\t_\t%s\t%s\t_\t_\n", i+1, parts[0], parts[1], parts[2])
		}
		b.WriteString("\n")
	}
	return Input{Name: name, Reader: strings.NewReader(b.String())}
}

const (
	owls    = "owls/2/nsubj:pass hunt/0/root mice/2/obj ./2/punct"
	owlsBad = "owls/2/nsubj hunt/0/root mice/2/nsubj ./3/punct"
	hello   = "hello/0/root"
)

func TestDependencyReport(t *testing.T) {
	d, err := CompareDependencies(conllu("gold", owls, hello), conllu("out", owlsBad, hello), 0)
	if err != nil {
		t.Fatal(err)
	}
	want := `sentences  2
words      5
uas        80.00
las        60.00

layer        precision  recall      f1
tokens          100.00  100.00  100.00
sentences       100.00  100.00  100.00
words           100.00  100.00  100.00
upos            100.00  100.00  100.00
feats           100.00  100.00  100.00
lemmas          100.00  100.00  100.00

relation        gold predicted correct precision  recall      f1
root               2         2       2    100.00  100.00  100.00
nsubj              1         2       1     50.00  100.00   66.67
obj                1         0       0      0.00    0.00    0.00
punct              1         1       0      0.00    0.00    0.00

gold         predicted    head   errors
obj          nsubj        right       1
punct        punct        wrong       1
`
	if diff := cmp.Diff(want, d.String()); diff != "" {
		t.Error(diff)
	}
	text, err := json.Marshal(d)
	for _, part := range []string{
		`"uas":80,"las":60,`, `"precision":50,"recall":100,"f1":66.67`, `{"gold":"obj","predicted":"nsubj","right_head":true,"count":1}`,
	} {
		if err != nil || !strings.Contains(string(text), part) {
			t.Errorf("no %s in %s (%v)", part, text, err)
		}
	}
}

func TestLongSentencesAreLeftOut(t *testing.T) {
	for maxWords, want := range map[int]float64{3: 100, 4: 60} {
		d, err := CompareDependencies(conllu("gold", owls, hello), conllu("out", owlsBad, hello), maxWords)
		if err != nil || float64(d.(*dependencyReport).LAS) != want {
			t.Errorf("at most %d words: got %v, %v; want LAS %v", maxWords, d, err, want)
		}
	}
}

func TestFilesWithOtherWords(t *testing.T) {
	for want, files := range map[string][2][]string{
		`out:3: the text from here on differs from that at gold:3: spaces aside, it has "hello"; expected "owlshuntmice."`: {
			{hello, owls, owls}, {hello, hello, hello},
		},
		`out:1: the text from here on differs from that at gold:1: spaces aside, it has ""; expected "huntmice."`: {{owls}, {"owls/0/root"}},
		`gold:3: sentence 2 is missing from out, which ends before it`:                                            {{hello, owls}, {hello}},
		`out:3: sentence 2 is missing from gold, which ends before it`:                                            {{hello}, {hello, owls}},
		`gold has no sentence to score`:                                                                           {},
		`gold has no sentence of at most 2 words`:                                                                 {{owls}, {owls}},
	} {
		_, err := CompareDependencies(conllu("gold", files[0]...), conllu("out", files[1]...), 2)
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFilesThatCutTheTextDifferently(t *testing.T) {
	gold := conllu("gold", "Ven/0/root al=a/4/case el/4/det mar/1/obl ./1/punct", "Ve/0/root a/3/case Vigo-Sur/1/obl", "del=de/2/case él/0/root")
	predicted := conllu("out", "Ven/0/root al/3/case mar/1/obl ./1/punct Ve/1/conj a/7/case Vigo/5/obl -/7/punct Sur/7/flat", "del=De/2/case el/0/root")
	d, err := CompareDependencies(gold, predicted, 0)
	if err != nil {
		t.Fatal(err)
	}
	// Ven, mar, the full stop, Ve, a and de are paired. Of those, Ve has another head, and a and de have heads that are not paired.
	r := d.(*dependencyReport)
	for layer, want := range map[string][3]int{"tokens": {8, 10, 7}, "sentences": {3, 2, 1}, "words": {10, 11, 6}, "las": {10, 11, 3}} {
		if got := r.layers[layer]; [3]int{got.Gold, got.Predicted, got.Correct} != want {
			t.Errorf("%s: got %v, want %v", layer, got, want)
		}
	}
	if r.LAS != 100*2*3.0/21 {
		t.Errorf("got LAS %v", r.LAS)
	}
}

func TestTheSameWordsNeedNotHaveTheSameTokens(t *testing.T) {
	d, err := CompareDependencies(conllu("gold", "al=a/2/case el/0/root"), conllu("out", "a/2/case el/0/root"), 0)
	if err != nil || d.(*dependencyReport).LAS != 100 {
		t.Errorf("got %v, %v", d, err)
	}
}
