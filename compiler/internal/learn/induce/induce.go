// Package induce learns an ordered list of rules from annotated trees.
//
// Drafting parses the treebank as it learns, the surest rules first. In each round it
// searches the words still present for rules whose precision is demonstrably above a
// threshold, tries them on sentences that the search did not see, and applies those that
// hold. When few are found, the threshold is lowered. Later rules thus see the sentences as
// earlier ones leave them, mistakes included.
//
// Revising then judges each rule, and each of its tests, by what becomes of whole
// sentences that are new to it.
//
// The constants of this package were chosen on a held-out fifth of four treebanks, and the base price on the English dev file.
package induce

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
)

const (
	// The treebank is grafted to about this many words, which bounds time and memory.
	wantedWords  = 1_200_000
	maxCopies    = 16   // further copies of a small treebank add little
	wordsPerRule = 2000 // under MaxRules, more words than this for each rule add little

	basePriceScale = 2.2
	// A tagger's mistakes are more chance patterns to fit, so prices are higher. This was chosen on Italian and Russian.
	retaggedPriceScale = 2.8
	revisions          = 4  // further ones add little on Italian and Russian
	minDraft           = 20 // a draft of so few rules is pruned, and not made again
)

// A Task is what to learn from, and how much.
type Task struct {
	Vocabulary *cascade.Vocabulary
	Trees      []*cascade.Tree
	Words      int                    // of the treebank
	Graft      func() []*cascade.Tree // returns a new tree for each of Trees
	Retagged   bool                   // some of those have a tagger's tags
	MaxRules   int                    // as cascade.Size counts them; 0 for any number
	Log        io.Writer              // may be nil
}

type progress func(done float64, rules int)

// stage returns a function that logs the start of a stage, and each further tenth of it.
func (t *Task) stage(name string) progress {
	logged := -1
	return func(done float64, rules int) {
		if tenths := int(10 * done); tenths != logged && t.Log != nil {
			logged = tenths
			fmt.Fprintf(t.Log, "%s: %3.0f%%, %d rules\n", name, 100*done, rules)
		}
	}
}

func (t *Task) fits(rules []*cascade.Rule) bool {
	return t.MaxRules == 0 || cascade.Size(t.Vocabulary, rules) <= t.MaxRules
}

// copies returns how many trees to learn from for each of the treebank's.
func (t *Task) copies() int {
	words := wantedWords
	if t.MaxRules > 0 {
		words = min(t.MaxRules, wantedWords/wordsPerRule) * wordsPerRule
	}
	return max(1, min(maxCopies, words/t.Words))
}

func (t *Task) grafts(copies int) (trees []*cascade.Tree) {
	for range copies {
		trees = append(trees, t.Graft()...)
	}
	return trees
}

// Learn returns rules in the order in which they apply.
func (t *Task) Learn() []*cascade.Rule {
	rules, prices := t.draft()
	for i := range revisions {
		trees := t.grafts(t.copies())
		rules = newReviser(t.Vocabulary, prices, trees, rules).revise(t.stage("revision " + strconv.Itoa(i+1)))
		for words := 1.0; !t.fits(rules); words *= 1.5 {
			rules = newReviser(t.Vocabulary, prices, trees, rules).shrink(words, t.fits)
			t.stage("shrinking")(float64(t.MaxRules)/float64(max(t.MaxRules, len(rules))), len(rules))
		}
	}
	return rules
}

// draft returns the first list of rules, and the prices at which they paid.
func (t *Task) draft() ([]*cascade.Rule, *prices) {
	trees := append(t.grafts(t.copies()-1), t.Trees...)
	// Grafted copies of a sentence repeat its chance patterns, so with more copies a rule must bring more evidence.
	priceScale := basePriceScale
	if t.Retagged {
		priceScale = retaggedPriceScale
	}
	priceScale *= math.Sqrt(float64(t.copies()))
	for stage := "drafting"; ; stage = "drafting broader rules" {
		p := newPrices(t.Vocabulary, priceScale)
		rules := draft(t.Vocabulary, trees, p, t.stage(stage))
		if t.MaxRules == 0 || (len(rules)-minDraft)/2 <= t.MaxRules {
			return rules, p
		}
		// A small grammar is best drafted with broad rules, which higher prices give. Doubling the prices about halves the rules.
		priceScale *= float64(len(rules)) / (1.5*float64(t.MaxRules) + minDraft/2)
	}
}
