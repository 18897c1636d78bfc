package chunks

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

// VBZ JJ is a verb group once, by a slip of the tagger. With every tense behind it, it does harm.
func TestRulesArePrunedAgainOverClasses(t *testing.T) {
	train := corpus(t, append(times(3, "[NP the/DT doors/NNS ] [VP were/VBD ] [ADJP red/JJ ]"),
		"[NP a/DT door/NN ] [VP is/VBZ shut/JJ ]")...)
	r := learn(t, train, Options{})
	want := []string{"NP -> DT NNS", "VP -> VBD", "ADJP -> JJ", "NP -> DT NN", "VP -> VBZ JJ"}
	if diff := cmp.Diff(want, ruleTexts(r)); diff != "" {
		t.Fatal(diff)
	}
	want = []string{"NP -> det noun", "VP -> verb", "ADJP -> adj"}
	if diff := cmp.Diff(want, ruleTexts(&Rules{rules: r.overClasses(train)})); diff != "" {
		t.Error(diff)
	}
}
