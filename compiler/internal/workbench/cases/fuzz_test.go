package cases

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deppc/deppc/compiler"
)

const fuzzGrammar = "SpecL: DT NOUN\n%\nCprepR: NOUN PRP NOUN\n%\n>: VERB PCLE\n%\nSubjL: NOUN VERB\nAgr: number\nAdd: subj:yes\n%\n"

// FuzzCases checks that any text is either refused at a line, or is a file that passes once updated.
func FuzzCases(f *testing.F) {
	g, err := compiler.LoadFS(fstest.MapFS{"g.dp": {Data: []byte(fuzzGrammar)}}, "g.dp", compiler.Options{})
	if err != nil {
		f.Fatal(err)
	}
	for _, seed := range []string{
		"The/DT cats/cat/NOUN<number:P> sleep/VERB .\n  SpecL cats The\n  ! SubjL sleep cats\n  ...\n",
		"the/DT lid/NOUN of/PRP the/DT pot/NOUN\n# note\n  det pot the#1\n",
		"New\\ York/NOUN took/VERB #/PCLE\n  = took lemma:x subj:\n",
		"the/DT\u00a010\u00a0000/NOUN\n\u00a0SpecL\u00a010\u00a0000 the\n",
		"\x9b/NOUN 0/VERB",
		"  SpecL a b\ncats/NUON\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("x.cases", Header+"\n"+text, nil)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "x.cases:") {
				t.Fatalf("no place in %q", err)
			}
			return
		}
		file.Run(g.Parser())
		updated := file.Updated()
		again, err := Parse("x.cases", updated, nil)
		if err != nil {
			t.Fatalf("%v, in %q", err, updated)
		}
		if failed, _ := again.Run(g.Parser()); failed > 0 || len(again.Cases) != len(file.Cases) {
			t.Fatalf("%q still fails:\n%s", updated, again.Diff())
		}
	})
}
