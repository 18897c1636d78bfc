package chunks

import (
	"cmp"
	"container/heap"
	"math"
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
	from   int32
	values [maxCells]int32
}

// evidence counts the gold labels of the words that share a context.
type evidence struct {
	context
	template int32
	correct  int32
	wanted   []wantedLabel // for the words whose present label is wrong
	changed  bool
}

type wantedLabel struct {
	label, count int32
}

func (e *evidence) count(gold, change int32) {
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
	to, gain int32
}

func (e *evidence) offer() offer {
	var best wantedLabel
	for _, w := range e.wanted {
		if w.count > best.count {
			best = w
		}
	}
	return offer{e, best.label, best.count - e.correct}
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
	vocabulary *vocabulary
	table      *table
	gold       []int32
	evidence   []map[context]*evidence // by template
	changed    []*evidence
	queue      offers
	minGain    int32
}

// learnFixes learns to turn the labels that guess gives into the gold ones. Every fix lowers the
// number of wrong labels by minGain or more, so learning ends.
func learnFixes(train []sentence, guess func([]Word) []string, minGain int) []fix {
	l := &fixLearner{vocabulary: newVocabulary(), table: newTable(0), minGain: int32(min(minGain, math.MaxInt32))}
	gold := newTable(0)
	for _, s := range train {
		l.table.add(s.words, guess(s.words), l.vocabulary.add)
		gold.add(s.words, s.labels(), l.vocabulary.add)
	}
	l.gold = gold[labelColumn]
	for range templates {
		l.evidence = append(l.evidence, map[context]*evidence{})
	}
	everyRow := make([]int, len(l.gold))
	for row := range everyRow {
		everyRow[row] = row
	}
	l.count(everyRow, 1)

	var fixes []fix
	for {
		best, found := l.next()
		if !found {
			return fixes
		}
		l.apply(best)
		fixes = append(fixes, l.decode(best))
	}
}

// count adds the rows to the evidence, or with a change of -1 takes them out.
func (l *fixLearner) count(rows []int, change int32) {
	for template, cells := range templates {
		known := l.evidence[template]
		for _, row := range rows {
			if l.gold[row] == edge {
				continue
			}
			seen := context{from: l.table[labelColumn][row]}
			for i, c := range cells {
				seen.values[i] = l.table[c.column][row+c.offset]
			}
			e := known[seen]
			if e == nil {
				e = &evidence{context: seen, template: int32(template)}
				known[seen] = e
			}
			e.count(l.gold[row], change)
			if !e.changed && len(e.wanted) > 0 {
				e.changed, l.changed = true, append(l.changed, e)
			}
		}
	}
}

func (l *fixLearner) next() (offer, bool) {
	for _, e := range l.changed {
		e.changed = false
		if o := e.offer(); o.gain >= l.minGain {
			heap.Push(&l.queue, o)
		}
	}
	l.changed = l.changed[:0]
	for len(l.queue) > 0 {
		if o := heap.Pop(&l.queue).(offer); o == o.offer() {
			return o, true
		}
	}
	return offer{}, false
}

func (l *fixLearner) apply(o offer) {
	places := l.table.places(&codedFix{o.from, o.to, templates[o.template], o.values[:]})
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
		l.table[labelColumn][place] = o.to
	}
	l.count(near, 1)
}

func (l *fixLearner) decode(o offer) fix {
	texts := l.vocabulary.texts
	f := fix{from: texts[o.from], to: texts[o.to], gain: int(o.gain)}
	for i, c := range templates[o.template] {
		f.conditions = append(f.conditions, condition{c, texts[o.values[i]]})
	}
	return f
}
