package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
)

const (
	sketchCompanions = 5  // in each relation, unless there is a limit
	exampleColumns   = 24 // on each side of an example
)

// A Sketching says whose company a sketch shows, and how much of it.
type Sketching struct {
	Lemmas    []string // one, or two to compare
	Relations []string // with their subtypes; nil for all
	ByLogDice bool
	Min       int
	All       bool // determiners and conjunctions too
}

// A sketch is the company that its lemmas keep. Each pair of figures has one for each lemma.
type sketch struct {
	Sketching
	times  [2]map[string]int // by UPOS
	totals [2]map[slot]int
	rows   map[companion]*sketchRow
}

type sketchRow struct {
	companion
	count   [2]int
	logDice [2]float64 // NaN for a count of 0
	lexical bool       // it is not always a determiner or a conjunction

	file    string // of the first sighting
	line    int
	example []string // pieces, as a spelling cuts them
}

// Sketch prints the lemmas' companions in each relation.
func Sketch(sketching Sketching, c *Corpus, o Output) error {
	k := &sketch{Sketching: sketching, times: [2]map[string]int{{}, {}}, totals: [2]map[slot]int{{}, {}}, rows: map[companion]*sketchRow{}}
	for i, lemma := range k.Lemmas {
		k.Lemmas[i] = norm.NFC.String(lemma)
	}
	sc := &scan{Corpus: c, visit: k.visit, catalog: newCatalog(c.Where, nil)}
	if err := sc.run(); err != nil {
		return err
	}
	arcs := sc.counts()
	for which, lemma := range k.Lemmas {
		if _, occurs := arcs[lemma]; !occurs {
			c.note("no word has the lemma %.60s; %s", lemma, diag.Suggest(lemma, maps.Keys(arcs), "give the word's dictionary form"))
		}
		for _, row := range k.rows {
			row.logDice[which] = math.NaN()
			if row.count[which] > 0 {
				row.logDice[which] = pairing{both: float64(row.count[which]), first: float64(k.totals[which][row.slot]), second: float64(arcs[row.lemma])}.logDice()
			}
		}
	}
	if err := k.checkRelations(); err != nil {
		return err
	}
	groups := k.groups(cmp.Or(o.Limit, sketchCompanions))
	if len(groups) == 0 && len(k.rows) > 0 {
		c.note("every companion is left out; --min 1 shows the rare ones, and --all determiners and conjunctions too")
	}
	out := newWriter(o)
	switch o.Format {
	case "text":
		return out.close(out.safeText(k.text(groups, o.Colour)))
	case "html":
		return out.close(k.printPage(out, groups))
	}
	k.printTable(out, slices.Concat(groups...))
	return out.close(nil)
}

// record copies the strings that it keeps, since the input is about to be overwritten.
func (k *sketch) record(h *hit, found [2][]string, seen []sighting) {
	for which, tags := range found {
		for _, upos := range tags {
			k.times[which][upos]++
		}
	}
	for _, s := range seen {
		row := k.rows[s.companion]
		if row == nil {
			row = &sketchRow{companion: s.companion, file: h.file, line: h.line, example: h.cut(s.words[:])}
			row.relation, row.lemma = strings.Clone(s.relation), strings.Clone(s.lemma)
			shorten(row.example, exampleColumns, firstWords, lastWords)
			for i, piece := range row.example {
				row.example[i] = strings.Clone(piece)
			}
			k.rows[row.companion] = row
		}
		row.count[s.which]++
		row.lexical = row.lexical || !s.grammatical
		k.totals[s.which][row.slot]++
	}
}

// checkRelations refuses a choice of relations in which the lemmas have no companion at all.
func (k *sketch) checkRelations() error {
	met := known{}
	for s := range k.rows {
		if k.Relations == nil || hasType(s.relation, k.Relations...) {
			return nil
		}
		label, _, _ := strings.Cut(s.relation, ":")
		met.add(label)
	}
	if len(met) == 0 {
		return nil
	}
	return fmt.Errorf("no companion has the relation %.60q; %s", strings.Join(k.Relations, ","), met.advise(k.Relations[0], "relations"))
}

func sum[Key comparable](pair [2]map[Key]int, key Key) int { return pair[0][key] + pair[1][key] }

// groups returns the best rows of each slot. The commonest UPOS comes first, and within it the commonest slot.
func (k *sketch) groups(limit int) (groups [][]*sketchRow) {
	bySlot := map[slot][]*sketchRow{}
	for _, row := range k.rows {
		asked := hasType(row.relation, k.Relations...) || k.Relations == nil && (k.All || row.lexical)
		if asked && max(row.count[0], row.count[1]) >= k.Min {
			bySlot[row.slot] = append(bySlot[row.slot], row)
		}
	}
	slots := slices.SortedFunc(maps.Keys(bySlot), func(a, b slot) int {
		return cmp.Or(sum(k.times, b.upos)-sum(k.times, a.upos), strings.Compare(a.upos, b.upos),
			sum(k.totals, b)-sum(k.totals, a), strings.Compare(b.role(), a.role()), strings.Compare(a.relation, b.relation))
	})
	for _, s := range slots {
		groups = append(groups, k.best(bySlot[s], limit))
	}
	return groups
}

// best returns each lemma's best rows. Those of two lemmas run from the most typical of the first to the most typical of the second.
func (k *sketch) best(rows []*sketchRow, limit int) (best []*sketchRow) {
	for which := range k.Lemmas {
		slices.SortFunc(rows, func(a, b *sketchRow) int {
			first, second := b.count[which]-a.count[which], cmp.Compare(b.logDice[which], a.logDice[which])
			if k.ByLogDice {
				first, second = second, first
			}
			return cmp.Or(first, second, strings.Compare(a.lemma, b.lemma))
		})
		for _, row := range firstOf(rows, limit) {
			if row.count[which] > 0 && !slices.Contains(best, row) {
				best = append(best, row)
			}
		}
	}
	if len(k.Lemmas) > 1 {
		slices.SortStableFunc(best, func(a, b *sketchRow) int { return cmp.Compare(b.leaning(), a.leaning()) })
	}
	return best
}

// leaning is the difference of the two logDice, in which a missing one counts as 0.
func (r *sketchRow) leaning() (difference float64) {
	for which, sign := range [...]float64{1, -1} {
		if r.count[which] > 0 {
			difference += sign * r.logDice[which]
		}
	}
	return difference
}
