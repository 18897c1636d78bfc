package score

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
)

// shownConfusions is how many kinds of error a report lists.
const shownConfusions = 15

// A layerScore is one row of the table of what comes before the trees.
type layerScore struct {
	name string
	agreement
}

func (d *Dependencies) layerScores() []layerScore {
	l := d.layers
	if l == nil {
		return nil
	}
	return []layerScore{
		{"tokens", l.tokens}, {"sentences", l.sentences}, {"words", l.words},
		{"upos", d.ofWords(l.upos)}, {"feats", d.ofWords(l.feats)}, {"lemmas", d.ofWords(l.lemmas)},
	}
}

// String returns the report for people: the totals, a table of relations and the commonest confusions.
func (d *Dependencies) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "sentences  %d\nwords      %d\n", d.Sentences, d.Words)
	hasTrees := d.layers == nil || !d.layers.noTrees
	if hasTrees {
		fmt.Fprintf(&b, "uas        %.2f\nlas        %.2f\n", d.UAS(), d.LAS())
	}
	for i, s := range d.layerScores() {
		if i == 0 {
			fmt.Fprintf(&b, "\n%-12s %9s %7s %7s\n", "layer", "precision", "recall", "f1")
		}
		fmt.Fprintf(&b, "%-12s %9.2f %7.2f %7.2f\n", s.name, percentOf(s.correct, s.predicted), percentOf(s.correct, s.gold), s.f1())
	}
	if !hasTrees {
		return b.String()
	}
	fmt.Fprintf(&b, "\n%-12s %7s %9s %7s %9s %7s %7s\n", "relation", "gold", "predicted", "correct", "precision", "recall", "f1")
	for _, r := range d.Relations() {
		fmt.Fprintf(&b, "%-12s %7d %9d %7d %9.2f %7.2f %7.2f\n", r.Label, r.Gold, r.Predicted, r.Correct, r.Precision(), r.Recall(), r.F1())
	}
	for i, c := range d.Confusions(shownConfusions) {
		if i == 0 {
			fmt.Fprintf(&b, "\n%-12s %-12s %-5s %7s\n", "gold", "predicted", "head", "errors")
		}
		fmt.Fprintf(&b, "%-12s %-12s %-5s %7d\n", c.Gold, c.Predicted, c.head(), c.Count)
	}
	return b.String()
}

// MarshalJSON returns the report for programs, with percentages to two decimals.
func (d *Dependencies) MarshalJSON() ([]byte, error) {
	type relation struct {
		Gold      int     `json:"gold"`
		Predicted int     `json:"predicted"`
		Correct   int     `json:"correct"`
		Precision float64 `json:"precision"`
		Recall    float64 `json:"recall"`
		F1        float64 `json:"f1"`
	}
	relations := map[string]relation{}
	for _, r := range d.Relations() {
		relations[r.Label] = relation{r.Gold, r.Predicted, r.Correct, twoDecimals(r.Precision()), twoDecimals(r.Recall()), twoDecimals(r.F1())}
	}
	f1 := map[string]float64{}
	for _, s := range d.layerScores() {
		f1[s.name] = twoDecimals(s.f1())
	}
	return json.Marshal(struct {
		Sentences  int                 `json:"sentences"`
		Words      int                 `json:"words"`
		UAS        float64             `json:"uas"`
		LAS        float64             `json:"las"`
		F1         map[string]float64  `json:"f1,omitempty"`
		Relations  map[string]relation `json:"relations"`
		Confusions []Confusion         `json:"confusions"`
	}{d.Sentences, d.Words, twoDecimals(d.UAS()), twoDecimals(d.LAS()), f1, relations, d.Confusions(shownConfusions)})
}

func twoDecimals(x float64) float64 { return math.Round(100*x) / 100 }
