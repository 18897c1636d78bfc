package encode

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/dep"
)

func TestPhrasesKeepTheirRoles(t *testing.T) {
	word := func(lemma, tag string, head int, label string) Word {
		s := new(dep.Sentence)
		if err := s.Add(lemma, lemma, tag); err != nil {
			t.Fatal(err)
		}
		return Word{Word: s.Word(0), Head: head, Label: label}
	}
	sentences := [][]Word{
		{word("they", "PRO", 1, "nsubj"), word("see", "VERB", -1, "root"), word("us", "PRO", 1, "obj"), word(".", "SENT", Unscored, "")},
		{word("we", "PRO", 2, "nsubj"), word("all", "DT", 0, "det"), word("sleep", "VERB", -1, "root"), word("!", "SENT", 2, "punct")},
	}
	e := New(sentences, sentences)
	g, got := NewGrafter(e.Vocabulary, e.Trees(sentences)), map[string]bool{}
	for range 50 {
		for _, s := range g.Sentences(sentences) {
			var parts []string
			for _, w := range s {
				parts = append(parts, fmt.Sprint(w.Lemma(), ":", w.Head))
			}
			got[strings.Join(parts, " ")] = true
		}
	}
	want := []string{
		"they:1 see:-1 us:1 .:-2", "they:1 sleep:-1 !:1",
		"we:2 all:0 see:-1 us:2 .:-2", "we:2 all:0 sleep:-1 !:2",
	}
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(got))); diff != "" {
		t.Error(diff)
	}
}
