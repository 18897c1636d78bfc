package dependencies

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

func TestWriteMakesAGrammarThatLoads(t *testing.T) {
	const sentence = "1\tthe\tthe\tDET\t_\t_\t2\tdet\t_\t_\n2\towl\towl\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
	var train []*treebank.Sentence
	for s, err := range treebank.All(strings.NewReader(strings.Repeat(sentence, 20)), dep.ReadOptions{}) {
		if err != nil {
			t.Fatal(err)
		}
		train = append(train, s)
	}
	g, err := Learn(train, Options{Retagged: train})
	if err != nil {
		t.Fatal(err)
	}
	if rules := g.Files()["grammar.dp"]; g.Rules() != 1 || !strings.Contains(rules, "\ndetL: Det Noun\n") {
		t.Errorf("learned %d rules:\n%s", g.Rules(), rules)
	}
	dir := filepath.Join(t.TempDir(), "new")
	if err := g.Write(dir); err != nil {
		t.Fatal(err)
	}
	if _, err := compiler.Load(filepath.Join(dir, "grammar.dp"), compiler.Options{}); err != nil {
		t.Error(err)
	}
}
