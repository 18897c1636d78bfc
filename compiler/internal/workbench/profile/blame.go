package profile

// This file finds the rule that is responsible for a changed arc. That need not be the rule that made the arc: a new rule
// may only retag a word, or take one away, and old rules then act differently. So the two traces are compared.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A cause is a rule of either grammar, or of both.
type cause struct {
	source
	order        int // its place among the rules
	inOld, inNew bool
}

// reordering is the cause where both grammars did the same things. A word's first head wins, so their order counts.
var reordering = new(cause)

func (c *cause) isEdit() bool { return c.inOld != c.inNew }

func (c *cause) heading() string {
	switch {
	case c == reordering:
		return "The same arcs, made in another order:"
	case !c.inOld:
		return fmt.Sprintf("%s (new): %s", c.line, c.pattern())
	case !c.inNew:
		return fmt.Sprintf("%s (gone): %s", c.line, c.pattern())
	}
	return fmt.Sprintf("%s (in both): %s", c.line, c.pattern())
}

// A version is one of the two grammars.
type version struct {
	parser *engine.Matcher
	causes map[*core.Rule]*cause
}

// versionsOf pairs the rules that have the same text. Repeats of a text are paired in order.
func versionsOf(oldGrammar, newGrammar *ir.Grammar) (before, after *version) {
	before = &version{direct.NewWorker(oldGrammar), map[*core.Rule]*cause{}}
	after = &version{direct.NewWorker(newGrammar), map[*core.Rule]*cause{}}
	unpaired := map[string][]*cause{}
	for _, written := range sourcesOf(newGrammar) {
		c := &cause{source: written, order: len(after.causes), inNew: true}
		after.causes[written.id], unpaired[c.text()] = c, append(unpaired[c.text()], c)
	}
	for _, written := range sourcesOf(oldGrammar) {
		c := &cause{source: written, order: len(before.causes)}
		if same := unpaired[c.text()]; len(same) > 0 {
			c, unpaired[c.text()] = same[0], same[1:]
		}
		c.inOld, before.causes[written.id] = true, c
	}
	return before, after
}

// A deed is one thing that was done to a word: it got a head, got a value, or, with neither, was removed.
type deed struct {
	word, head, relator int
	label, relatorLabel string
	feature, value      string
}

// An effect is a deed, with the rule that did it and when.
type effect struct {
	deed
	cause *cause
	pass  int
}

// effects parses a sentence that is being traced, and returns all that the rules did.
func (v *version) effects(s *core.Sentence) (effects []effect) {
	v.parser.Parse(s)
	for _, firing := range s.Trace {
		pass := cmp.Or(firing.Pass, math.MaxInt) // tree rules have the pass 0, and come last
		add := func(d deed) { effects = append(effects, effect{d, v.causes[firing.Rule], pass}) }
		for _, i := range firing.Links {
			a := &s.Recorded()[i]
			add(deed{word: a.Dependent, head: a.Head, relator: a.Relator, label: a.Label(), relatorLabel: a.Relation.RelatorLabel})
		}
		for _, c := range firing.Changes {
			add(deed{word: c.Word, head: core.None, relator: core.None, feature: c.Feature, value: c.Value})
		}
		for _, word := range firing.Removed {
			add(deed{word: word, head: core.None, relator: core.None})
		}
	}
	return effects
}

// unsharedEffects returns those that only one of the grammars had, the earliest first.
func unsharedEffects(before, after []effect) []effect {
	without := func(effects, others []effect) []effect {
		shared := map[deed]bool{}
		for _, e := range others {
			shared[e.deed] = true
		}
		return slices.DeleteFunc(slices.Clone(effects), func(e effect) bool { return shared[e.deed] })
	}
	unshared := append(without(after, before), without(before, after)...)
	slices.SortStableFunc(unshared, func(a, b effect) int { return cmp.Or(a.pass-b.pass, a.cause.order-b.cause.order) })
	return unshared
}

// blame returns the cause of a word's move. It prefers a rule that was edited, and of those the one nearest to the word.
// With none, a class, a shortcut, a relation or the order was changed, and the first rule to act differently shows which.
func blame(unshared []effect, word, oldHead, newHead int) *cause {
	isNear := func(w int) bool { return w != core.None && (w == word || w == oldHead || w == newHead) }
	attaches := func(e effect) bool { return e.label != "" && (e.word == word || e.relator == word) }
	for _, explains := range []func(effect) bool{
		func(e effect) bool { return e.cause.isEdit() && e.cause.inNew && attaches(e) },
		func(e effect) bool { return e.cause.isEdit() && attaches(e) },
		func(e effect) bool { return e.cause.isEdit() && (isNear(e.word) || isNear(e.head)) },
		func(e effect) bool { return e.cause.isEdit() },
		func(e effect) bool { return attaches(e) && oldHead == newHead && relabels(unshared, e) },
		func(e effect) bool { return !relabels(unshared, e) },
		func(effect) bool { return true },
	} {
		if i := slices.IndexFunc(unshared, explains); i >= 0 {
			return unshared[i].cause
		}
	}
	return reordering
}

// relabels reports whether an arc was made by the same rule in both grammars, with different labels.
func relabels(unshared []effect, arc effect) bool {
	return arc.label != "" && slices.ContainsFunc(unshared, func(e effect) bool {
		return e.cause == arc.cause && e.word == arc.word && e.head == arc.head && e.deed != arc.deed
	})
}
