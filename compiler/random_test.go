package compiler_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler"
)

var (
	seed         = flag.Uint64("seed", 1, "seed of the random grammars")
	grammarCount = flag.Int("grammars", 60, "how many random grammars to compile")
)

// TestCompiledEqualsInterpreted compares arcs, final features, warnings and traces.
func TestCompiledEqualsInterpreted(t *testing.T) {
	t.Parallel()
	r := randomWriter{rand.New(rand.NewPCG(*seed, 0))}
	var sources []string
	var grammars []*compiler.Grammar
	for range *grammarCount {
		files := map[string]string{"grammar.dp": r.grammar(), "dependencies.conf": randomRelations(),
			"tagset.conf": randomShortcuts, "lexical_classes.conf": "$Early = a b é\n$Late = $Early c d\n$None =\n"}
		options := compiler.Options{SinglePass: r.IntN(8) == 0, KeepDependents: r.IntN(15) == 0}
		sources, grammars = append(sources, files["grammar.dp"]), append(grammars, mustLoad(t, files, options))
	}
	arcs := 0
	for i, compiled := range compileAll(t, grammars) {
		input := r.corpus()
		for _, args := range [][]string{{"-a"}, {"-fa"}, {"--to", "json", "--trace"}} {
			want, got := interpreted(grammars[i])(input, args...), compiled(input, args...)
			if want != got || want.Status != 0 {
				t.Fatalf("seed %d, grammar %d, %v:\n%s\n(-interpreted +compiled):\n%.4000s", *seed, i, args, sources[i], cmp.Diff(want, got))
			}
			arcs += strings.Count(want.Stdout, "\nHEAD::")
		}
	}
	if arcs < 200**grammarCount {
		t.Errorf("the random grammars made only %d arcs: too few to tell anything", arcs)
	}
}

// A randomWriter uses few tags and values, so that most rules fire.
type randomWriter struct{ *rand.Rand }

func (r randomWriter) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

const randomShortcuts = "X [A-Z]+\nNOMINAL NOUN|VERB<mark:yes>\nWIDE NOMINAL|Fc\n"

var randomTypes = []string{
	"HeadDep", "DepHead", "HeadDep", "DepHead", "Head", "HeadDep_lex", "DepHead_lex", "HeadRelDep", "DepRelHead",
	"RelDepHead", "RelHeadDep", "DepHeadRel", "HeadDepRel", "HeadRelDep_lex",
}

func randomRelations() (text string) {
	for _, name := range randomTypes {
		text += name + " " + name + "\n"
	}
	return text
}

func (r randomWriter) grammar() string {
	var text strings.Builder
	for range 1 + r.IntN(7) {
		if r.IntN(25) == 0 { // generated code handles rules in sets of 64
			text.WriteString(strings.Repeat("Head: DATE\n%\n", 60+r.IntN(5)))
		}
		for r.IntN(4) == 0 {
			text.WriteString(r.step() + "NEXT\n")
		}
		text.WriteString(r.step() + r.pick("", "", "", "Recursivity: 3\n") + r.pick("", "", "", "", "", "NoUniq\n", "Remove\n") + "%\n")
	}
	return text.String()
}

func (r randomWriter) step() string {
	kind := r.pick(randomTypes...)
	text := kind + ":"
	for range strings.Count(kind, "Head") + strings.Count(kind, "Dep") + strings.Count(kind, "Rel") {
		text += r.context() + " " + r.test()
	}
	text += r.context() + "\n"
	if kind != "Head" {
		text += r.pick("", "", "", "", "", "", "Agreement: number\n", "Agr: genre, mark\n", "Agr: lemma\n", "Agr: tag\n") + r.pick("", "", "", "Inherit: number, mark\n", "Inherit: lemma\n", "Inherit: tag\n")
	}
	for r.IntN(3) == 0 {
		text += r.pick("Add: mark:yes", "Add: mark:no, number:P", "Declare: mark:no", "Declare: mark:=lemma", "Corr: tag:NOUN, number:S",
			"Corr: tag:DET", "Add: tag:VERB", "Corr: lemma:=token", "Corr: lemma:a", "Add: token:=number", "Corr: tag:=mark",
			"Corr: number:=pos", "Corr: mark:=tag") + "\n"
	}
	return text
}

func (r randomWriter) context() (text string) {
	for r.IntN(5) < 2 {
		text += strings.ReplaceAll(r.pick(" [T]", " [T]?", " [T]?", " [T]*", " [T]*", " [T]*", " [T]+", " -[T]", " --[T]"), "T", r.test())
	}
	if r.IntN(40) == 0 {
		text += " ^"
	}
	return text
}

func (r randomWriter) test() string {
	text := r.pick("NOUN", "NOUN", "VERB", "VERB", "DT", "DET", "X", "X", "NOMINAL", "WIDE", "Fc", "SENT")
	if r.IntN(4) == 0 {
		text += r.pick("<number:S>", "<number:[^S]>", "<mark:yes>", "<mark:no|>", "<lemma:$Early>", "<lemma:$Late|$None&gender:M|F>",
			"<lemma:.*@.*>", "<lemma:a@b|b@a|a@a>", "<token:[A-C]|É>", "<(number:P)|(lemma:a)>", `<pos:\d*[05]>`, "<lemma:$None>")
	}
	if r.IntN(3) == 0 {
		text += "|" + r.test()
	}
	return text
}

// corpus has sentences on both sides of each block's edge, and long runs of one tag to carry across them.
func (r randomWriter) corpus() string {
	var text strings.Builder
	for _, length := range []int{0, 1, 2, 3, 5, 8, 8, 13, 13, 30, 60, 61, 62, 63, 64, 65, 124, 125, 126, 127, 129, 200, 260} {
		tag, sticky := "NOUN", r.IntN(3)*45
		for range length {
			if r.IntN(100) >= sticky {
				tag = r.pick("NOUN", "NOUN", "VERB", "VERB", "DT", "DET", "Fc")
			}
			lemma := r.pick("a", "a", "b", "c", "e", "é", "e\u0301")
			fmt.Fprintf(&text, "%s\t%slemma:%s|%stag:%s|\n", strings.ToUpper(lemma), r.pick("", "gender:M|", "gender:F|"), lemma,
				r.pick("number:S|", "number:P|", "number:0|", ""), tag)
		}
		text.WriteString(".\tlemma:.|tag:SENT|\n")
	}
	return text.String()
}
