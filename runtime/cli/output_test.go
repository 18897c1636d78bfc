package cli_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/core"
)

var update = flag.Bool("update", false, "rewrite the wanted CoNLL-U")

// chain hangs the second word on the first, by a relation that has no label.
type chain struct{}

func (chain) Parse(s *core.Sentence) {
	s.Begin(core.Spelling{})
	if s.Count > 1 {
		s.Link(&core.Rule{}, &core.Relation{Name: "NextR", Label: "NextR"}, 0, 1, core.None)
	}
}

func convert(t *testing.T, input, to string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	parser := core.NewParser(func() core.Worker { return chain{} })
	program := cli.Program{Parser: parser, Stdin: strings.NewReader(input), Stdout: &stdout, Stderr: &stderr}
	if program.Run([]string{"--to", to}) != 0 {
		t.Fatal(&stderr)
	}
	return stdout.String()
}

func TestCoNLLUIsValidFromAnyInput(t *testing.T) {
	const path = "testdata/conllu.txtar"
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(archive.Files, 2) {
		got := convert(t, string(pair[0].Data), "conllu")
		if *update {
			pair[1].Data = []byte(got)
		}
		if diff := cmp.Diff(string(pair[1].Data), got); diff != "" {
			t.Errorf("%s:\n%s", pair[0].Name, diff)
		}
		if diff := cmp.Diff(got, convert(t, got, "conllu")); diff != "" {
			t.Errorf("%s changes when it is read again:\n%s", pair[0].Name, diff)
		}
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestJSONKeepsIDsAndContractions(t *testing.T) {
	const conllu = `# newdoc id = cartas
# newpar
# sent_id = carta-12
# text = Viens au port.
1	Viens	venir	VERB	_	Mood=Imp|VerbForm=Fin	0	root	_	_
2-3	au	_	_	_	_	_	_	_	Note=x
2	à	à	ADP	_	_	1	dep	_	DepPattern=NextR
3	le	le	DET	_	Definite=Def	1	dep	_	_
4	port	port	NOUN	_	Gender=Masc	1	dep	_	SpaceAfter=No
5	.	.	PUNCT	_	_	1	dep	_	_

`
	json := convert(t, conllu, "json")
	if diff := cmp.Diff(conllu, convert(t, json, "conllu")); diff != "" {
		t.Errorf("through %s\n%s", json, diff)
	}
	if diff := cmp.Diff(json, convert(t, json, "json")); diff != "" {
		t.Error(diff)
	}
}
