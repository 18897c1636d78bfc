// Package revisions learns tree rules that mend a grammar's mistakes on a treebank.
//
// A goal is one kind of repair, such as "move an obl to an earlier sibling, as nmod". Each place where it could be
// made is a site, which it would mend or break. A rule is a goal with the conditions that tell those two apart. The
// learner takes the best rule of any goal, has the engine apply it, and starts again from the revised trees.
package revisions

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/dep"
)

// A Sentence is one that the grammar has parsed, with the tree that it should have given.
type Sentence struct {
	Parsed *dep.Sentence
	Gold   []dep.Node
}

// A Task is what to learn from, and how much.
type Task struct {
	Grammar  *ir.Grammar
	Train    []Sentence
	Retagged []Sentence // if not nil, those of Train with a tagger's tags; rules are learned from both
	Check    []Sentence // no rule may break more words here than it mends
	MaxRules int
	Progress func(rules int)
}

// An Effect counts the words that a rule gave the right head and label, and those that it took them from.
type Effect struct{ Mended, Broken int }

func (e Effect) gain() int { return e.Mended - e.Broken }

// A Rule is a learned tree rule.
type Rule struct {
	Train, Check Effect

	compiled *compiled
	example  string
}

// A prospect is what the learner knows of a goal.
type prospect struct {
	goal
	mistakes int      // the sites that it would mend
	hope     float64  // the worth of its last best rule, plus the mistakes that are new since
	best     *draft   // nil if the trees have changed since the last search
	ahead    *draft   // the next search's result, if it was found before its turn
	refused  []*draft // their sites are left out of later searches
}

type learner struct {
	Task
	train, check *corpus
	scale        priceScale
	search       *search
	secondSearch *search // for another core
	prospects    map[goal]*prospect
}

// Learn returns rules in the order in which they apply. The same task gives the same rules.
func (t Task) Learn() (rules []*Rule) {
	l := &learner{Task: t, scale: 1, prospects: map[goal]*prospect{}}
	l.train, l.check = newCorpus(slices.Concat(t.Train, t.Retagged)), newCorpus(t.Check)
	if t.Retagged != nil {
		l.scale = retaggedScale
	}
	l.search = newSearch(l.train, l.scale)
	l.secondSearch = l.search.twin()
	for len(rules) < t.MaxRules {
		r := l.nextRule()
		if r == nil {
			break
		}
		rules = append(rules, r)
		t.Progress(len(rules))
	}
	return rules
}

// nextRule finds and applies the best rule, or returns nil if none is worth having.
// A rule seldom gains by the changes of another, so a goal is searched again only when its last result would win.
func (l *learner) nextRule() *Rule {
	prospects := l.review()
	for len(prospects) > 0 {
		p := slices.MaxFunc(prospects, compareHopes)
		switch {
		case p.hope < l.scale.of(minWorth):
			return nil
		case p.best == nil:
			if p.ahead == nil {
				l.searchAhead(p, prospects)
			}
			p.best, p.ahead = p.ahead, nil
			p.hope = p.best.worth
		default:
			if r := l.adopt(p.best); r != nil {
				return r
			}
			p.refused, p.best = append(p.refused, p.best), nil
		}
	}
	return nil
}

func compareHopes(a, b *prospect) int {
	return cmp.Or(cmp.Compare(a.hope, b.hope), a.compare(b.goal))
}

// searchAhead searches a goal and, meanwhile, the one that is likely to be next.
// That result waits for its turn, so the rules are those that one search at a time would give.
func (l *learner) searchAhead(first *prospect, prospects []*prospect) {
	var next *prospect
	for _, p := range prospects {
		if p != first && p.best == nil && p.ahead == nil && (next == nil || compareHopes(p, next) > 0) {
			next = p
		}
	}
	var second sync.WaitGroup
	if next != nil && runtime.GOMAXPROCS(0) > 1 {
		second.Go(func() { next.ahead = l.secondSearch.best(next.goal, next.refused) })
	}
	first.ahead = l.search.best(first.goal, first.refused)
	second.Wait()
}

// review counts each goal's mistakes in the trees as they now are.
func (l *learner) review() []*prospect {
	mistakes := l.train.mistakesByGoal()
	for g := range mistakes {
		if l.prospects[g] == nil {
			l.prospects[g] = &prospect{goal: g}
		}
	}
	for g, p := range l.prospects {
		p.hope += float64(max(0, mistakes[g]-p.mistakes))
		p.mistakes, p.best, p.ahead = mistakes[g], nil, nil
	}
	return slices.Collect(maps.Values(l.prospects))
}

// adopt applies a draft if the engine bears its worth out. The search is only an estimate:
// it judges each site alone, but one match of a rule can undo the next.
func (l *learner) adopt(d *draft) *Rule {
	c := compile(d, l.Grammar)
	if c == nil {
		return nil
	}
	onCheck := l.check.try(c)
	if onCheck.gain() < 0 {
		return nil
	}
	onTrain := l.train.try(c)
	if l.scale.worth(onTrain.Effect, d.conditions) < max(l.scale.of(minWorth), d.worth/2) {
		return nil
	}
	r := &Rule{Train: onTrain.Effect, Check: onCheck.Effect, compiled: c, example: onTrain.example()}
	onCheck.keep()
	onTrain.keep()
	l.search.update(onTrain)
	return r
}

// A Score counts the words that have the right head and label, before some rules and after them.
type Score struct{ Words, Before, After int }

// Measure applies rules to a copy of the sentences' trees.
func Measure(rules []*Rule, sentences []Sentence) Score {
	c := newCorpus(sentences)
	var score Score
	for _, s := range c.sentences {
		score.Words += len(s.tree)
		for word := range s.tree {
			if s.isRight(word, s.tree[word]) {
				score.Before++
			}
		}
	}
	score.After = score.Before
	for _, r := range rules {
		t := c.try(r.compiled)
		t.keep()
		score.After += t.gain()
	}
	return score
}
