package score

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/tally"
)

// Spans counts how chunks or brackets agree with annotated ones.
type Spans struct {
	Sentences, Words int
	total            tally.Counts
	byType           map[string]*tally.Counts // nil for brackets, which have no labels
	rightLabels      int                      // words with the right chunk label
}

// Precision returns the percentage of the predicted spans that are correct.
func (s *Spans) Precision() float64 { return s.total.Precision() }

// Recall returns the percentage of the annotated spans that were found.
func (s *Spans) Recall() float64 { return s.total.Recall() }

// F1 returns the harmonic mean of precision and recall.
func (s *Spans) F1() float64 { return s.total.F1() }

// String returns the report for people: the totals and, for chunks, a table of their types.
func (s *Spans) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "sentences  %d\nwords      %d\ngold       %d\npredicted  %d\ncorrect    %d\n",
		s.Sentences, s.Words, s.total.Gold, s.total.Predicted, s.total.Correct)
	fmt.Fprintf(&b, "precision  %.2f\nrecall     %.2f\nf1         %.2f\n", s.Precision(), s.Recall(), s.F1())
	if s.byType == nil {
		return b.String()
	}
	fmt.Fprintf(&b, "accuracy   %.2f\n", percentOf(s.rightLabels, s.Words))
	fmt.Fprintf(&b, "\n%-12s %7s %9s %7s %9s %7s %7s\n", "chunk", "gold", "predicted", "correct", "precision", "recall", "f1")
	for _, name := range slices.Sorted(maps.Keys(s.byType)) {
		c := s.byType[name]
		fmt.Fprintf(&b, "%-12s %7d %9d %7d %9.2f %7.2f %7.2f\n", name, c.Gold, c.Predicted, c.Correct, c.Precision(), c.Recall(), c.F1())
	}
	return b.String()
}

type spanCounts struct {
	Gold      int     `json:"gold"`
	Predicted int     `json:"predicted"`
	Correct   int     `json:"correct"`
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
}

func newSpanCounts(c tally.Counts) spanCounts {
	return spanCounts{c.Gold, c.Predicted, c.Correct, twoDecimals(c.Precision()), twoDecimals(c.Recall()), twoDecimals(c.F1())}
}

// MarshalJSON returns the report for programs, with percentages to two decimals.
func (s *Spans) MarshalJSON() ([]byte, error) {
	report := struct {
		Sentences int `json:"sentences"`
		Words     int `json:"words"`
		spanCounts
		Accuracy *float64              `json:"accuracy,omitempty"`
		Chunks   map[string]spanCounts `json:"chunks,omitempty"`
	}{Sentences: s.Sentences, Words: s.Words, spanCounts: newSpanCounts(s.total)}
	if s.byType != nil {
		report.Accuracy, report.Chunks = new(twoDecimals(percentOf(s.rightLabels, s.Words))), map[string]spanCounts{}
		for name, c := range s.byType {
			report.Chunks[name] = newSpanCounts(*c)
		}
	}
	return json.Marshal(report)
}
