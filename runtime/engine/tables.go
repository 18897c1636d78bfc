package engine

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// tables is what all the workers of one grammar share. It never changes.
type tables struct {
	*Grammar
	features   []feature
	named      map[core.Key]bool // those features
	unshared   []int             // indexes into features
	valueLists []valueList

	tag               int // an index into features, or None
	token, lemma, pos int // likewise, and None too where no atom reads them

	masks   []maskFacts
	circuit circuit

	rules    []rule // by filter bit
	ruleBits []int  // the first filter bit of each rule in order, and then the number of all bits
	stepSets int    // the sets of the steps' filters, which come first
	sets     int    // with those of the tree rules

	trees treeTables
}

type feature struct {
	core.Feature
	kind     featureKind
	column   int   // of an unshared one: its index in unshared
	present  int32 // the gate that is on where a word has the feature
	literals literalTable
	patterns []pattern
}

// A featureKind says where a word's value of a feature is kept.
type featureKind uint8

const (
	stateFeature    featureKind = iota // in its state's row
	unsharedFeature                    // in the worker's unsharedValues
	textFeature                        // in the sentence: it is the token, the lemma or the position
)

type maskFacts struct {
	testsText bool          // or an unshared feature: no state decides it
	filters   []filterOfSet // of an atom that tests text: the places in filters that it can help a word to fit
}

func newTables(g *Grammar) *tables {
	t := &tables{Grammar: g, masks: make([]maskFacts, g.Masks)}
	t.circuit = circuit{gates: make([]gate, g.Masks), known: map[string]int32{}}
	t.indexFeatures()
	t.indexValueLists()
	for _, s := range g.Shortcuts {
		t.circuit.connect(int32(s.Mask), anyGate, []int32{t.gateOf(s.Test)})
	}
	t.indexSteps(g.Steps)
	t.indexTreeRules()
	t.indexAtoms()
	t.circuit.known = nil
	return t
}

func (t *tables) indexFeatures() {
	t.features, t.named = make([]feature, len(t.Features)), map[core.Key]bool{}
	t.tag, t.token, t.lemma, t.pos = None, None, None, None
	texts := map[core.Key]*int{core.KeyToken: &t.token, core.KeyLemma: &t.lemma, core.KeyPos: &t.pos}
	unshared := t.findUnshared()
	for i, name := range t.Features {
		f := &t.features[i]
		f.Feature, f.present = core.NewFeature(name, ""), t.circuit.newInput()
		t.named[f.Key] = true
		switch {
		case f.Key == core.KeyTag:
			t.tag = i
		case texts[f.Key] != nil:
			f.kind = textFeature
		case unshared[i]:
			f.kind, f.column, t.unshared = unsharedFeature, len(t.unshared), append(t.unshared, i)
		}
	}
	for mask := FirstFree; mask < len(t.Atoms); mask++ {
		feature := t.Atoms[mask].Feature
		f := &t.features[feature]
		t.masks[mask].testsText = f.kind != stateFeature
		if f.kind == textFeature {
			*texts[f.Key] = feature
		}
	}
}

// gateOf returns the gate of a test. A state knows no text, so the atoms that test text are taken to fail.
// Under a Not, which only filters have, that lets the word through.
func (t *tables) gateOf(test Test) int32 {
	kind := anyGate
	switch test := test.(type) {
	case nil:
		return t.circuit.constant(true)
	case Mask:
		if t.masks[test].testsText {
			return t.circuit.constant(false)
		}
		return int32(test)
	case All:
		kind = allGate
	case Not:
		kind = notGate
	}
	var inputs []int32
	for _, operand := range test.operands() {
		inputs = append(inputs, t.gateOf(operand))
	}
	return t.circuit.gateOf(kind, inputs...)
}

// indexAtoms gives each feature its patterns, and the atoms of its literals.
func (t *tables) indexAtoms() {
	literals := make([]map[string]*atomSet, len(t.features))
	for mask := FirstFree; mask < len(t.Atoms); mask++ {
		a := &t.Atoms[mask]
		values, own := a.Values, setOfAtom(mask, t.masks[mask].filters)
		switch f := &t.features[a.Feature]; {
		case a.Pattern != "":
			f.patterns = append(f.patterns, pattern{compilePattern(a.Pattern), own})
		case a.Class != "":
			values = strings.Split(a.Class, "\n")
		}
		if literals[a.Feature] == nil {
			literals[a.Feature] = make(map[string]*atomSet, len(values))
		}
		with := map[*atomSet]*atomSet{} // values that pass the same atoms share one set
		for _, value := range values {
			before := cmp.Or(literals[a.Feature][value], noAtoms)
			if with[before] == nil {
				with[before] = before.and(own)
			}
			literals[a.Feature][value] = with[before]
		}
	}
	for i := range t.features {
		t.features[i].literals = newLiteralTable(literals[i])
	}
}
