package revisions

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

const base = "SpecL: DT NOUN\n%\nSubjL: NOUN VERB\n%\nDobjR: VERB NOUN\n%\nAdjnR: X X\n%\n"

// randomTreebank repeats a few random trees, so that some of the base's mistakes are worth a rule.
func randomTreebank(random *rand.Rand) string {
	tags := []string{"DET", "NOUN", "VERB", "ADV", "PUNCT"}
	labels := []string{"det", "nsubj", "obj", "obl", "conj"}
	var b strings.Builder
	for range 1 + random.IntN(6) {
		order := random.Perm(2 + random.IntN(5))
		lines := make([]string, len(order))
		for i, word := range order {
			head, label := 0, "root"
			if i > 0 {
				head, label = order[random.IntN(i)]+1, labels[random.IntN(len(labels))]
			}
			lemma := fmt.Sprint("w", random.IntN(4))
			lines[word] = fmt.Sprintf("%d\t%s\t%[2]s\t%s\t_\t_\t%d\t%s\t_\t_\n", word+1, lemma, tags[random.IntN(len(tags))], head, label)
		}
		b.WriteString(strings.Repeat(strings.Join(lines, "")+"\n", 5+random.IntN(15)))
	}
	return b.String()
}

func parseWith(t *testing.T, grammar, conllu string) (*load.Result, []*treebank.Sentence) {
	t.Helper()
	g, err := dpfile.Files{dpfile.Main: grammar}.Load(check.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, grammar)
	}
	var sentences []*treebank.Sentence
	for s, err := range treebank.All(strings.NewReader(conllu), dep.ReadOptions{}) {
		if err != nil {
			t.Fatal(err)
		}
		sentences = append(sentences, s)
	}
	return g, sentences
}

func TestWrittenRulesGainWhatTheLearnerMeasured(t *testing.T) {
	random, gained := rand.New(rand.NewPCG(15, 5)), 0
	for range 60 {
		conllu := randomTreebank(random)
		g, sentences := parseWith(t, base, conllu)
		task := Task{Grammar: g, Train: sentences, MaxRules: 8, Log: io.Discard}
		rules := task.Learn()
		text := task.Text(rules, "A test.")
		before, after := task.Measure(rules, sentences)
		revised, _ := parseWith(t, base+text, conllu)
		if got, _ := (Task{Grammar: revised}).Measure(nil, sentences); got.Labels != after.Labels || got.Labels < before.Labels+len(rules) {
			t.Fatalf("%d words are right, and the learner measured %+v, with\n%s\non\n%s", got.Labels, after, text, conllu)
		}
		cores := runtime.GOMAXPROCS(1)
		again := task.Text(task.Learn(), "A test.")
		runtime.GOMAXPROCS(cores)
		if again != text {
			t.Fatalf("the same task gave\n%s\nand, on one core,\n%s", text, again)
		}
		gained += after.Labels - before.Labels
	}
	if gained == 0 {
		t.Error("no rule was learned")
	}
}

func TestARuleMayMendOnlyRoots(t *testing.T) {
	// The first word is the root, but making it so leaves the others wrong.
	conllu := "1\tdogs\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n" +
		"2\tbark\tbark\tVERB\t_\t_\t3\tamod\t_\t_\n" +
		"3\tloud\tloud\tADV\t_\t_\t1\tacl\t_\t_\n\n"
	g, sentences := parseWith(t, base, conllu)
	s := Task{Grammar: g}.parse(sentences)[0]
	promoted := &trial{revised: map[*sentence][]dep.Node{s: {{Head: noHead, Label: "root"}, {Head: 0, Label: "dep"}, s.tree[2]}}}
	if got, want := promoted.example(), `root -> "dog"`; got != want {
		t.Errorf("the example is %s; want %s", got, want)
	}
}
