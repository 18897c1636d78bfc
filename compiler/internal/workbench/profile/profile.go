// Package profile counts what each rule of a grammar does on a corpus, and on a treebank how often it is right.
package profile

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/compiler/internal/workbench/trace"
	"github.com/deppc/deppc/compiler/learn/score"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

// A Profile holds the counts of the sentences that were added.
type Profile struct {
	parser           *trace.Parser
	warnings         io.Writer
	maxExamples      int
	rules            []*rule
	byRule           map[*engine.Rule]*rule
	sentences, words int
	score            score.Dependencies
}

type rule struct {
	*ir.Rule
	fired, refused int
	// Of its arcs in the trees of annotated sentences: all, those with the right head, and with the right label too.
	scored, rightHead, right int
	examples                 []example // the shortest sentences first
}

func (r *rule) wrong() int { return r.scored - r.right }

// New returns an empty profile, which keeps up to examples mistakes of each rule.
// The parser's warnings are printed to warnings as they come.
func New(g *ir.Grammar, examples int, warnings io.Writer) *Profile {
	p := &Profile{parser: trace.NewParser(context.Background(), g), warnings: warnings, maxExamples: examples, byRule: map[*engine.Rule]*rule{}}
	for _, r := range g.Rules {
		counts := &rule{Rule: r}
		p.rules, p.byRule[&r.Rule] = append(p.rules, counts), counts
	}
	return p
}

// AddCases counts the sentences of a case file.
func (p *Profile) AddCases(f *cases.File) {
	for _, c := range f.Cases {
		p.count(c.Sentence, f.Name, c.Line)
	}
}

// AddText counts tagged text, and scores each sentence that is CoNLL-U with heads.
func (p *Profile) AddText(text io.Reader, options dep.ReadOptions) error {
	reader := dep.NewReader(text, options)
	for s, err := range reader.All() {
		if err != nil {
			return err
		}
		annotated, err := treebank.Of(s, options.Name)
		if err != nil {
			return err
		}
		if traced := p.count(s, options.Name, s.Line()); annotated != nil {
			p.judge(traced, annotated)
		}
	}
	if report := reader.Unmapped(); report != "" {
		fmt.Fprintf(p.warnings, "warning: %s\n", report)
	}
	return nil
}

func (p *Profile) count(s *dep.Sentence, file string, line int) *engine.Sentence {
	traced := p.parser.Parse(s)
	p.sentences++
	p.words += s.Len()
	for _, f := range traced.Trace {
		var changed []int
		for _, c := range f.Changes {
			changed = append(changed, c.Word)
		}
		slices.Sort(changed)
		r := p.byRule[f.Rule]
		r.fired += max(len(f.Arcs), len(slices.Compact(changed)), min(len(f.Removed), 1))
		r.refused += len(f.Refused)
	}
	for _, warning := range traced.Warnings {
		fmt.Fprintf(p.warnings, "%s:%d: warning: %s\n", file, line, warning)
	}
	return traced
}

// judge scores the arcs that are in the tree. A second head has nothing to be compared with.
func (p *Profile) judge(traced *engine.Sentence, s *treebank.Sentence) {
	tree := s.Tree()
	p.score.Add(s.Gold, tree)
	for word, node := range traced.Tree(nil) {
		a := node.Arc
		if a == nil || a.Dependent != word {
			continue
		}
		words := []int{word}
		if a.Relator != engine.None && a.Relator < len(tree) && tree[a.Relator].Head == word {
			words = append(words, a.Relator)
		}
		wrongHead := slices.IndexFunc(words, func(w int) bool { return tree[w].Head != s.Gold[w].Head })
		wrongLabel := slices.IndexFunc(words, func(w int) bool {
			return treebank.BaseLabel(tree[w].Label) != treebank.BaseLabel(s.Gold[w].Label)
		})
		r := p.byRule[a.Rule]
		switch r.scored++; {
		case wrongHead >= 0:
			r.keep(s, words[wrongHead], tree[words[wrongHead]], p.maxExamples)
		case wrongLabel >= 0:
			r.rightHead++
			r.keep(s, words[wrongLabel], tree[words[wrongLabel]], p.maxExamples)
		default:
			r.rightHead++
			r.right++
		}
	}
}

// Dead returns how many rules never fired.
func (p *Profile) Dead() int {
	dead := 0
	for _, r := range p.rules {
		if r.fired == 0 {
			dead++
		}
	}
	return dead
}
