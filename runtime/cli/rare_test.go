package cli_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/cli"
	"github.com/deppc/deppc/runtime/dep"
)

// fullCache is more distinct words than a tagger's worker remembers.
const fullCache = 40_000

// rareWords returns raw text with so many invented words, numbered from first on, which all differ.
func rareWords(first, count int) string {
	var text strings.Builder
	for i := range count {
		word := fmt.Sprint(first + i)
		text.WriteString(strings.Map(func(digit rune) rune { return digit - '0' + 'k' }, word))
		text.WriteString([...]string{" ", "ly ", "ed ", " ", "ing ", "al.\n\n"}[i%6])
	}
	return text.String()
}

func runRaw(t *testing.T, parser *dep.Parser, text string, output io.Writer) {
	t.Helper()
	var stderr strings.Builder
	program := cli.Program{Parser: parser, Stdin: strings.NewReader(text), Stdout: output, Stderr: &stderr}
	if status := program.Run([]string{"--to", "conllu", "--jobs", "1"}); status != 0 {
		t.Fatalf("status %d: %s", status, &stderr)
	}
}

// A run reuses the storage of the words that it forgets. A Reader, whose sentences may be parsed at any time, must not.
func TestAForgottenWordLeavesNoTrace(t *testing.T) {
	const prose = "She gave him the book that we had wanted to read, because it was not as long as his.\n\n"
	text := rareWords(0, fullCache) + prose + rareWords(fullCache, fullCache)
	var kept []*dep.Sentence
	for s, err := range dep.NewReader(strings.NewReader(text), dep.ReadOptions{Name: "<stdin>", Tagger: en.Tagger()}).All() {
		if err != nil {
			t.Fatal(err)
		}
		kept = append(kept, s)
	}
	var late, atOnce strings.Builder
	writer, err := dep.NewWriter(&late, "conllu")
	for i := 0; i < len(kept) && err == nil; i++ {
		en.Parser.Parse(kept[i])
		err = writer.Write(kept[i])
	}
	if err != nil || writer.Flush() != nil {
		t.Fatal("the sentences were not written:", err)
	}
	runRaw(t, en.Parser.WithTagger(en.Tagger()), text, &atOnce)
	if atOnce.String() != late.String() {
		t.Error("sentences that are parsed at once differ from those that are kept and parsed later")
	}
}

func TestARareWordCostsLittleButItsText(t *testing.T) {
	const more = 10_000
	parser := en.Parser.WithTagger(en.Tagger())
	allocations := func(words int) float64 {
		text := rareWords(0, words)
		return testing.AllocsPerRun(1, func() { runRaw(t, parser, text, io.Discard) })
	}
	if each := (allocations(fullCache+more) - allocations(fullCache)) / more; each > 2 {
		t.Errorf("a new word costs %.1f allocations; want at most those of its form and its lemma", each)
	}
}
