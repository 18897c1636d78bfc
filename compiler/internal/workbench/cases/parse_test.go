package cases

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deppc/deppc/compiler"
)

func TestANoBreakSpaceIsASpaceExceptInsideAToken(t *testing.T) {
	g, err := compiler.LoadFS(fstest.MapFS{"g.dp": {Data: []byte(fuzzGrammar)}}, "g.dp", compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	const text = "cases 1\n \n # A note.\nthe/DT 10~000/NOUN<number:P> fell/fall/VERB , the/DT 10~000/NOUN . \n" +
		"  SpecL 10~000#1 the#1\n  = 10~000#2 lemma:10~000 tag:NOUN \n  ! SubjL fell the#2\n  ...\n"
	for _, space := range []string{" ", "\u00a0", "\u202f", "\u00a0 "} {
		file, err := Parse("x.cases", strings.NewReplacer(" ", space, "~", "\u00a0").Replace(text), nil)
		if err != nil {
			t.Fatalf("%q: %v", space, err)
		}
		c, want := file.Cases[0], []string{"the", "10\u00a0000", "fell", ",", "the", "10\u00a0000", "."}
		if failed, _ := file.Run(g.Parser()); !slices.Equal(c.names.tokens, want) || len(c.wants) != 3 || failed > 0 {
			t.Errorf("%q: got the tokens %q, %d lines and\n%s", space, c.names.tokens, len(c.wants), file.Diff())
		}
	}
}
