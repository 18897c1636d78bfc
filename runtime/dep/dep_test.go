package dep_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/dep"
)

const corpus = `The/DT old/JJ ferry/NN crosses/VBZ the/DT bay/NN at/IN dawn/NN ./.
She/PRP has/VBZ not/RB seen/VBN the/DT lighthouse/NN ,/, but/CC we/PRP have/VBP ./.
Gulls/NNS follow/VBP it/PRP because/IN of/IN the/DT fish/NN ./.
`

func readAll(t *testing.T, text string) []*dep.Sentence {
	var sentences []*dep.Sentence
	for s, err := range dep.NewReader(strings.NewReader(text), dep.ReadOptions{}).All() {
		if err != nil {
			t.Error(err)
			continue
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func arcsOf(sentences []*dep.Sentence) (arcs [][]dep.Arc) {
	for _, s := range sentences {
		en.Parser.Parse(s)
		arcs = append(arcs, slices.Collect(s.Arcs()))
	}
	return arcs
}

func TestGoroutinesShareAParser(t *testing.T) {
	want := arcsOf(readAll(t, corpus))
	if len(want) != 3 || len(want[0]) == 0 {
		t.Fatalf("parsed %v", want)
	}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			// Each round also parses sentences that are parsed already.
			sentences := readAll(t, corpus)
			for range 200 {
				if got := arcsOf(sentences); !slices.EqualFunc(want, got, slices.Equal) {
					t.Errorf("(-want +got):\n%s", cmp.Diff(want, got))
					return
				}
			}
		})
	}
	group.Wait()
}

func TestStreamedStringsMayBeKept(t *testing.T) {
	text := strings.Repeat(corpus, 1000) // several buffers long
	var kept, copied []string
	for s, err := range en.Parser.Stream(dep.NewReader(strings.NewReader(text), dep.ReadOptions{})) {
		if err != nil {
			t.Fatal(err)
		}
		for i := range s.Len() {
			lemma := s.Word(i).Lemma()
			kept, copied = append(kept, lemma), append(copied, strings.Clone(lemma))
		}
	}
	if len(kept) != len(strings.Fields(text)) || !slices.Equal(kept, copied) {
		t.Errorf("kept %d lemmas, and they changed or some are missing", len(kept))
	}
}

func TestAddRefusesWhatNoFormatCanHold(t *testing.T) {
	var s dep.Sentence
	for name, err := range map[string]error{
		"no token":       s.Add("", "a", "NOUN"),
		"no tag":         s.Add("a", "a", ""),
		"a tab":          s.Add("a\tb", "", "NOUN"),
		"a line end":     s.Add("a", "a\n", "NOUN"),
		"a second lemma": s.Add("a", "", "NOUN", dep.Feature{Name: "lemma", Value: "b"}),
		"a bar in a tag": s.Add("a", "", "NOUN|PRO"),
		"a bar":          s.Add("a", "", "NOUN", dep.Feature{Name: "type", Value: "C|P"}),
	} {
		if err == nil {
			t.Errorf("a word with %s was added", name)
		}
	}
	en.Parser.Parse(&s)
	if s.Len() != 0 || len(s.Tree()) != 0 {
		t.Errorf("the sentence has %d words", s.Len())
	}
}

func TestReadingGoesOnAfterABadSentence(t *testing.T) {
	var got []string
	options := dep.ReadOptions{Name: "in.txt", Format: "wordtag", Tagset: "penn"}
	for s, err := range dep.NewReader(strings.NewReader("one/CD\ntwo\nthree/CD\n"), options).All() {
		if err != nil {
			got = append(got, strings.Fields(err.Error())[0])
		} else {
			got = append(got, s.Word(0).Token())
		}
	}
	if diff := cmp.Diff([]string{"one", "in.txt:2:", "three"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestATaggersOwnTagGetsAWarning(t *testing.T) {
	var s dep.Sentence
	for _, tag := range []string{"DET", "JJ", "JJ", "NOUN"} {
		if err := s.Add("word", "", tag); err != nil {
			t.Fatal(err)
		}
	}
	en.Parser.Parse(&s)
	en.Parser.Parse(&s)
	if got := s.Warnings(); len(got) != 1 || !strings.HasPrefix(got[0], `"JJ" is not a common tag`) {
		t.Errorf("got the warnings %q", got)
	}
	s.Reset()
	if got := s.Warnings(); len(got) > 0 {
		t.Errorf("an empty sentence has the warnings %q", got)
	}
}
