package chunks

import (
	"cmp"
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
	isOffered         bool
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

// best returns the label that would mend most words, and its gain.
func (e *evidence) best() (to code, gain int) {
	best := slices.MaxFunc(e.wanted, func(a, b wantedLabel) int { return cmp.Compare(a.count, b.count) })
	return best.label, int(best.count - e.correct)
}

// fixLearner does transformation-based learning: it takes the fix with the highest gain, applies it,
// and recounts only the words near a change.
type fixLearner struct {
	table, gold table
	evidence    []map[context]*evidence // by template
	offered     []*evidence             // has all that would gain enough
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
			if !e.isOffered && len(e.wanted) > 0 {
				e.isOffered, l.offered = true, append(l.offered, e)
			}
		}
	}
}

// next returns the best fix, or nil.
func (l *fixLearner) next(minGain int) *fix {
	var best *fix
	var template int32
	l.offered = slices.DeleteFunc(l.offered, func(e *evidence) bool {
		to, gain := e.best()
		if e.isOffered = gain >= minGain; e.isOffered && (best == nil || gain > best.gain || gain == best.gain && e.template < template) {
			best, template = &fix{e.from, to, templates[e.template], e.values[:], gain}, e.template
		}
		return !e.isOffered
	})
	return best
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
