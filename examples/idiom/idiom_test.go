package main

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/cli"
)

func TestPrintsThePapersTriplets(t *testing.T) {
	var out strings.Builder
	program := cli.Program{Parser: Parser, Stdout: &out, Stderr: &out}
	if status := program.Run([]string{"input.txt"}); status != 0 {
		t.Fatalf("status %d: %s", status, &out)
	}
	_, triplets, _ := strings.Cut(out.String(), "\n")
	want := `(AdjnR;tomar@en@cuenta_VERB_0;hoy_ADV_1)
(SpecL;decisión_NOUN_3;tu_DT_2)
(DobjR;tomar@en@cuenta_VERB_0;decisión_NOUN_3)
(ComplR_lex;tomar_VERB_0;en_PRP_4)
(TermR_lex;en_PRP_4;cuenta_NOUN_5)
---
`
	if diff := cmp.Diff(want, triplets); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
