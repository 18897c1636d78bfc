package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/runtime/tools"
)

const (
	sketchCompanions = 5  // in each relation, unless there is a limit
	exampleColumns   = 20 // on each side of an example
)

// A sketch is the company that one lemma keeps.
type sketch struct {
	lemma string
	times tally // by UPOS
	slots map[slot]int
	rows  map[companion]*sketchRow
}

type sketchRow struct {
	sighting // the first
	count    int
	logDice  float64
}

// Sketch prints a lemma's companions in each relation: the commonest, or else those with the highest logDice.
func Sketch(lemma string, byLogDice bool, c *Corpus, o Output) error {
	k := &sketch{lemma: textfile.Compose(lemma), times: tally{}, slots: map[slot]int{}, rows: map[companion]*sketchRow{}}
	sc := scan[*sketcher]{
		patterns: direct.PrepareSearch(), arcsOnly: true,
		newVisitor: func() *sketcher { return &sketcher{lemma: k.lemma, arcs: tally{}, record: k.record} },
	}
	if err := sc.run(c); err != nil {
		return err
	}
	arcs := tally{}
	for _, worker := range sc.visitors {
		for lemma, count := range worker.arcs {
			arcs.add(lemma, *count)
		}
	}
	if len(k.times) == 0 {
		c.note("no word has the lemma %.60s; %s", k.lemma, diag.Suggest(k.lemma, maps.Keys(arcs), "give the word's dictionary form"))
	}
	for _, row := range k.rows {
		row.logDice = 14 + math.Log2(2*float64(row.count)/float64(k.slots[row.slot]+*arcs[row.lemma]))
	}
	groups := k.groups(byLogDice, cmp.Or(o.Limit, sketchCompanions))
	out := newWriter(o)
	if o.Format == "text" {
		return out.close(out.safeText(k.text(groups, o.Colour)))
	}
	return out.close(k.printTable(out, slices.Concat(groups...)))
}

func (k *sketch) record(upos []string, seen []sighting) {
	for _, tag := range upos {
		k.times.add(tag, 1)
	}
	for _, s := range seen {
		// The strings point into the input, which is about to be overwritten.
		s.relation, s.lemma = strings.Clone(s.relation), strings.Clone(s.lemma)
		if k.rows[s.companion] == nil {
			k.rows[s.companion] = &sketchRow{sighting: s}
		}
		k.rows[s.companion].count++
		k.slots[s.slot]++
	}
}

// groups returns the best rows of each slot. The commonest UPOS comes first, and within it the commonest slot.
func (k *sketch) groups(byLogDice bool, limit int) (groups [][]*sketchRow) {
	bySlot := map[slot][]*sketchRow{}
	for _, row := range k.rows {
		bySlot[row.slot] = append(bySlot[row.slot], row)
	}
	slots := slices.SortedFunc(maps.Keys(bySlot), func(a, b slot) int {
		return cmp.Or(*k.times[b.upos]-*k.times[a.upos], strings.Compare(a.upos, b.upos),
			k.slots[b]-k.slots[a], strings.Compare(b.role(), a.role()), strings.Compare(a.relation, b.relation))
	})
	for _, s := range slots {
		slices.SortFunc(bySlot[s], func(a, b *sketchRow) int {
			first, second := b.count-a.count, cmp.Compare(b.logDice, a.logDice)
			if byLogDice {
				first, second = second, first
			}
			return cmp.Or(first, second, strings.Compare(a.lemma, b.lemma))
		})
		groups = append(groups, firstOf(bySlot[s], limit))
	}
	return groups
}

// role says what the sketched word is in the relation.
func (s slot) role() string {
	if s.isHead {
		return "head"
	}
	return "dependent"
}

func (r *sketchRow) example(colour bool) string {
	before, rest := excerpt(r.pieces, exampleColumns, colour)
	return strings.TrimLeft(before, " ") + rest
}

// text heads each group with the pattern that it stands for.
func (k *sketch) text(groups [][]*sketchRow, colour bool) string {
	width := 0
	for _, row := range slices.Concat(groups...) {
		width = max(width, tools.Columns(firstColumns(tools.Visible(row.lemma), exampleColumns)))
	}
	var text strings.Builder
	own := tools.Visible(k.lemma)
	for i, rows := range groups {
		s := rows[0].slot
		if i == 0 || groups[i-1][0].upos != s.upos {
			fmt.Fprintf(&text, "%s, %s: %s\n\n", own, tools.Visible(s.upos), counted(*k.times[s.upos], "time", "times"))
		}
		head, dependent := own, "_"
		if !s.isHead {
			head, dependent = dependent, head
		}
		fmt.Fprintf(&text, "%s -%s-> %s  (%d)\n", head, tools.Visible(s.relation), dependent, k.slots[s])
		for _, row := range rows {
			lemma := tools.Visible(row.lemma)
			fmt.Fprintf(&text, "  %s%*s %6d %5.1f  %s\n", lemma, max(0, width-tools.Columns(lemma)), "", row.count, row.logDice, row.example(colour))
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func (k *sketch) printTable(out *writer, rows []*sketchRow) error {
	t := table{
		out: out, title: k.lemma, numeric: []string{"count", "logDice", "line"},
		headings: []string{"upos", "role", "relation", "companion", "count", "logDice", "file", "line", "example"},
	}
	cells := make([][]string, len(rows))
	for i, r := range rows {
		cells[i] = []string{
			r.upos, r.role(), r.relation, r.lemma, strconv.Itoa(r.count), strconv.FormatFloat(r.logDice, 'f', 2, 64),
			r.file, strconv.Itoa(r.line), r.example(false),
		}
	}
	return t.print(cells)
}
