package main

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/dep"
)

// found maps each noun to its contexts, with * for an occurrence.
type found map[string][]string

func contextsIn(t *table) found {
	f := found{}
	for noun, counts := range t.nouns {
		for _, context := range counts.contexts() {
			f[noun] = append(f[noun], slices.Repeat([]string{context.Value()}, int(counts[context]))...)
		}
	}
	return f
}

func read(t *testing.T, text string) *dep.Sentence {
	t.Helper()
	s := new(dep.Sentence)
	if err := dep.NewReader(strings.NewReader(text), dep.ReadOptions{Tagset: "penn"}).Read(s); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWindowsPassOverFunctionWords(t *testing.T) {
	s := read(t, "Today/RB Ana/NNP has/VBZ not/RB fed/VBN the/DT 2/CD Old/JJ Dog/NN ,/, which/WDT is/VBZ thin/JJ $/$")
	for kind, want := range map[string]found{
		inSentence: {"dog": {"*", "with ana", "with fed", "with old", "with thin", "with today"}},
		inWindow:   {"dog": {"*", "after fed", "after old", "before thin"}},
	} {
		counts := &table{method: method{contexts: kind}}
		counts.count(s)
		if diff := cmp.Diff(want, contextsIn(counts)); diff != "" {
			t.Errorf("%s:\n%s", kind, diff)
		}
	}
}

func TestAnEndlessSentenceGivesEachNounFewContexts(t *testing.T) {
	counts := &table{method: method{contexts: inSentence}}
	counts.count(read(t, strings.Repeat("old/JJ ", 500)+"dog/NN"+strings.Repeat(" old/JJ", 500)))
	if n := len(contextsIn(counts)["dog"]) - 1; n != 2*sentenceReach {
		t.Errorf("got %d contexts", n)
	}
}

func TestTree(t *testing.T) {
	for _, c := range []struct {
		tagged, arcs string // an arc is the head's index and the label
		want         found
	}{
		{
			"the/DT old/JJ dog/NN barks/VBZ at/IN cat/NN", "2/det 2/amod 3/nsubj -1/root 5/case 3/obl",
			found{"dog": {"<nsubj barks", ">amod old"}, "cat": {"<obl:at barks"}},
		},
		{
			"made/VBN of/IN oak/NN elm/NN or/CC from/IN ash/NN", "-1/root 2/case 0/obl 2/conj 6/cc 6/case 2/conj",
			found{
				"oak": {"<obl:of made", "and ash", "and elm"},
				"elm": {"<obl:of made", "and ash", "and oak"},
				"ash": {"<obl:from made", "and elm", "and oak"},
			},
		},
		{"lord/NN king/NN or/CC chief/NN", "-1/root 0/appos 3/cc 1/conj", found{"lord": {"and king"}, "king": {"and chief", "and lord"}, "chief": {"and king"}}},
		{"cat/NN and/CC dog/NN loose/NN", "-1/root 2/cc 0/conj 0/dep", found{"cat": {"and dog"}, "dog": {"and cat"}}},
	} {
		s := read(t, c.tagged)
		var words []word
		var tree []dep.Node
		for i, arc := range strings.Fields(c.arcs) {
			number, label, _ := strings.Cut(arc, "/")
			head, _ := strconv.Atoi(number)
			words, tree = append(words, classify(s.Word(i))), append(tree, dep.Node{Head: head, Label: label})
		}
		counts := new(table)
		counts.addArcs(words, tree)
		if diff := cmp.Diff(c.want, contextsIn(counts)); diff != "" {
			t.Errorf("%s:\n%s", c.tagged, diff)
		}
	}
}
