package chunks

import (
	"cmp"
	"container/heap"
	"slices"
)

// maxCells is the most conditions that a learned fix has.
const maxCells = 4

// templates are the sets of cells that a learned fix may test. Of equal fixes, the earlier wins.
var templates = func() [][]cell {
	w := func(offset int) cell { return cell{wordColumn, offset} }
	t := func(offset int) cell { return cell{tagColumn, offset} }
	c := func(offset int) cell { return cell{labelColumn, offset} }
	return [][]cell{
		{t(0)}, {c(-1)}, {c(1)}, {t(-1)}, {t(1)}, {w(0)}, {w(-1)}, {w(1)},
		{c(-1), t(0)}, {t(0), c(1)}, {c(-1), c(1)}, {c(-2), c(-1)}, {c(1), c(2)},
		{t(-1), t(0)}, {t(0), t(1)}, {t(-1), t(1)}, {t(-1), c(-1)}, {t(1), c(1)},
		{c(-1), w(0)}, {w(0), c(1)}, {t(-1), w(0)}, {w(0), t(1)}, {w(0), t(0)},
		{w(-1), t(0)}, {t(0), w(1)}, {w(-1), c(-1)}, {w(1), c(1)}, {w(-1), w(0)}, {w(0), w(1)},
		{c(-1), t(0), c(1)}, {t(-1), c(-1), t(0)}, {t(0), t(1), c(1)}, {c(-1), t(0), t(1)}, {t(-1), t(0), c(1)},
		{c(-2), c(-1), t(0)}, {t(0), c(1), c(2)},
		{t(-1), t(0), t(1)}, {t(-2), t(-1), t(0)}, {t(0), t(1), t(2)},
		{c(-1), w(0), c(1)}, {w(0), c(1), c(2)}, {w(-2), c(-1), t(0)}, {w(0), c(1), t(2)},
		{t(-2), t(-1), c(-1), t(0)}, {c(-2), t(-1), c(-1), t(0)}, {t(0), t(1), c(1), t(2)},
		{t(-2), t(-1), t(0), t(1)}, {t(-1), t(0), t(1), t(2)}, {w(0), c(1), c(2), c(3)},
		{c(-3), c(-2), c(-1), t(0)},
	}
}()

// context is what a template sees at a word, with the word's present label.
type context struct {
	from   code
	values [maxCells]code
}

// evidence counts the gold labels of the words that share a context.
type evidence struct {
	context
	template, correct int32
	wanted            []wantedLabel // for the words whose present label is wrong
	changed           bool
}

type wantedLabel struct {
	label code
	count int32
}

func (e *evidence) count(gold code, change int32) {
	if gold == e.from {
		e.correct += change
		return
	}
	i := slices.IndexFunc(e.wanted, func(w wantedLabel) bool { return w.label == gold })
	if i < 0 {
		i, e.wanted = len(e.wanted), append(e.wanted, wantedLabel{label: gold})
	}
	e.wanted[i].count += change
}

// offer is the best fix for a context, as it stood when it was queued.
type offer struct {
	*evidence
	to   code
	gain int
}

func (e *evidence) offer() offer {
	best := slices.MaxFunc(e.wanted, func(a, b wantedLabel) int { return cmp.Compare(a.count, b.count) })
	return offer{e, best.label, int(best.count - e.correct)}
}

// offers is a heap with the highest gain on top.
type offers []offer

func (o offers) Len() int      { return len(o) }
func (o offers) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o offers) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(o[j].gain, o[i].gain), cmp.Compare(o[i].template, o[j].template)) < 0
}
func (o *offers) Push(x any) { *o = append(*o, x.(offer)) }
func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}

// fixLearner does transformation-based learning: it takes the fix with the highest gain, applies it,
// and recounts only the words near a change.
type fixLearner struct {
	table, gold table
	evidence    []map[context]*evidence // by template
	changed     []*evidence
	queue       offers
}

// learnFixes learns to turn the labels that the rules give into the gold ones. Every fix lowers the
// number of wrong labels by minGain or more, so learning ends.
func (r *Rules) learnFixes(train Corpus, minGain int) {
	l := new(fixLearner)
	for _, s := range train {
		l.table = l.table.with(s.Sentence, r.labels(s.Sentence), r.vocabulary.add)
		l.gold = l.gold.with(s.Sentence, goldLabels(s), r.vocabulary.add)
	}
	for range templates {
		l.evidence = append(l.evidence, map[context]*evidence{})
	}
	everyRow := make([]int, len(l.gold))
	for row := range everyRow {
		everyRow[row] = row
	}
	l.count(everyRow, 1)
	for f := l.next(minGain); f != nil; f = l.next(minGain) {
		l.apply(f)
		r.fixes = append(r.fixes, *f)
	}
}

// count adds the rows to the evidence, or with a change of -1 takes them out.
func (l *fixLearner) count(rows []int, change int32) {
	for template, cells := range templates {
		known := l.evidence[template]
		for _, row := range rows {
			if l.gold[row][labelColumn] == edge {
				continue
			}
			seen := context{from: l.table[row][labelColumn]}
			for i, c := range cells {
				seen.values[i] = l.table[row+c.offset][c.column]
			}
			e := known[seen]
			if e == nil {
				e = &evidence{context: seen, template: int32(template)}
				known[seen] = e
			}
			e.count(l.gold[row][labelColumn], change)
			if !e.changed && len(e.wanted) > 0 {
				e.changed, l.changed = true, append(l.changed, e)
			}
		}
	}
}

// next returns the best fix, or nil.
func (l *fixLearner) next(minGain int) *fix {
	for _, e := range l.changed {
		e.changed = false
		if o := e.offer(); o.gain >= minGain {
			heap.Push(&l.queue, o)
		}
	}
	l.changed = l.changed[:0]
	for len(l.queue) > 0 {
		if o := heap.Pop(&l.queue).(offer); o == o.offer() {
			return &fix{o.from, o.to, templates[o.template], o.values[:], o.gain}
		}
	}
	return nil
}

func (l *fixLearner) apply(f *fix) {
	places := l.table.places(f)
	var near []int
	for _, place := range places {
		for row := place - reach; row <= place+reach; row++ {
			if len(near) == 0 || row > near[len(near)-1] {
				near = append(near, row)
			}
		}
	}
	l.count(near, -1)
	for _, place := range places {
		l.table[place][labelColumn] = f.to
	}
	l.count(near, 1)
}
