// Package score compares a parser's output with an annotated corpus.
package score

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
)

// An Input is the text of a file to score, or to score against.
type Input struct {
	Name string
	io.Reader
}

// A Report prints itself for people. Programs get its fields as JSON.
type Report fmt.Stringer

// What a file may annotate.
const (
	dependencies = "dependencies"
	chunks       = "chunks"
	phraseTrees  = "phrase trees"
)

// Compare scores what the gold file annotates: dependencies, chunks or the brackets of phrase trees.
// If maxWords is not 0, longer sentences are left out.
func Compare(gold, predicted Input, maxWords int) (Report, error) {
	want, got := gold.recognise(), predicted.recognise()
	if want != "" && got != "" && want != got {
		return nil, fmt.Errorf("%s holds %s, but %s holds %s", gold.Name, want, predicted.Name, got)
	}
	// Where one file is of no known kind, the other's reader says what is wrong with it.
	if kind := cmp.Or(want, got); kind == chunks || kind == phraseTrees {
		return comparePhrases(gold, predicted, kind, maxWords)
	}
	return CompareDependencies(gold, predicted, maxWords)
}

// recognise goes by the first word, and leaves the whole text to be read.
func (in *Input) recognise() (kind string) {
	const preamble, conlluColumns = 1 << 16, 10 // there may be many comments before that word
	text := bufio.NewReaderSize(in.Reader, preamble)
	in.Reader = text
	head, _ := text.Peek(preamble) // the scorer meets the error again
	if phrases.StartsTree(text) {
		return phraseTrees
	}
	for line := range strings.Lines(string(head)) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || line[0] == '#' || line[0] == '<' || fields[0] == "-X-":
		case strings.Count(line, "\t") == conlluColumns-1:
			return dependencies
		case phrases.CheckLabel(fields[len(fields)-1]) == nil:
			return chunks
		default:
			return ""
		}
	}
	return ""
}

const missingSentence = "%s:%d: sentence %d is missing from %s, which ends before it"

func nothingScored(gold string, sentences, maxWords int) error {
	if sentences == 0 || maxWords == 0 {
		return fmt.Errorf("%s has no sentence to score", gold)
	}
	return fmt.Errorf("%s has no sentence of at most %d words", gold, maxWords)
}

// A percent has two decimals in JSON.
type percent float64

func (p percent) MarshalJSON() ([]byte, error) { return json.Marshal(math.Round(100*float64(p)) / 100) }

// scores are some counts, with the figures that follow from them.
type scores struct {
	tally.Counts
	Precision percent `json:"precision"`
	Recall    percent `json:"recall"`
	F1        percent `json:"f1"`
}

func scoresOf(c tally.Counts) scores {
	return scores{c, percent(c.Precision()), percent(c.Recall()), percent(c.F1())}
}

// A table has the scores of each label.
type table map[string]scores

func (t table) add(label string, gold, predicted, correct int) {
	c := t[label].Counts
	t[label] = scoresOf(tally.Counts{Gold: c.Gold + gold, Predicted: c.Predicted + predicted, Correct: c.Correct + correct})
}

func (t table) print(w io.Writer, heading string, labels []string) {
	fmt.Fprintf(w, "\n%-12s %7s %9s %7s %9s %7s %7s\n", heading, "gold", "predicted", "correct", "precision", "recall", "f1")
	for _, label := range labels {
		s := t[label]
		fmt.Fprintf(w, "%-12s %7d %9d %7d %9.2f %7.2f %7.2f\n", label, s.Gold, s.Predicted, s.Correct, s.Precision, s.Recall, s.F1)
	}
}

func oneIf(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
