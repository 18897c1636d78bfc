package dependencies

import (
	"slices"
	"testing"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/runtime/dep"
)

// authoredFiles needs several passes, invents a tag, keeps a dependent, and has its text in many files.
var authoredFiles = map[string]string{
	"grammar.dp":           "amodR: NOUN ADJ<lemma:$Colour>\nInclude: parts/nouns.dp\nMark: PRP<lemma:of>\nCorr: tag:GEN\n%\nkeptR: VERB CONJ\nNoUniq",
	"parts/nouns.dp":       "detL: DT NOUN",
	"parts/colours.txt":    "grey\nquiet\nsea green\n",
	"dependencies.conf":    "amodR HeadDep\ndetL DepHead\nkeptR HeadDep cc\nSection Head\nMark Head",
	"tagset.conf":          "GEN GEN\nNoun VERB\nAny2 ADJ",
	"lexical_classes.conf": "$Colour < parts/colours.txt",
}

func loadAuthored(t *testing.T, files map[string]string) *load.Result {
	t.Helper()
	g, err := load.Runnable(load.In(folderOf(files)), "grammar.dp", check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func baseOf(t *testing.T, files map[string]string) *Authored {
	t.Helper()
	return NewAuthored(loadAuthored(t, files), check.Options{})
}

func TestFromKeepsEveryAuthoredArc(t *testing.T) {
	g := mustLearn(t, toyTreebank(t, 1, 150, 0), Options{From: baseOf(t, authoredFiles)})
	test := toyTreebank(t, 2, 100, 0)
	if las := g.Score(test).LAS(); las < 95 {
		t.Errorf("the completed grammar scores %.2f, want 95", las)
	}
	alone, completed := loadAuthored(t, authoredFiles).Parser(), mustLoad(t, g.Files).Parser()
	for _, s := range test {
		alone.Parse(s.Sentence)
		own := slices.Collect(s.Arcs())
		completed.Parse(s.Sentence)
		all := slices.Collect(s.Arcs())
		for _, a := range own {
			if !slices.ContainsFunc(all, func(b dep.Arc) bool {
				return b.Relation == a.Relation && b.Head == a.Head && b.Dependent == a.Dependent
			}) {
				t.Fatalf("line %d: lost the arc %+v", s.Line(), a)
			}
		}
	}
}

func TestFromALearnedGrammar(t *testing.T) {
	train, test := toyTreebank(t, 1, 60, 0), toyTreebank(t, 2, 100, 0)
	g := mustLearn(t, train, Options{MaxRules: 2})
	for _, most := range []int{4, 20} {
		completed := mustLearn(t, train, Options{From: baseOf(t, g.Files), MaxRules: most})
		if before, after := g.Score(test).LAS(), completed.Score(test).LAS(); after <= before || completed.Rules > most {
			t.Errorf("%d more rules of at most %d took the score from %.2f to %.2f", completed.Rules, most, before, after)
		}
		g = completed
	}
}

func TestFromAGrammarThatLeavesNothing(t *testing.T) {
	files := map[string]string{"grammar.dp": "Single: X|PUNCT\nRemove\n%\n", "dependencies.conf": "Single Head\n"}
	if g := mustLearn(t, toyTreebank(t, 1, 20, 0), Options{From: baseOf(t, files)}); g.Rules != 0 {
		t.Errorf("learned %d rules for no words", g.Rules)
	}
}
