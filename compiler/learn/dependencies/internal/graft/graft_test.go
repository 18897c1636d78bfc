package graft

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/encode"
)

func TestPhrasesKeepTheirRoles(t *testing.T) {
	word := func(lemma, tag string, head int, label string) corpus.Word {
		return corpus.Word{Lemma: lemma, Tag: tag, Head: head, Label: label}
	}
	sentences := []corpus.Sentence{
		{word("they", "PRO", 1, "nsubj"), word("see", "VERB", corpus.Root, "root"), word("us", "PRO", 1, "obj"), corpus.End},
		{word("we", "PRO", 2, "nsubj"), word("all", "DT", 0, "det"), word("sleep", "VERB", corpus.Root, "root"), word("!", "SENT", 2, "punct")},
	}
	e := encode.New(sentences, sentences)
	g := New(e.Vocabulary, []*cascade.Tree{e.Tree(sentences[0]), e.Tree(sentences[1])})
	got := map[string]bool{}
	for i := range 100 {
		var parts []string
		for _, w := range g.Vary(i % 2) {
			parts = append(parts, fmt.Sprint(sentences[w.Sentence][w.Index].Lemma, ":", w.Head))
		}
		got[strings.Join(parts, " ")] = true
	}
	want := []string{
		"they:1 see:-1 us:1 .:-2", "they:1 sleep:-1 !:1",
		"we:2 all:0 see:-1 us:2 .:-2", "we:2 all:0 sleep:-1 !:2",
	}
	if diff := cmp.Diff(want, slices.Sorted(maps.Keys(got))); diff != "" {
		t.Error(diff)
	}
}
