package tagger

import (
	"bytes"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/taggerfile"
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

// The tokeniser asks this, so otherwise its cuts would depend on which text a worker had been given before.
func TestAWordsCountIsTheSameOnceItHasBeenMet(t *testing.T) {
	const more = "1\tcafé\tcafé\tNOUN\t_\tNumber=Sing\t0\troot\t_\t_\n\n"
	data, err := Learn(Sources{
		Treebanks:  texts("toy", readFile(t, "testdata/toy.conllu")+more),
		Morphology: texts("morphology", readFile(t, "testdata/toy.morphology")), Raw: texts("raw", strings.Repeat("The café sings.\n", 10)),
	})
	if err != nil {
		t.Fatal(err)
	}
	models, err := taggerfile.Decode("new", string(data))
	if err != nil {
		t.Fatal(err)
	}
	w := models.Tag.NewWorker()
	for form, want := range map[string]int32{"café": 1, "cafe": 0} {
		before := w.TimesSeen(form)
		if w.Word(form); before != want || w.TimesSeen(form) != want {
			t.Errorf("%s was seen %d times, and then %d; want %d", form, before, w.TimesSeen(form), want)
		}
	}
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
