package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
)

// tables is what all the workers of one grammar share. It never changes.
type tables struct {
	*Grammar
	features []feature
	byKey    map[Key]int // indexes into features

	tag               int // an index into features, or None
	token, lemma, pos int // likewise, and None too where no atom reads them

	masks         []maskFacts
	textShortcuts []Shortcut // those that no state decides, because they test text
	circuit       circuit

	rules    []rule
	ruleAt   []int32 // by cue bit
	stepSets int     // the sets of the steps' cues, which come first
	sets     int     // with those of the tree rules
	textFree []cueBits

	trees treeTables
}

type feature struct {
	Feature
	isText   bool // it is the token, the lemma or the position, which are not in the rows
	literals literalTable
	patterns []pattern
}

type maskFacts struct {
	testsText  bool
	definition Test       // of a shortcut
	cues       []cueOfSet // of an atom that tests text: the places in cues that wait for it
	feedsText  bool       // one of the textShortcuts names it
}

func newTables(g *Grammar) *tables {
	t := &tables{Grammar: g, masks: make([]maskFacts, g.Masks)}
	t.circuit = circuit{gates: make([]gate, g.Masks), known: map[string]int32{}}
	t.indexFeatures()
	t.indexShortcuts()
	t.indexSteps(slices.Concat(stepsOf(g.Rules), g.Steps))
	t.indexTreeRules()
	t.indexAtoms()
	t.circuit.known = nil
	return t
}

func (t *tables) indexFeatures() {
	t.features, t.byKey = make([]feature, len(t.Features)), map[Key]int{}
	t.tag, t.token, t.lemma, t.pos = None, None, None, None
	texts := map[Key]*int{model.KeyToken: &t.token, model.KeyLemma: &t.lemma, model.KeyPos: &t.pos}
	for i, name := range t.Features {
		f := &t.features[i]
		f.Feature = NewFeature(name, "")
		t.byKey[f.Key], f.isText = i, texts[f.Key] != nil
		if f.Key == model.KeyTag {
			t.tag = i
		}
	}
	for mask := FirstFree; mask < len(t.Atoms); mask++ {
		feature := t.Atoms[mask].Feature
		if f := &t.features[feature]; f.isText {
			t.masks[mask].testsText, *texts[f.Key] = true, feature
		}
	}
}

func (t *tables) indexShortcuts() {
	for _, s := range t.Shortcuts {
		facts := &t.masks[s.Mask]
		facts.definition = s.Test
		eachMask(s.Test, func(used Mask) { facts.testsText = facts.testsText || t.masks[used].testsText })
		if facts.testsText {
			eachMask(s.Test, func(used Mask) { t.masks[used].feedsText = true })
			t.textShortcuts = append(t.textShortcuts, s)
		} else {
			t.circuit.connect(int32(s.Mask), anyGate, []int32{t.gateOf(s.Test, false)})
		}
	}
}

// gateOf returns the gate of a test. A state knows no text, so each atom that tests text is taken
// to pass if generous is true and to fail if not; under a Not it is the other way round.
func (t *tables) gateOf(test Test, generous bool) int32 {
	kind := anyGate
	switch test := test.(type) {
	case nil:
		return t.circuit.constant(true)
	case Mask:
		facts := &t.masks[test]
		switch {
		case !facts.testsText:
			return int32(test)
		case facts.definition != nil:
			return t.gateOf(facts.definition, generous)
		}
		return t.circuit.constant(generous)
	case All:
		kind = allGate
	case Not:
		kind, generous = notGate, !generous
	}
	var inputs []int32
	for _, operand := range test.operands() {
		inputs = append(inputs, t.gateOf(operand, generous))
	}
	return t.circuit.gateOf(kind, inputs...)
}

// indexAtoms gives each feature its patterns, and the answers of its literals.
func (t *tables) indexAtoms() {
	literals := make([]map[string]*answer, len(t.features))
	for mask := FirstFree; mask < len(t.Atoms); mask++ {
		a := &t.Atoms[mask]
		values, own := a.Values, &answer{[]int32{int32(mask)}, t.masks[mask].cues}
		switch f := &t.features[a.Feature]; {
		case a.Pattern != "":
			f.patterns = append(f.patterns, pattern{compilePattern(a.Pattern), own})
		case a.Class != "":
			values = strings.Split(a.Class, "\n")
		}
		if literals[a.Feature] == nil {
			literals[a.Feature] = make(map[string]*answer, len(values))
		}
		with := map[*answer]*answer{} // values that pass the same atoms share one answer
		for _, value := range values {
			before := cmp.Or(literals[a.Feature][value], noAnswer)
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
