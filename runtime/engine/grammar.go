package engine

import (
	"sync"

	"github.com/deppc/deppc/runtime/core"
)

// A Grammar is the part of a generated parser that is data. Its rules are code.
type Grammar struct {
	Spelling Spelling
	Masks    int        // per block
	Features []string   // those that rules read or change, as the grammar spells them
	Values   []Constant // those that rules set, each once
	Atoms    []Atom     // by mask; those before FirstFree are empty

	Shortcuts  []Shortcut // each after those that it uses
	ValueLists [][]Value  // for SetAll and DeclareAll. None has a tag, a token or a lemma
	Steps      []Step
	Sections   []Section
	TreeRules  []TreeRule
	Uncross    []Uncross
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

// A Shortcut is a mask that the engine keeps equal to the words that pass a test, which reads no token, lemma or position.
type Shortcut struct {
	Mask Mask
	Test Test
}

// A Section is a run of rules that is applied in passes, until one leaves the words as it found them.
type Section struct {
	Name string
	// Its first pass applies the rules from First up to End, and the others those from From. Rules count from 0.
	From, First, End int
	Once             bool // there is only the first pass
}

// UntilDone is the Times of a rule that is applied until it changes nothing.
const UntilDone = -1

// A Step is the function of one step of a rule, and what tells the engine when and where to call it.
type Step struct {
	Rule   *Rule // on a rule's first step; nil on those after a NEXT
	Times  int   // on its first step: how often the rule is applied in a row, if not once
	Idioms bool  // on its first step: the rule joins idioms
	Apply  func(*Matcher)

	// The filter: tests that three words in a row pass, in or beside any match. Any word passes nil.
	Before, Word, After Test
	// Lacks, for a step that only declares features of the middle word, lists them: that word must lack one.
	Lacks []int

	// A match takes at most Reach words that do not pass Runs, which is nil if nothing in the pattern repeats.
	// With a Reach of 0 the step is always shown the whole sentence.
	Reach int
	Runs  Test
}

// A TreeRule is a rule that revises the tree.
type TreeRule struct {
	Rule   *Rule
	Define func(*TreePattern) // called once
}

// An Uncross is a line that asks, after the tree rules, that the arcs with a label cross no others.
type Uncross struct {
	Rule  *Rule
	Label string
}

// Compile returns the parser of a generated grammar. Its tables are built on first use.
func Compile(g *Grammar) *core.Parser {
	prepared := sync.OnceValue(func() *Prepared { return Prepare(g) })
	return core.NewParser(func() core.Worker { return prepared().NewMatcher() })
}

// A Prepared grammar has its tables built. Many goroutines may share it.
type Prepared struct{ tables *tables }

// Prepare builds a grammar's tables.
func Prepare(g *Grammar) *Prepared { return &Prepared{newTables(g)} }

// NewMatcher returns a worker for one goroutine.
func (p *Prepared) NewMatcher() *Matcher { return newMatcher(p.tables) }
