// Package profile counts what each rule of a grammar does on a corpus, and on a treebank how often it is right.
// It also compares two grammars, and says which rules make their trees differ.
package profile

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/workbench/trace"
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
	hasTrees         bool // some sentence came with its right tree
}

type rule struct {
	source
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
	for r, written := range sourcesOf(g) {
		p.byRule[r] = &rule{source: written}
		p.rules = append(p.rules, p.byRule[r])
	}
	return p
}

// Add parses a sentence that starts at a line of a file, and counts what the rules did.
// If gold is not nil, it is the right tree, with a node for each word.
func (p *Profile) Add(s *dep.Sentence, file string, line int, gold []dep.Node) {
	traced := p.count(s, file, line)
	if gold != nil {
		p.judge(traced, annotated{s, fmt.Sprintf("%s:%d", file, line), gold})
	}
}

// An annotated is a sentence with its place, and its right tree if it is of a treebank.
type annotated struct {
	*dep.Sentence
	place string
	gold  []dep.Node
}

func (p *Profile) count(s *dep.Sentence, file string, line int) *engine.Sentence {
	p.parser.Parse(s)
	p.sentences++
	p.words += s.Len()
	for _, f := range s.Trace {
		var changed []int
		for _, c := range f.Changes {
			changed = append(changed, c.Word)
		}
		slices.Sort(changed)
		r := p.byRule[f.Rule]
		r.fired += max(len(f.Links), len(slices.Compact(changed)), min(len(f.Removed), 1))
		r.refused += len(f.Refused)
	}
	for _, warning := range s.ParseWarnings {
		fmt.Fprintf(p.warnings, "%s:%d: warning: %s\n", file, line, warning)
	}
	return s
}

// judge scores the arcs that are in the tree. A second head has nothing to be compared with.
func (p *Profile) judge(traced *engine.Sentence, s annotated) {
	tree := s.Tree()
	p.hasTrees = true
	for word, node := range traced.Attachments() {
		a := node.Link
		if a == nil || a.Dependent != word {
			continue
		}
		words := []int{word}
		if a.Relator != engine.None && a.Relator < len(tree) && tree[a.Relator].Head == word {
			words = append(words, a.Relator)
		}
		wrongHead := slices.IndexFunc(words, func(w int) bool { return tree[w].Head != s.gold[w].Head })
		wrongLabel := slices.IndexFunc(words, func(w int) bool {
			return baseLabel(tree[w].Label) != baseLabel(s.gold[w].Label)
		})
		r := p.byRule[a.Rule]
		r.scored++
		switch {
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

func baseLabel(label string) string {
	base, _, _ := strings.Cut(label, ":")
	return base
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
