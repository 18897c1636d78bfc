package core_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/deppc/deppc/runtime/core"
)

// A random tree with no crossing gets marks hung anywhere. Uncross must leave no crossing, and move nothing else.
func TestUncrossLeavesNoCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		isMark := append(rapid.SliceOfN(rapid.Bool(), 0, 20).Draw(t, "marks"), false)
		isMark = rapid.Permutation(isMark).Draw(t, "order")
		var s core.Sentence
		var words []int
		for i, mark := range isMark {
			if err := s.Add("w", "", "NOUN"); err != nil {
				t.Fatal(err)
			}
			if !mark {
				words = append(words, i)
			}
		}
		s.Begin(core.Spelling{})
		s.StartRevising()
		rule := new(core.Rule)
		var hang func(span []int, head int)
		hang = func(span []int, head int) {
			if len(span) > 0 {
				at := rapid.IntRange(0, len(span)-1).Draw(t, "head")
				s.Place(rule, span[at], head, "dep")
				hang(span[:at], span[at])
				hang(span[at+1:], span[at])
			}
		}
		hang(words, core.None)
		for i, mark := range isMark {
			if mark {
				s.Place(rule, i, rapid.SampledFrom(words).Draw(t, "mark's head"), "punct")
			}
		}
		before := s.Tree()
		s.Uncross(rule, "punct")
		s.FinishRevising()
		after := s.Tree()
		if hasCrossing(after) || !hasCrossing(before) && !slices.Equal(before, after) ||
			slices.ContainsFunc(words, func(word int) bool { return before[word] != after[word] }) {
			t.Fatalf("%v became %v", before, after)
		}
	})
}

func TestUncrossLeavesAMarkOnTheRoot(t *testing.T) {
	var s core.Sentence
	for token := range strings.FieldsSeq("Who you talking to ?") {
		if err := s.Add(token, "", "NOUN"); err != nil {
			t.Fatal(err)
		}
	}
	s.Begin(core.Spelling{})
	s.StartRevising()
	want := []core.Node{{Head: 2, Label: "obl"}, {Head: 2, Label: "nsubj"}, {Head: -1, Label: "root"}, {Head: 0, Label: "case"}, {Head: 2, Label: "punct"}}
	for word, n := range want {
		s.Place(nil, word, n.Head, n.Label)
	}
	if s.Uncross(nil, "punct"); !slices.Equal(s.Tree(), want) {
		t.Errorf("got %v", s.Tree())
	}
}

func hasCrossing(tree []core.Node) bool {
	for a, x := range tree {
		for b, y := range tree {
			if min(a, x.Head) < min(b, y.Head) && min(b, y.Head) < max(a, x.Head) && max(a, x.Head) < max(b, y.Head) {
				return true
			}
		}
	}
	return false
}

func TestCorrectChangesOnlyWhatIsPrinted(t *testing.T) {
	var s core.Sentence
	if err := s.Add("has", "have", "VERB", core.Feature{Name: "number", Value: "S"}); err != nil {
		t.Fatal(err)
	}
	s.Begin(core.Spelling{})
	s.Correct(0, "upos", "AUX")
	s.Correct(0, "ExtPos", "ADV")
	s.Correct(0, "Number", "Plur")
	if w := s.Word(0); w.UPOS() != "AUX" || w.Feats() != "ExtPos=ADV|Number=Plur" || w.Tag() != "VERB" {
		t.Errorf("got %s %s, with the tag %s", w.UPOS(), w.Feats(), w.Tag())
	}
	s.Unparse()
	if w := s.Word(0); w.UPOS() != "VERB" || w.Feats() != "Number=Sing" {
		t.Errorf("with no analysis, got %s %s", w.UPOS(), w.Feats())
	}
}
