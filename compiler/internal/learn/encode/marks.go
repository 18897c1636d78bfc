package encode

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
)

const (
	maxMarkValues = 31 // lemmas that an inherited mark tells apart
	maxMarkLabels = 40
	maxLabels     = 1 << 10
)

// functionWords are the tags whose lemma a head inherits, with the mark's name.
var functionWords = []struct {
	side cascade.Side
	tag  cascade.Tag
	name string
}{
	{cascade.Left, cascade.Prep, "prep"}, {cascade.Left, cascade.Adv, "adv"}, {cascade.Left, cascade.Aux, "aux"},
	{cascade.Left, cascade.Coord, "coord"}, {cascade.Left, cascade.Det, "det"}, {cascade.Left, cascade.Part, "part"},
	{cascade.Left, cascade.Pron, "pron"}, {cascade.Left, cascade.Sub, "sub"}, {cascade.Left, cascade.Punct, "opener"},
	{cascade.Right, cascade.Prep, "postp"}, {cascade.Right, cascade.Punct, "closer"},
}

// plainName matches the labels that can be part of the name of a relation, a feature and a class.
var plainName = lazy.Regexp(`^[\pL\pN_]+$`)

// labelForm is what dependencies.conf takes for a label.
var labelForm = lazy.Regexp(`^[\pL\pN_@.-]+$`)

// chooseLabels lists the labels and the marks that they leave on a head: which
// relations it has, and which is outermost on each side.
func (e *Encoder) chooseLabels(words []Word) {
	v := e.Vocabulary
	counts := count(words, func(w Word) string { return w.Label })
	delete(counts, "root")
	v.Labels = slices.DeleteFunc(tally.Commonest(counts, 1, len(counts)), func(label string) bool { return !labelForm().MatchString(label) })
	v.Labels = append([]string{cascade.RootLabel: "root"}, v.Labels[:min(len(v.Labels), maxLabels)]...)
	e.labels = map[string]cascade.Label{}
	for i, label := range v.Labels {
		e.labels[label] = cascade.Label(i)
	}
	marked := slices.DeleteFunc(tally.Commonest(counts, minCount, maxMarkLabels), func(label string) bool { return !plainName().MatchString(label) })
	var outermost [2]*cascade.Attribute
	for side, name := range []string{"first", "last"} {
		v.Marks[side] = make([][]cascade.Mark, len(v.Labels))
		outermost[side] = &cascade.Attribute{Name: name, Kind: cascade.KindAdded, Values: marked}
		v.Allot(outermost[side], len(marked))
	}
	for i, label := range marked {
		has := &cascade.Attribute{Name: "has_" + label, Kind: cascade.KindAdded, Values: []string{"left", "right"}}
		v.Allot(has, 2)
		for side, outer := range outermost {
			v.Marks[side][e.labels[label]] = []cascade.Mark{{Attribute: has, Value: side}, {Attribute: outer, Value: i}}
		}
	}
}

func (e *Encoder) chooseInherited(sentences [][]Word) {
	for _, f := range functionWords {
		lemmas := map[string]int{}
		for _, s := range sentences {
			for i, w := range s {
				if w.Head >= 0 && (w.Head < i) == (f.side == cascade.Right) && e.tag(w) == f.tag && listable(w) != "" {
					lemmas[w.Lemma()]++
				}
			}
		}
		a := &cascade.Attribute{Name: f.name, Kind: cascade.KindInherited, Tag: f.tag, Values: tally.Commonest(lemmas, minCount, maxMarkValues)}
		if e.Vocabulary.Allot(a, len(a.Values)) {
			e.Vocabulary.Inherited[f.side][f.tag] = a
		}
	}
}
