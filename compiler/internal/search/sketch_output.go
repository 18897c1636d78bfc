package search

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// heading says how often the lemmas have one UPOS.
func (k *sketch) heading(upos string) string {
	if len(k.Lemmas) == 1 {
		return fmt.Sprintf("%s, %s: %s", k.Lemmas[0], upos, counted(k.times[0][upos], "time", "times"))
	}
	return fmt.Sprintf("%s and %s, %s: %d and %d times", k.Lemmas[0], k.Lemmas[1], upos, k.times[0][upos], k.times[1][upos])
}

// pattern returns the link that a slot stands for, and its totals.
func (k *sketch) pattern(s slot) (link, totals string) {
	head, dependent := strings.Join(k.Lemmas, "|"), "_"
	if !s.isHead {
		head, dependent = dependent, head
	}
	totals = strconv.Itoa(k.totals[0][s])
	if len(k.Lemmas) > 1 {
		totals += " and " + strconv.Itoa(k.totals[1][s])
	}
	return fmt.Sprintf("%s -%s-> %s", head, s.relation, dependent), totals
}

func opensUPOS(groups [][]*sketchRow, i int) bool {
	return i == 0 || groups[i-1][0].upos != groups[i][0].upos
}

func (k *sketch) text(groups [][]*sketchRow, colour bool) (text []byte) {
	width := 0
	for _, row := range slices.Concat(groups...) {
		width = max(width, min(tools.Columns(row.lemma), exampleColumns))
	}
	for i, rows := range groups {
		if opensUPOS(groups, i) {
			text = fmt.Appendf(text, "%s\n\n", tools.Visible(k.heading(rows[0].upos)))
		}
		link, totals := k.pattern(rows[0].slot)
		text = fmt.Appendf(text, "%s  (%s)\n", tools.Visible(link), totals)
		for _, row := range rows {
			text = fmt.Appendf(text, "  %s%*s", tools.Visible(row.lemma), max(0, width-tools.Columns(row.lemma)), "")
			for which := range k.Lemmas {
				text = fmt.Appendf(text, " %6d %5s", row.count[which], strings.Replace(fmt.Sprintf("%.1f", row.logDice[which]), "NaN", "-", 1))
			}
			text = append(appendMarked(append(text, "  "...), row.example, colour), '\n')
		}
		text = append(text, '\n')
	}
	return text
}

func (r *sketchRow) figures(which int) []string {
	return []string{strconv.Itoa(r.count[which]), decimal(r.logDice[which])}
}

func (k *sketch) printTable(out *writer, rows []*sketchRow) {
	columns := append(textColumns("upos", "role", "relation", "companion"),
		column{"count", true}, column{"logDice", true}, column{"file", false}, column{"line", true}, column{"example", false})
	if len(k.Lemmas) > 1 {
		columns = append(columns, column{"versus_count", true}, column{"versus_logDice", true})
	}
	t := newTable(out, columns)
	for _, r := range rows {
		place := []string{r.file, strconv.Itoa(r.line), string(appendMarked(nil, r.example, false))}
		_ = t.row(slices.Concat([]string{r.upos, r.role(), r.relation, r.lemma}, r.figures(0), place, r.figures(1))[:len(columns)]) // the writer keeps its error
	}
}

func (k *sketch) printPage(out *writer, groups [][]*sketchRow) error {
	type relation struct {
		Heading, Total string
		Table          pageTable
	}
	type part struct {
		Heading   string
		Relations []relation
	}
	const highestLogDice = 14
	columns := []column{{"companion", false}, {"count", true}, {"logDice", true}}
	if len(k.Lemmas) > 1 {
		columns = []column{columns[0], {k.Lemmas[0], true}, columns[2], {k.Lemmas[1], true}, columns[2]}
	}
	var parts []part
	for i, rows := range groups {
		if opensUPOS(groups, i) {
			parts = append(parts, part{Heading: k.heading(rows[0].upos)})
		}
		r := relation{Table: pageTable{Columns: columns}}
		r.Heading, r.Total = k.pattern(rows[0].slot)
		for _, row := range rows {
			cells := r.Table.add(slices.Concat([]string{row.lemma}, row.figures(0), row.figures(1))[:len(columns)])
			cells[0].Example = row.example
			for which := range k.Lemmas {
				if cell := &cells[2+2*which]; row.logDice[which] > 0 {
					cell.Bar, cell.Other = 100*row.logDice[which]/highestLogDice, which == 1
				}
			}
		}
		parts[len(parts)-1].Relations = append(parts[len(parts)-1].Relations, r)
	}
	return printPart(out, "sketch", struct {
		Title, Totals string
		Parts         []part
	}{strings.Join(k.Lemmas, " versus "), fmt.Sprintf("Companions with a count of %d or more.", max(k.Min, 1)), parts})
}
