// Package revisions learns tree rules that mend a grammar's mistakes on a treebank.
//
// A goal is one kind of repair, such as "move an obl to an earlier sibling, as nmod". Each place where it could be
// made is a site, which it would mend or break. A rule is a goal with the tests that tell those two apart: package grow finds them.
// The learner takes the best rule of any goal, has the engine apply it, and starts again from the revised trees.
package revisions

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/engine"
)

// A Task is what to learn from, and how much.
type Task struct {
	Grammar  *load.Result
	Train    []*treebank.Sentence
	Retagged []*treebank.Sentence // if not nil, those of Train with a tagger's tags; rules are learned from both
	Check    []*treebank.Sentence // no rule may break more words here than it mends
	MaxRules int
	Log      io.Writer
}

// An Effect counts the words that a rule gave the right head and label, and those that it took them from.
type Effect struct{ Mended, Broken int }

// A Rule is a learned tree rule.
type Rule struct {
	train, check Effect
	example      string

	prepared        *engine.Prepared
	pattern, change string // as they are written
	label           string // that a sentence must have for the rule to match
}

// A rule's worth is in words. It pays for each test, since each is a chance to fit the treebank by accident.
const (
	leastPrecision = 0.55 // so a broken word costs somewhat more than a mended one gains
	priceScale     = 1.1
	// With two taggings each sentence counts twice, and a tagger's mistakes are more chance patterns to fit.
	retaggedPriceScale = 2.75

	ownPrice, otherPrice = 0.5, 1.5 // of testing the layout, the word, its old head or its partner; and any other word of the path
	leastWorth           = 0.3
)

// A draft is a rule that the engine has not yet run. Its score is its worth.
type draft struct {
	goal
	grow.Candidate
}

// A goalState is what the learner knows of a goal.
type goalState struct {
	goal
	mistakes int      // the sites that it would mend
	bound    float64  // the worth of its last best rule, plus the mistakes that are new since
	best     *draft   // nil if the trees have changed since the last search
	refused  []*draft // their sites are left out of later searches
}

type learner struct {
	Task
	train, check corpus
	facts        *inventory
	search       grow.Search
	goals        map[goal]*goalState
}

// Learn returns rules in the order in which they apply. The same task gives the same rules.
func (t Task) Learn() (rules []*Rule) {
	l := &learner{Task: t, train: t.parse(slices.Concat(t.Train, t.Retagged)), check: t.parse(t.Check), goals: map[goal]*goalState{}}
	l.facts = newInventory(l.train)
	l.search = grow.Search{Prices: &grow.Prices{Vocabulary: &l.facts.Vocabulary, Scale: priceScale}, Goal: grow.InWords(leastPrecision)}
	if t.Retagged != nil {
		l.search.Scale = retaggedPriceScale
	}
	for _, s := range l.train {
		l.facts.pack(s)
	}
	for len(rules) < t.MaxRules {
		r := l.nextRule()
		if r == nil {
			break
		}
		if rules = append(rules, r); len(rules)%20 == 0 {
			fmt.Fprintf(t.Log, "%d rules\n", len(rules))
		}
	}
	return rules
}

// nextRule finds and applies the best rule, or returns nil if none is worth having.
// A rule seldom gains by the changes of another, so a goal is searched again only when its last result would win.
func (l *learner) nextRule() *Rule {
	for goals := l.review(); len(goals) > 0; {
		switch p := slices.MaxFunc(goals, func(a, b *goalState) int { return cmp.Or(cmp.Compare(a.bound, b.bound), a.compare(b.goal)) }); {
		case p.bound <= l.search.Scale*leastWorth:
			return nil
		case p.best == nil:
			p.best = l.draft(p)
			p.bound = p.best.Score
		default:
			if r := l.adopt(p.best); r != nil {
				return r
			}
			p.refused, p.best = append(p.refused, p.best), nil
		}
	}
	return nil
}

// review counts each goal's mistakes in the trees as they now are.
func (l *learner) review() []*goalState {
	mistakes := l.train.mistakesByGoal()
	for g := range mistakes {
		if l.goals[g] == nil {
			l.goals[g] = &goalState{goal: g}
		}
	}
	for g, p := range l.goals {
		p.bound += float64(max(0, mistakes[g]-p.mistakes))
		p.mistakes, p.best = mistakes[g], nil
	}
	return slices.Collect(maps.Values(l.goals))
}

// draft returns the worthiest rule that it finds for a goal, on the sites that no refused rule matches.
func (l *learner) draft(g *goalState) *draft {
	examples := slices.DeleteFunc(l.train.examples(g.goal), func(e grow.Example) bool {
		return slices.ContainsFunc(g.refused, func(d *draft) bool { return e.Passes(d.Tests) })
	})
	l.search.Asking, l.search.RulingOut = nil, nil
	for i := range 1 + g.length() {
		price, never := ownPrice, math.Inf(1)
		if 2 < i && i < g.length() {
			price = otherPrice
		}
		l.search.Asking, l.search.RulingOut = append(l.search.Asking, price, never), append(l.search.RulingOut, never, price)
	}
	best := &draft{goal: g.goal}
	for _, strictness := range [...]float64{0, 0.15, 0.5} {
		if found, _ := l.search.Grow(examples, strictness); found.Score > best.Score {
			best.Candidate = found
		}
	}
	return best
}

// adopt applies a draft if the engine bears its worth out. The search is only an estimate:
// it judges each site alone, but one match of a rule can undo the next.
func (l *learner) adopt(d *draft) *Rule {
	r := l.compile(d)
	if r == nil {
		return nil
	}
	onCheck := l.check.try(r)
	if onCheck.Mended < onCheck.Broken {
		return nil
	}
	onTrain := l.train.try(r)
	actual := grow.Tally{Right: float32(onTrain.Mended), Wrong: float32(onTrain.Broken)}
	if shortfall := l.search.Goal.Evidence(d.Tally) - l.search.Goal.Evidence(actual); shortfall > d.Score/2 {
		return nil
	}
	r.train, r.check, r.example = onTrain.Effect, onCheck.Effect, onTrain.example()
	onCheck.keep()
	onTrain.keep()
	for s := range onTrain.revised {
		l.facts.pack(s)
	}
	return r
}

// Measure scores the grammar on some sentences, alone and with the rules.
func (t Task) Measure(rules []*Rule, sentences []*treebank.Sentence) (before, after score.Dependencies) {
	c := t.parse(sentences)
	for _, s := range c {
		before.Add(s.gold, s.tree)
	}
	after = before
	for _, r := range rules {
		trial := c.try(r)
		trial.keep()
		after.Labels += trial.Mended - trial.Broken
	}
	return before, after
}

const header = `Tree rules that deppc learned from %d sentences. They mend one grammar's mistakes, the commonest first.

%s
In each rule, w is the word that changes. If it moves, it goes from the head old to the head new.
Above a rule are the words that it mended and broke in the treebank, after the rules before it,
and the arc that it mended most often, with an arrow from head to dependent.`

// Text returns the file of some rules that the task gave. The usage is lines that say how to include it.
func (t Task) Text(rules []*Rule, usage string) string {
	w := dpfile.After(t.Grammar.IR)
	w.Rules.Comment(header, len(t.Train), usage)
	if t.Retagged != nil {
		w.Rules.Line("# Each sentence counts twice: with the treebank's tags, and with a tagger's.")
	}
	for _, r := range rules {
		inCheck := ""
		if t.Check != nil {
			inCheck = fmt.Sprintf(" (in the check, %d and %d)", r.check.Mended, r.check.Broken)
		}
		w.Rules.Comment("mends %d, breaks %d%s: %s", r.train.Mended, r.train.Broken, inCheck, r.example)
		w.Rules.Clause(w.Keyword("Tree"), r.pattern)
		w.Rules.Line(r.change + "\n%")
	}
	return w.Files(nil)[dpfile.Main]
}
