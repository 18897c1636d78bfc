package engine

import (
	"sync"

	"github.com/deppc/deppc/runtime/dep"
)

// A Grammar is the part of a generated parser that is data. Its rules are code.
type Grammar struct {
	Spelling   Spelling
	SinglePass bool
	Masks      int      // per block
	Features   []string // those that rules read or change, as the grammar spells them
	Atoms      []Atom   // by mask; those before FirstFree are empty
	Rules      []CompiledRule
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
	Again int     // how many more times it is applied in a row
	Needs []int32 // it can do nothing unless some word passes one of these atoms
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
	wakes    [][]ruleSet // by atom: the rules that need it
}

// A ruleSet is one word of a bit set of rules.
type ruleSet struct {
	index int
	rules uint64
}

func newTables(g *Grammar) *tables {
	t := &tables{Grammar: g, features: make([]feature, len(g.Features)), byKey: map[Key]int{}, wakes: make([][]ruleSet, g.Masks)}
	for i, name := range g.Features {
		t.features[i].Feature = NewFeature(name, "")
		t.byKey[t.features[i].Key] = i
	}
	for mask := FirstFree; mask < len(g.Atoms); mask++ {
		t.features[g.Atoms[mask].Feature].add(int32(mask), &g.Atoms[mask])
	}
	for i, rule := range g.Rules {
		for _, atom := range rule.Needs {
			sets := t.wakes[atom]
			if len(sets) == 0 || sets[len(sets)-1].index != i/64 {
				sets = append(sets, ruleSet{index: i / 64})
			}
			sets[len(sets)-1].rules |= 1 << (i % 64)
			t.wakes[atom] = sets
		}
	}
	return t
}
