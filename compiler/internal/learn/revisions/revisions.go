// Package revisions learns tree rules that mend a grammar's mistakes on a treebank.
//
// A goal is one kind of repair, such as "move an obl to an earlier sibling, as nmod". Each place where it could be
// made is a site, which it would mend or break. A rule is a goal with the conditions that tell those two apart. The
// learner takes the best rule of any goal, has the engine apply it, and starts again from the revised trees.
package revisions

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/score"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/parallel"
	"github.com/deppc/deppc/compiler/internal/syntax"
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

	prepared *engine.Prepared
	step     dpfile.Step
	label    string // that a sentence must have for the rule to match
}

// A goalState is what the learner knows of a goal.
type goalState struct {
	goal
	mistakes int      // the sites that it would mend
	bound    float64  // the worth of its last best rule, plus the mistakes that are new since
	best     *draft   // nil if the trees have changed since the last search
	ahead    *draft   // the next search's result, if it was found before its turn
	refused  []*draft // their sites are left out of later searches
}

type learner struct {
	Task
	train, check corpus
	scale        priceScale
	searches     [2]search // the second is for another core
	goals        map[goal]*goalState
}

// Learn returns rules in the order in which they apply. The same task gives the same rules.
func (t Task) Learn() (rules []*Rule) {
	l := &learner{Task: t, scale: 1, goals: map[goal]*goalState{}}
	l.train, l.check = t.parse(slices.Concat(t.Train, t.Retagged)), t.parse(t.Check)
	if t.Retagged != nil {
		l.scale = retaggedScale
	}
	facts := newInventory(l.train)
	for i := range l.searches {
		l.searches[i] = search{corpus: l.train, scale: l.scale, counts: factCounts{inventory: facts}}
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
	goals := l.review()
	for len(goals) > 0 {
		p := slices.MaxFunc(goals, compareBounds)
		switch {
		case p.bound < l.scale.of(minWorth):
			return nil
		case p.best == nil:
			if p.ahead == nil {
				l.searchAhead(p, goals)
			}
			p.best, p.ahead = p.ahead, nil
			p.bound = p.best.worth
		default:
			if r := l.adopt(p.best); r != nil {
				return r
			}
			p.refused, p.best = append(p.refused, p.best), nil
		}
	}
	return nil
}

func compareBounds(a, b *goalState) int {
	return cmp.Or(cmp.Compare(a.bound, b.bound), a.compare(b.goal))
}

// searchAhead searches a goal and, meanwhile, the one that is likely to be next.
// That result waits for its turn, so the rules are those that one search at a time would give.
func (l *learner) searchAhead(first *goalState, goals []*goalState) {
	due := []*goalState{first}
	waiting := slices.DeleteFunc(slices.Clone(goals), func(p *goalState) bool { return p == first || p.best != nil || p.ahead != nil })
	if len(waiting) > 0 && parallel.Workers() > 1 {
		due = append(due, slices.MaxFunc(waiting, compareBounds))
	}
	parallel.For(len(due), func(_, i int) { due[i].ahead = l.searches[i].best(due[i].goal, due[i].refused) })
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
		p.mistakes, p.best, p.ahead = mistakes[g], nil, nil
	}
	return slices.Collect(maps.Values(l.goals))
}

// adopt applies a draft if the engine bears its worth out. The search is only an estimate:
// it judges each site alone, but one match of a rule can undo the next.
func (l *learner) adopt(d *draft) *Rule {
	r := compile(d, l.Grammar.IR)
	if r == nil {
		return nil
	}
	onCheck := l.check.try(r)
	if onCheck.Mended < onCheck.Broken {
		return nil
	}
	onTrain := l.train.try(r)
	if l.scale.worth(onTrain.Effect, d.conditions) < max(l.scale.of(minWorth), d.worth/2) {
		return nil
	}
	r.train, r.check, r.example = onTrain.Effect, onCheck.Effect, onTrain.example()
	onCheck.keep()
	onTrain.keep()
	for _, s := range l.train { // in order, so that facts get the same numbers in every run
		if onTrain.revised[s] != nil {
			l.searches[0].counts.describe(s)
		}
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
	w.Comment(syntax.RuleFile, header, len(t.Train), usage)
	if t.Retagged != nil {
		w.Line(syntax.RuleFile, "# Each sentence counts twice: with the treebank's tags, and with a tagger's.")
	}
	for _, r := range rules {
		inCheck := ""
		if t.Check != nil {
			inCheck = fmt.Sprintf(" (in the check, %d and %d)", r.check.Mended, r.check.Broken)
		}
		w.Comment(syntax.RuleFile, "mends %d, breaks %d%s: %s", r.train.Mended, r.train.Broken, inCheck, r.example)
		r.step.Relation = w.Keyword("Tree")
		w.Rule(r.step)
	}
	return w.Files(nil)[dpfile.Main]
}
