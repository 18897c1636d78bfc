package score

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func spanInputs(gold, predicted string) (Input, Input) {
	return Input{Name: "gold", Reader: strings.NewReader(gold)}, Input{Name: "out", Reader: strings.NewReader(predicted)}
}

const (
	goldChunks = "Old JJ B-NP\nowls NNS I-NP\nhunt VBP B-VP\nmice NNS B-NP\n. . O\n\nSit VB B-VP\n"
	// The last column counts, and an I- after another type opens a chunk.
	predictedChunks = "Old JJ B-NP B-ADJP\nowls NNS I-NP B-NP\nhunt VBP B-VP I-VP\nmice NNS B-NP B-NP\n. . O O\n\nSit VB B-VP B-VP\n"
)

func TestChunkReport(t *testing.T) {
	gold, predicted := spanInputs(goldChunks, predictedChunks)
	got, err := Compare(gold, predicted, 0)
	if err != nil {
		t.Fatal(err)
	}
	want := `sentences  2
words      6
gold       4
predicted  5
correct    3
precision  60.00
recall     75.00
f1         66.67
accuracy   50.00

chunk           gold predicted correct precision  recall      f1
ADJP               0         1       0      0.00    0.00    0.00
NP                 2         2       1     50.00   50.00   50.00
VP                 2         2       2    100.00  100.00  100.00
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestBracketsIgnoreWhatThePaperDoes(t *testing.T) {
	// Two gold brackets count: old owls, and hunt small mice with and without its trace and its comma.
	const goldTrees = "( (S (NP (JJ old) (NNS owls)) (VP (VP (VBP hunt) (JJ small) (NP (NNS mice)) (, ,)) (NP (-NONE- *))) (. .)))\n" +
		"(S (A a) (B (B b) (C c)) (D d) (E e) (F f))\n(S (. .))"
	const predictedTrees = "(X (X (JJ old) (NNS owls)) (X (VBP hunt) (X (JJ small) (NNS mice)) (NN ,) (. .)))\n" +
		"(S (A a) (B b) (C c) (D d) (E e) (F f))\n(S (. .))"
	for maxWords, want := range map[int]string{
		5: `{"sentences":1,"words":5,"gold":2,"predicted":3,"correct":2,"precision":66.67,"recall":100,"f1":80}`,
		0: `{"sentences":2,"words":11,"gold":3,"predicted":3,"correct":2,"precision":66.67,"recall":66.67,"f1":66.67}`,
	} {
		gold, predicted := spanInputs(goldTrees, predictedTrees)
		spans, err := Compare(gold, predicted, maxWords)
		if got, _ := json.Marshal(spans); err != nil || string(got) != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestTreesMaySpellAccentsEitherWay(t *testing.T) {
	gold, predicted := spanInputs("(S (NN cafe\u0301))", "(S (NN caf\u00e9))")
	if _, err := Compare(gold, predicted, 0); err != nil {
		t.Error(err)
	}
}

func TestSpansOfOtherWords(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(goldChunks, "Sit", "Sat", 1): `out:7: sentence 2 differs from that at gold:7: word 1 is "Sat"; expected "Sit"`,
		goldChunks + "down RP B-PRT\n":               "out:7: sentence 2 differs from that at gold:7: it has 2 words; expected 1",
		goldChunks + "\nGo VB B-VP\n":                "out:9: sentence 3 is missing from gold, which ends before it",
		strings.Split(goldChunks, "\n\n")[0]:         "gold:7: sentence 2 is missing from out, which ends before it",
		"Old JJ B-NP\nowls NNS\n":                    `out:1: word 2 of this sentence, "owls", has no chunk label: want O, B-TYPE or I-TYPE in the last column`,
	} {
		gold, predicted := spanInputs(goldChunks, text)
		if _, err := Compare(gold, predicted, 0); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
