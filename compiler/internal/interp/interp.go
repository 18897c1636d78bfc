// Package interp runs a grammar's IR directly. It follows the language reference step by step,
// and is what the engine is tested against.
package interp

import (
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A Worker parses one sentence at a time.
type Worker struct {
	grammar *ir.Grammar
	s       *core.Sentence
	passes  int   // so far, of all sections
	present []int // the words that rules can still see
	refused []int // the words that failed Agreement in this application of the rule
}

// NewWorker returns a worker for the grammar.
func NewWorker(g *ir.Grammar) *Worker { return &Worker{grammar: g} }

// Parse applies the grammar's passes, and then its tree rules.
func (w *Worker) Parse(s *core.Sentence) {
	s.Begin(w.grammar.Spelling)
	*w = Worker{grammar: w.grammar, s: s}
	for i := range s.Rows {
		w.present = append(w.present, i)
	}
	for _, section := range w.grammar.Sections {
		w.runSection(section)
	}
	if len(w.grammar.TreeRules)+len(w.grammar.Uncross) > 0 {
		w.reviseTree()
	}
}

// runSection stops after a pass that leaves the words as it found them.
func (w *Worker) runSection(section ir.Section) {
	for first, idle := section.First, 0; ; first = section.From {
		before := w.snapshot()
		lastChanger := w.pass(w.grammar.Rules[first:section.End])
		idle++
		if len(w.present) < len(before) {
			idle = 0
		}
		if section.Once || idle > 0 && w.isAs(before) {
			return
		}
		if idle == core.MaxIdlePasses {
			w.s.WarnUnsettled(&lastChanger.Rule)
			return
		}
	}
}

// snapshot copies the present words.
func (w *Worker) snapshot() []core.Edit {
	words := make([]core.Edit, len(w.present))
	for i, word := range w.present {
		token, lemma, morph := w.s.Rows[word].Now()
		words[i] = core.Edit{Token: token, Lemma: lemma, Morph: core.Morph{Tag: morph.Tag, Features: slices.Clone(morph.Features)}}
	}
	return words
}

func (w *Worker) isAs(snapshot []core.Edit) bool {
	for i, word := range w.present {
		if was := &snapshot[i]; !w.s.Rows[word].Is(was.Token, was.Lemma, &was.Morph) {
			return false
		}
	}
	return true
}

// pass applies each rule, and returns the last one that changed anything.
func (w *Worker) pass(rules []*ir.Rule) (lastChanger *ir.Rule) {
	w.passes++
	for _, rule := range rules {
		for times := 0; times != rule.Times; times++ {
			if times == len(w.s.Rows)+core.MaxIdlePasses && rule.Times == engine.UntilDone {
				w.s.WarnUnsettled(&rule.Rule)
				break
			}
			revision := w.s.Revision
			if !w.apply(rule) {
				break
			}
			w.s.NoteFiring(&rule.Rule, w.passes)
			if w.s.Revision == revision {
				break // another try would find the same words, and do the same nothing
			}
			lastChanger = rule
		}
	}
	return lastChanger
}

// apply applies a rule once, and reports whether any of its steps matched.
func (w *Worker) apply(rule *ir.Rule) (matched bool) {
	w.refused = w.refused[:0]
	var accepted []match
	for _, step := range rule.Steps {
		found := findAll(step, w.s, w.present)
		matched = matched || len(found) > 0
		accepted = w.record(rule, step, found)
		if step != rule.Last() {
			w.update(step, accepted)
		}
	}
	if matched {
		w.remove(rule, accepted)
		w.s.JoinIdioms(nil, func(int) {})
		w.update(rule.Last(), accepted)
	}
	return matched
}

// record links the words of each match that passes Agreement, and returns those matches.
func (w *Worker) record(rule *ir.Rule, step *ir.Step, found []match) (accepted []match) {
	relation := &step.Relation.Relation
	accepted = found[:0]
	for _, m := range found {
		disagree := func(feature string) bool { return !w.s.Agree(m.head, m.dependent, core.KeyOf(feature)) }
		if i := slices.IndexFunc(step.Agreement, disagree); i >= 0 {
			w.s.NoteRefusal(&rule.Rule, relation, m.head, m.dependent, core.KeyOf(step.Agreement[i]))
			w.refused = append(w.refused, m.head, m.dependent)
			continue
		}
		if m.dependent != engine.None {
			w.s.Link(&rule.Rule, relation, m.head, m.dependent, m.relator)
		}
		accepted = append(accepted, m)
	}
	return accepted
}

func (w *Worker) remove(rule *ir.Rule, matches []match) {
	for _, m := range matches {
		span := w.present[m.bounds[0]:m.bounds[len(m.bounds)-1]]
		if slices.ContainsFunc(span, func(word int) bool { return slices.Contains(w.refused, word) }) {
			continue
		}
		for i, e := range rule.Last().Elements {
			if e.Removed {
				for _, word := range w.present[m.bounds[i]:m.bounds[i+1]] {
					w.s.Remove(word)
				}
			}
		}
	}
	w.present = slices.DeleteFunc(w.present, func(word int) bool { return w.s.Rows[word].Removed })
}

func (w *Worker) update(step *ir.Step, matches []match) {
	for _, m := range matches {
		for _, u := range step.Updates {
			w.change(u, m)
		}
	}
}

func (w *Worker) change(u ir.Update, m match) {
	word := m.head
	if u.Word == ir.Dependent {
		word = m.dependent
	}
	f, ok := core.NewFeature(u.Feature, u.Value), true
	if u.Action == ir.Inherit {
		f.Value, ok = w.s.Get(m.dependent, f.Key)
	} else if u.From != "" {
		f.Value, ok = w.s.Get(word, core.KeyOf(u.From))
	}
	switch _, has := w.s.Get(word, f.Key); {
	case !ok || has && u.Action == ir.Declare:
	case u.Action == ir.Retag:
		w.s.Retag(word, f.Value)
	default:
		w.s.Set(word, f)
	}
}
