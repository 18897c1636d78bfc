package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// printPage gives bars to the figures that are to be compared.
func (t *counter) printPage(out *writer, rows []*countRow, columns []column) error {
	table, barred := pageTable{Columns: columns}, len(t.By)+len(t.Fields)
	figure := func(row *countRow) float64 { return float64(row.count) }
	if t.By != nil {
		barred, figure = barred+1, func(row *countRow) float64 {
			return perMillion(float64(row.count), float64(max(1, t.words[row.group])))
		}
	} else if t.Key != nil || t.Score != "" {
		barred, figure = barred+1+min(1, len(t.Key)), func(row *countRow) float64 { return row.rank }
	}
	longest := math.SmallestNonzeroFloat64
	for _, row := range rows {
		longest = max(longest, math.Abs(figure(row)))
	}
	for _, row := range rows {
		cell := &table.add(t.cells(row))[barred]
		cell.Bar, cell.Other = 100*math.Abs(figure(row))/longest, figure(row) < 0
	}
	return printPart(out, "counts", struct {
		Title, Totals string
		Chart         *chart
		Table         pageTable
	}{t.query.text, t.totals(), t.chart(rows), table})
}

func (t *counter) totals() string {
	matches, words := 0, 0
	for _, row := range t.rows {
		matches += row.count + row.rest
	}
	for _, size := range t.words {
		words += size
	}
	totals := counted(matches, "match", "matches")
	switch {
	case t.Key != nil:
		return totals + fmt.Sprintf(". The key documents (%s) have %d words, and the rest %d.",
			strings.Trim(fmt.Sprint(t.Key), "[]"), t.words[keyGroup], t.words[restGroup])
	case t.By != nil:
		return totals + fmt.Sprintf(" in %d words.", words)
	}
	return totals + "."
}

// A chart has a line through the years for each of the commonest rows. Its places are in per cent, so it fits any screen.
type chart struct {
	Years, Rates []tick
	Lines        []chartLine
}

type tick struct {
	At    float64
	Label string
}

type chartLine struct {
	Name   string
	Points []point
}

type point struct {
	X, Y, FromX, FromY float64
	Label              string
}

// chartLines is how many colours the style sheet has.
const chartLines = 6

// chart returns nil unless the groups are of several years.
func (t *counter) chart(rows []*countRow) *chart {
	if len(t.By) != 1 || t.By[0].name == "id" {
		return nil
	}
	yearOf, words := map[string]int{}, map[int]int{}
	for group, size := range t.words {
		if year, err := strconv.Atoi(yearInDate().FindString(group)); err == nil && size > 0 {
			yearOf[group], words[year] = year, words[year]+size
		} else if group != absent {
			return nil
		}
	}
	years := slices.Sorted(maps.Keys(words))
	if len(years) < 2 {
		return nil
	}
	totals, rates, highest := map[string]int{}, map[string]map[int]float64{}, 0.0
	for _, row := range rows {
		totals[row.values] += row.count
	}
	names := firstOf(slices.SortedFunc(maps.Keys(totals), func(a, b string) int { return cmp.Or(totals[b]-totals[a], strings.Compare(a, b)) }), chartLines)
	for _, name := range names {
		rates[name] = map[int]float64{}
	}
	for _, row := range t.rows { // those that the table leaves out too
		if year, dated := yearOf[row.group]; dated && rates[row.values] != nil {
			rates[row.values][year] += perMillion(float64(row.count), float64(words[year]))
			highest = max(highest, rates[row.values][year])
		}
	}
	return drawChart(names, years, rates, highest)
}

func drawChart(names []string, years []int, rates map[string]map[int]float64, highest float64) *chart {
	c, first, last := new(chart), float64(years[0]), float64(years[len(years)-1])
	rateStep, yearStep := roundStep(highest), roundStep(last-first)
	top := rateStep * max(1, math.Ceil(highest/rateStep))
	x := func(year float64) float64 { return 100 * (year - first) / (last - first) }
	y := func(rate float64) float64 { return 100 - 100*rate/top }
	for rate := 0.0; rate <= top; rate += rateStep {
		c.Rates = append(c.Rates, tick{y(rate), strconv.Itoa(int(rate))})
	}
	for year := yearStep * math.Ceil(first/yearStep); year <= last; year += yearStep {
		c.Years = append(c.Years, tick{x(year), strconv.Itoa(int(year))})
	}
	for _, name := range names {
		l := chartLine{Name: cmp.Or(name, "matches")}
		for i, year := range years {
			rate, from := rates[name][year], years[max(0, i-1)]
			l.Points = append(l.Points, point{x(float64(year)), y(rate), x(float64(from)), y(rates[name][from]), fmt.Sprint(year, ": ", decimal(rate))})
		}
		c.Lines = append(c.Lines, l)
	}
	return c
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on that covers a length in five steps.
func roundStep(length float64) float64 {
	step := 1.0
	for i := 0; 5*step < length; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	return step
}
