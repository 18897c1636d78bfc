package score

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
)

// shownConfusions is how many kinds of error a report lists.
const shownConfusions = 15

// String returns the report for people: the totals, a table of relations and the commonest confusions.
func (d *Dependencies) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "sentences  %d\nwords      %d\nuas        %.2f\nlas        %.2f\n", d.Sentences, d.Words, d.UAS(), d.LAS())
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
	return json.Marshal(struct {
		Sentences  int                 `json:"sentences"`
		Words      int                 `json:"words"`
		UAS        float64             `json:"uas"`
		LAS        float64             `json:"las"`
		Relations  map[string]relation `json:"relations"`
		Confusions []Confusion         `json:"confusions"`
	}{d.Sentences, d.Words, twoDecimals(d.UAS()), twoDecimals(d.LAS()), relations, d.Confusions(shownConfusions)})
}

func twoDecimals(x float64) float64 { return math.Round(100*x) / 100 }
