package engine

import (
	"cmp"
	"strings"
	"sync"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/model"
)

// A Grammar is the part of a generated parser that is data. Its rules are code.
type Grammar struct {
	Spelling   Spelling
	SinglePass bool
	Masks      int        // per block
	Features   []string   // those that rules read or change, as the grammar spells them
	Values     []Constant // those that rules set, each once
	Atoms      []Atom     // by mask; those before FirstFree are empty
	Rules      []CompiledRule
}

// A Constant is a value that a rule gives to a feature.
type Constant struct {
	Feature int // index into Grammar.Features
	Text    string
}

// An Atom asks one thing of one feature. It has Values, a Class or a Pattern.
type Atom struct {
	Feature int // index into Grammar.Features
	Values  []string
	Class   string // one word a line
	Pattern string // a regular expression
}

// A CompiledRule is a rule's function and when to call it.
type CompiledRule struct {
	Rule
	Apply func(*Matcher)
	Again int // how many more times it is applied in a row
	Cue   Cue
}

// Compile returns the parser of a generated grammar. Its tables are built on first use.
func Compile(g *Grammar) *dep.Parser {
	shared := sync.OnceValue(func() *tables { return newTables(g) })
	return NewParser(func() Worker { return newMatcher(shared()) })
}

// tables is what all the workers of one grammar share. It never changes.
type tables struct {
	*Grammar
	features []feature
	byKey    map[Key]int // indexes into features

	tag               int // an index into features, or None
	token, lemma, pos int // likewise, and None too where no atom reads them

	sets    int          // of rules
	cuesOf  [][]cueOfSet // by atom
	anyWord []cueBits    // by set: the places that any word fits
}

type feature struct {
	Feature
	isText   bool // it is not in the rows
	literals literalTable
	patterns []pattern
}

func newTables(g *Grammar) *tables {
	t := &tables{Grammar: g, features: make([]feature, len(g.Features)), byKey: map[Key]int{}, sets: (len(g.Rules) + setSize - 1) / setSize}
	t.indexCues()
	literals := t.indexAtoms()
	t.tag, t.token, t.lemma, t.pos = None, None, None, None
	texts := map[Key]*int{model.KeyToken: &t.token, model.KeyLemma: &t.lemma, model.KeyPos: &t.pos}
	for i, name := range g.Features {
		f := &t.features[i]
		f.Feature, f.literals = NewFeature(name, ""), newLiteralTable(literals[i])
		t.byKey[f.Key], f.isText = i, texts[f.Key] != nil
		if f.Key == model.KeyTag {
			t.tag = i
		} else if f.isText && len(literals[i])+len(f.patterns) > 0 {
			*texts[f.Key] = i
		}
	}
	return t
}

// indexAtoms gives each feature its patterns, and returns the answers of its literals.
func (t *tables) indexAtoms() []map[string]*answer {
	literals := make([]map[string]*answer, len(t.features))
	for mask := FirstFree; mask < len(t.Atoms); mask++ {
		a := &t.Atoms[mask]
		values, own := a.Values, &answer{[]int32{int32(mask)}, t.cuesOf[mask]}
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
	return literals
}
