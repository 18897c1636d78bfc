// Package induce learns an ordered list of rules from annotated trees.
//
// It parses the treebank as it learns, the surest rules first. In each round it searches
// the words still present for rules whose precision is demonstrably above a bar, tries
// them on sentences that the search did not see, and applies those that hold. When few
// are found, the bar is lowered. Later rules thus see the sentences as earlier ones
// leave them, mistakes included.
//
// Pruning then judges each rule by what becomes of the whole sentence.
package induce

import (
	"math"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
)

// A Task is what to learn from, and how much.
type Task struct {
	Vocabulary *cascade.Vocabulary
	Search     []*cascade.Tree // where rules are found
	Copies     int             // how many of these each sentence of the treebank has given
	Prune      []*cascade.Tree // where they must then pay
	MaxRules   int             // as Size counts them; 0 for any number
	Size       func([]*cascade.Rule) int
	Progress   func(stage string, done float64, rules int)
}

type progress func(done float64, rules int)

func (t *Task) stage(name string) progress {
	return func(done float64, rules int) { t.Progress(name, done, rules) }
}

func (t *Task) fits(rules []*cascade.Rule) bool {
	return t.MaxRules == 0 || t.Size(rules) <= t.MaxRules
}

// Learn returns rules in the order in which they apply.
func (t *Task) Learn() []*cascade.Rule {
	// Copies of a sentence repeat some of its accidents, so more copies call for more evidence.
	caution := 2.4 * math.Sqrt(float64(t.Copies))
	rules := t.draft(caution, t.stage("searching"))
	// Few rules do best if they were broad from the start. Their number falls about as caution rises.
	for t.MaxRules > 0 && len(rules) > 2*t.MaxRules+minDraft {
		caution *= float64(len(rules)) / (1.5*float64(t.MaxRules) + minDraft/2)
		rules = t.draft(caution, t.stage("searching for broader rules"))
	}
	least := int(1)
	rules = t.prune(rules, least, func([]*cascade.Rule) bool { return false }, t.stage("pruning"))
	for !t.fits(rules) {
		least += least/2 + 1
		rules = t.prune(rules, least, t.fits, func(float64, int) {})
		t.Progress("shrinking", float64(t.MaxRules)/float64(max(t.MaxRules, t.Size(rules))), len(rules))
	}
	return rules
}

// minDraft is a number of rules that pruning alone brings down well.
const minDraft = 20
