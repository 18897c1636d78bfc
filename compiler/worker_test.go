package compiler_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/runtime/core"
)

// A memoWorker gives each word the memo of its token and lemma, as a tagger does.
type memoWorker struct {
	core.Worker
	memos map[[2]string]*atomic.Value
}

func (w memoWorker) Parse(s *core.Sentence) {
	for i := range s.Rows {
		word := &s.Rows[i]
		key := [2]string{strings.Clone(word.Token), strings.Clone(word.Lemma)}
		if w.memos[key] == nil {
			w.memos[key] = new(atomic.Value)
		}
		word.TextMemo = w.memos[key]
	}
	w.Worker.Parse(s)
}

// The grammars use the same memos in turn, so each finds there what another has left.
func TestTextMemosChangeNoResult(t *testing.T) {
	t.Parallel()
	r := randomWriter{rand.New(rand.NewPCG(*seed, 3))}
	memos := map[[2]string]*atomic.Value{}
	for range *grammarCount {
		g := r.load(t, r.grammar()+r.treeRules())
		parser := core.NewParser(func() core.Worker { return memoWorker{direct.NewWorker(g.IR()), memos} })
		g.compare(t, inProcess(parser), r.corpus(3, 8, 13, 13), []string{"-fa", "--jobs", "1"})
	}
	for key, memo := range memos {
		if memo.Load() == nil {
			t.Errorf("the memo of %q was not used", key)
		}
	}
}

// Each word takes a dozen states of its own, which with these many features are more than a worker
// keeps. Their capitals make them part of states. So it starts afresh within the first sentence, and again before the next.
func TestWorkerThatForgetsItsStatesGivesTheSameResult(t *testing.T) {
	t.Parallel()
	var rules strings.Builder
	for i := range 300 {
		fmt.Fprintf(&rules, "Single: DATE\nAdd: Unused%d:yes\n%%\n", i)
	}
	for i := range 12 {
		fmt.Fprintf(&rules, "Single: NOUN|VERB\nCorr: Place%d:=pos\nRecursivity: 1\n%%\n", i)
	}
	rules.WriteString("SubjL: NOUN<Place3:.*0> VERB<Place11:.*1>\nInherit: number\n%\n")
	g := randomGrammar{mustLoad(t, map[string]string{"grammar.dp": rules.String()}, compiler.Options{}), "of places"}
	input := randomWriter{rand.New(rand.NewPCG(1, 4))}.corpus(3000, 3000, 20)
	if printed := g.compare(t, atOnce(g.Grammar), input, []string{"-c"}, []string{"-a"}); strings.Count(printed, "(SubjL") < 5 {
		t.Error("the last rule made too few arcs to tell anything")
	}
}

// A worker forgets its states after 400,000 words, and reuses their storage.
func TestAnOldWorkerGivesTheSameResult(t *testing.T) {
	t.Parallel()
	rules := "AdjnL: ADJ NOUN\nAdd: described:yes\n%\nSubjL: NOUN<described:yes> VERB\nInherit: number\n%\n"
	run := atOnce(mustLoad(t, map[string]string{"grammar.dp": rules}, compiler.Options{}))
	const text, copies = "old/JJ boats/NNS leak/VBP ./.\nrain/NN falls/VBZ ./.\n", 60_000
	once := run(text, "-a", "--jobs", "1").Stdout
	if !strings.Contains(once, "(SubjL") || run(strings.Repeat(text, copies), "-a", "--jobs", "1").Stdout != strings.Repeat(once, copies) {
		t.Errorf("want each copy to be parsed as the first, with a subject:\n%s", once)
	}
}

func TestStopEndsAnAnalysis(t *testing.T) {
	g := mustLoad(t, map[string]string{"grammar.dp": "AdjnL: ADJ NOUN\nRecursivity: 9\n%\nTree: n --> a\nLabel: a x\n%\n"}, compiler.Options{})
	worker, asked := direct.NewWorker(g.IR()), 0
	worker.Stop = func() bool {
		asked++
		return asked > 2
	}
	got := inProcess(core.NewParser(func() core.Worker { return worker }))("a/JJ b/JJ c/JJ d/JJ e/NN\n", "-a", "--jobs", "1")
	if strings.Count(got.Stdout, "(AdjnL") != 2 || strings.Contains(got.Stdout, "(x") {
		t.Errorf("want two arcs and no revision, got %+v", got)
	}
}
