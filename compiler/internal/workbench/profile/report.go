package profile

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
)

// Report returns a table of the rules, then their mistakes, the dead rules and the totals. Its last line is not ended.
// The order "fired" puts the busiest rule first, and "wrong" the one with the most mistakes. Any other is the grammar's own.
func (p *Profile) Report(order string) string {
	rules := slices.Clone(p.rules)
	switch order {
	case "fired":
		slices.SortStableFunc(rules, func(a, b *rule) int { return b.fired - a.fired })
	case "wrong":
		slices.SortStableFunc(rules, func(a, b *rule) int { return b.wrong() - a.wrong() })
	}
	var table, mistakes, dead strings.Builder
	p.writeTable(&table, rules)
	for _, r := range rules {
		if len(r.mistakes) > 0 {
			fmt.Fprintf(&mistakes, "%s: %s\n%s", r.line, r.pattern(), r.mistakes)
		}
		if r.fired == 0 {
			fmt.Fprintf(&dead, "%s: %s\n", r.line, r.pattern())
		}
	}
	return table.String() + section("Mistakes, with the word in [ ] and the head that it got in { }:", mistakes.String()) +
		section("Dead rules:", dead.String()) + "\n" + p.totals()
}

func section(title, body string) string {
	if body == "" {
		return ""
	}
	return "\n" + title + "\n" + body
}

func (p *Profile) writeTable(out *strings.Builder, rules []*rule) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(place, pattern string, counts, scores [2]string, wrong string) {
		fmt.Fprintf(table, "%s\t%6s\t%7s\t", place, counts[0], counts[1])
		if p.hasTrees {
			fmt.Fprintf(table, "%6s\t%6s\t%5s\t", scores[0], scores[1], wrong)
		}
		fmt.Fprintln(table, pattern)
	}
	row("rule", "pattern", [2]string{"fired", "refused"}, [2]string{"head", "label"}, "wrong")
	for _, r := range rules {
		row(r.line.String(), r.pattern(), [2]string{fmt.Sprint(r.fired), fmt.Sprint(r.refused)},
			[2]string{percent(r.rightHead, r.scored), percent(r.right, r.scored)}, fmt.Sprint(r.wrong()))
	}
	_ = table.Flush() // a Builder takes all
}

func percent(part, whole int) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(whole))
}

func (p *Profile) totals() string {
	return fmt.Sprintf("%d of %s fired on %s (%s).",
		len(p.rules)-p.Dead(), counted(len(p.rules), "rule"), counted(p.sentences, "sentence"), counted(p.words, "word"))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
