package tagger

import (
	"bytes"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/dep"
)

// learnWithMorphology gives what testdata/v5.tagger was made from.
func learnWithMorphology(t *testing.T) []byte {
	t.Helper()
	const raw = "The wolf growls. The wolves growl. The wolf growled. The café sings.\n"
	data, err := Learn(Sources{
		Treebanks:  texts("toy", readFile(t, "testdata/toy.conllu")),
		Morphology: texts("morphology", readFile(t, "testdata/toy.morphology")), Raw: texts("raw", strings.Repeat(raw, 10)),
		Notices: texts("notice", "Made of toys."),
	})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestParadigmsAndRawTextTeachWords(t *testing.T) {
	data := learnWithMorphology(t)
	if !bytes.Equal(data, learnWithMorphology(t)) {
		t.Error("two runs differ")
	}
	learned := New("new", string(data))
	got := tagged("The wolves growled. The cafe sang. Bark-em.", dep.ReadOptions{Tagger: learned})
	for _, want := range []string{"wolves/wolf/NOUN/P growled/growl/VERB", "cafe/café/NOUN/S sang/sing/VERB", "Bark/bark/VERB em/em/PRON"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
	if learned.Notice() != "Made of toys." {
		t.Errorf("got the notice %q", learned.Notice())
	}
}
