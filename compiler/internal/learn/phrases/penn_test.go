package phrases

import (
	"bufio"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/dep"
)

// A tree is what a sentence holds, in a form that can be compared.
type tree struct {
	Words   []string
	Phrases []Phrase
	Line    int
}

func readAll(text string) (trees []tree, err error) {
	for s, err := range Read(strings.NewReader(text), dep.ReadOptions{Name: "f", Format: TreeFormat}, func(...string) {}) {
		if err != nil {
			return nil, err
		}
		next := tree{Phrases: s.Phrases, Line: s.Line()}
		for w := range s.Words() {
			next.Words = append(next.Words, Leaf(w.InputTag(), w.Token()))
		}
		trees = append(trees, next)
	}
	return trees, nil
}

const twoTrees = "( (S (NP-SBJ-1 (-NONE- *))\n  (VP (VB Sit) (ADVP=2 (RB here)))))\n\n(UH Oh)"

func TestReadDropsNullElements(t *testing.T) {
	got, err := readAll(twoTrees)
	want := []tree{
		{
			Words:   []string{"(VB Sit)", "(RB here)"},
			Phrases: []Phrase{{Span{0, 2}, "", 0}, {Span{0, 2}, "S", 1}, {Span{0, 2}, "VP", 2}, {Span{1, 2}, "ADVP=2", 3}},
			Line:    1,
		},
		{Words: []string{"(UH Oh)"}, Phrases: []Phrase{}, Line: 4},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Fatal(err, diff)
	}
	if got := got[0].Phrases[3].Type(); got != "ADVP" {
		t.Errorf("Type() = %s", got)
	}
}

func TestReadErrors(t *testing.T) {
	for text, want := range map[string]string{
		"(S (NN a))\n(S (NP (NN b)\n\n":  "f:2: this tree is never closed: it lacks 2 closing brackets",
		"(S (NN a))\n)":                  `f:2: ")" is outside any tree`,
		"(S\n(NP the dog))":              `f:2: "dog" has no tag of its own: a word is written (TAG word)`,
		"(S the (NN dog))":               `f:1: "the" has no tag of its own: a word is written (TAG word)`,
		"(S (NN dog) barks)":             `f:1: "barks" has no tag of its own: a word is written (TAG word)`,
		"(S (NN))":                       "f:1: (NN) holds no word: a word is written (TAG word)",
		"(S (-NONE- *))":                 "f:1: this tree has no words",
		strings.Repeat("(", 5*maxNodes):  "f:1: this tree has over 100000 nodes: is a closing bracket missing?",
		strings.Repeat("a", 2*maxAtom+1): "f:1: a word is over 65536 bytes long",
	} {
		if _, err := readAll(text); err == nil || err.Error() != want {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestStarts(t *testing.T) {
	for head, want := range map[string]bool{
		"(ROOT\n  (S": true, "\n( (S (NP": true, "((S(NP": true, "(UH Oh)": true,
		"( ( O\nsee VB B-VP": false, "(\t(\t(\n": false, "(/-LRB- see/VB": false, "( ( Fpa 1\n( ( Fpa": false,
		"(a) LS B-LST\n": false, "The DT B-NP": false, "": false,
	} {
		if got := StartsTree(bufio.NewReader(strings.NewReader(head))); got != want {
			t.Errorf("Starts(%q) = %v", head, got)
		}
	}
}

func TestLeavesAreEscaped(t *testing.T) {
	if got, want := Leaf("(", "(")+Leaf("CD", "1 000"), "(-LRB- -LRB-)(CD 1_000)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzTreesAreSound(f *testing.F) {
	f.Add(twoTrees)
	f.Fuzz(func(t *testing.T, text string) {
		trees, _ := readAll(text)
		for _, tree := range trees {
			for _, p := range tree.Phrases {
				if p.Start >= p.End || p.End > len(tree.Words) {
					t.Errorf("%v is no phrase of %v", p, tree.Words)
				}
			}
			if again, err := readAll(Open("X") + strings.Join(tree.Words, " ") + ")"); err != nil || !slices.Equal(again[0].Words, tree.Words) {
				t.Errorf("%v came back as %v (%v)", tree.Words, again, err)
			}
		}
	})
}
