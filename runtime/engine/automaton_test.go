package engine

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func checkAutomaton(t *testing.T, expressions, texts []string) (matches int) {
	var a automaton
	var references []*regexp.Regexp
	for i, expression := range expressions {
		anchored := "^(?:" + expression + ")$"
		references = append(references, regexp.MustCompile(anchored))
		a.patterns = append(a.patterns, pattern{compilePattern(anchored), &atomSet{atoms: []int32{int32(i)}}})
	}
	for _, text := range texts {
		got := a.find(text).atoms
		for i, reference := range references {
			if want := reference.MatchString(text); slices.Contains(got, int32(i)) != want {
				t.Fatalf("%s on %q: want %v", reference, text, want)
			}
		}
		if a.size > 2*maxAutomatonSize {
			t.Fatalf("the automaton has grown to %d", a.size)
		}
		matches += len(got)
	}
	return matches
}

func TestAutomatonMatchesAsRegexpDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var expression func(depth int) string
	expression = func(depth int) string {
		if depth == 0 {
			return pick("a", "b", "é", ".", "(?s:.)", "[^a]", `\pL`, `\W`, "(?i:É)", "(?i:a)", `\b`, `\B`, "^", "$", "(?m:^)", "(?m:$)", "", `[^\x00-\x{10FFFF}]`)
		}
		return "(" + expression(random.IntN(depth)) + pick("", "", "|") + expression(depth-1) + ")" + pick("", "", "*", "+", "?", "{2}", "*?")
	}
	matches := 0
	for range 200 {
		texts := make([]string, 60)
		for i := range texts {
			for range random.IntN(6) {
				texts[i] += pick("a", "a", "b", "A", "é", "É", "-", "\n", "\xff")
			}
		}
		matches += checkAutomaton(t, []string{expression(1), expression(2), expression(4)}, texts)
	}
	if matches < 1000 {
		t.Errorf("only %d texts matched: too few to tell anything", matches)
	}
}

// This pattern has a state for each way to spell the last 21 letters.
func TestAutomatonStaysSmall(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	texts := make([]string, 100)
	for i := range texts {
		var text strings.Builder
		for range 200 {
			text.WriteByte("ab"[random.IntN(2)])
		}
		texts[i] = text.String()
	}
	if checkAutomaton(t, []string{".*a.{20}"}, texts) == 0 {
		t.Error("no text matched")
	}
}
