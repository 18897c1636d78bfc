package encode

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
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

// chooseLabels lists the labels and the marks that they leave on a head: which
// relations it has, and which is outermost on each side.
func (e *Encoder) chooseLabels(sentences []corpus.Sentence) {
	v := e.Vocabulary
	counts := count(sentences, func(w *corpus.Word) string { return w.Label })
	delete(counts, "root")
	v.Labels = slices.DeleteFunc(byCount(counts), func(label string) bool { return label == "dep" || !cascade.ValidLabel(label) })
	v.Labels = append([]string{cascade.RootLabel: "root", cascade.DepLabel: "dep"}, v.Labels[:min(len(v.Labels), maxLabels)]...)
	e.labels = map[string]cascade.Label{}
	for i, label := range v.Labels {
		e.labels[label] = cascade.Label(i)
	}
	marked := slices.DeleteFunc(commonest(counts, maxMarkLabels), func(label string) bool { return !plainName().MatchString(label) })
	var outermost [2]*cascade.Attribute
	for side, name := range []string{"first", "last"} {
		v.Marks[side] = make([][]cascade.Mark, len(v.Labels))
		outermost[side] = &cascade.Attribute{Name: name, Kind: cascade.KindAdded, Values: marked}
		e.allot(outermost[side], len(marked))
	}
	for i, label := range marked {
		has := &cascade.Attribute{Name: "has_" + label, Kind: cascade.KindAdded, Values: []string{"left", "right"}}
		e.allot(has, 2)
		for side, outer := range outermost {
			v.Marks[side][e.labels[label]] = []cascade.Mark{{Attribute: has, Bit: has.Bit(side)}, {Attribute: outer, Bit: outer.Bit(i)}}
		}
	}
}

func (e *Encoder) chooseInherited(sentences []corpus.Sentence) {
	var counts [2][cascade.Edge]map[string]int
	for _, f := range functionWords {
		counts[f.side][f.tag] = map[string]int{}
	}
	for _, s := range sentences {
		for i := range s {
			w, side := &s[i], cascade.Left
			if w.Head < i {
				side = cascade.Right
			}
			if lemmas := counts[side][e.Tag(w)]; lemmas != nil && w.Head >= 0 && listable(w) != "" {
				lemmas[w.Lemma]++
			}
		}
	}
	for _, f := range functionWords {
		a := &cascade.Attribute{Name: f.name, Kind: cascade.KindInherited, Tag: f.tag, Values: commonest(counts[f.side][f.tag], maxMarkValues)}
		if e.allot(a, len(a.Values)) {
			e.Vocabulary.Inherited[f.side][f.tag] = a
		}
	}
}
