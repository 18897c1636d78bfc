// Package profile counts what each rule of a grammar does on a corpus, and on a treebank how often it is right.
// It also compares two grammars, and says which rules make their trees differ.
package profile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A Profile holds the counts of the sentences that were added.
type Profile struct {
	parser           *engine.Matcher
	warnings         io.Writer
	maxExamples      int
	rules            []*rule
	byRule           map[*core.Rule]*rule
	sentences, words int
	hasTrees         bool // some sentence came with its right tree
}

type rule struct {
	source
	arcs, changed, removed, refused int
	// Of its arcs in the trees of annotated sentences: all, those with the right head, and with the right label too.
	scored, rightHead, right int
	mistakes                 examples
}

func (r *rule) fired() int { return cmp.Or(r.arcs, r.changed, r.removed) }
func (r *rule) wrong() int { return r.scored - r.right }

// New returns an empty profile, which keeps up to examples mistakes of each rule.
// The parser's warnings are printed to warnings as they come.
func New(g *ir.Grammar, examples int, warnings io.Writer) *Profile {
	p := &Profile{parser: direct.NewWorker(g), warnings: warnings, maxExamples: examples, byRule: map[*core.Rule]*rule{}}
	for _, written := range sourcesOf(g) {
		p.byRule[written.id] = &rule{source: written}
		p.rules = append(p.rules, p.byRule[written.id])
	}
	return p
}

// Add parses a sentence and counts what the rules did. If it was read with a tree, it also scores their arcs.
func (p *Profile) Add(s *core.Sentence) {
	tree := parse(p.parser, s, p.warnings)
	if gold := goldTree(s); gold != nil {
		p.judge(s, tree, gold)
	}
	p.sentences++
	p.words += s.Len()
	for _, f := range s.Trace {
		var changed []int
		for _, c := range f.Changes {
			changed = append(changed, c.Word)
		}
		slices.Sort(changed)
		r := p.byRule[f.Rule]
		r.arcs += len(f.Links)
		r.changed += len(slices.Compact(changed))
		r.removed += len(f.Removed)
		r.refused += len(f.Refused)
	}
}

// judge scores the arcs that are in the tree. A second head has nothing to be compared with.
func (p *Profile) judge(s *core.Sentence, tree, gold []core.Node) {
	p.hasTrees = true
	for word, node := range s.Attachments() {
		a := node.Link
		if a == nil || a.Dependent != word {
			continue
		}
		words := []int{word}
		if a.Relator != core.None && a.Relator < len(tree) && tree[a.Relator].Head == word {
			words = append(words, a.Relator)
		}
		r := p.byRule[a.Rule]
		r.scored++
		wrong := slices.IndexFunc(words, func(w int) bool { return tree[w].Head != gold[w].Head })
		if wrong < 0 {
			r.rightHead++
			wrong = slices.IndexFunc(words, func(w int) bool { return !sameArc(tree[w], gold[w]) })
		}
		if wrong < 0 {
			r.right++
			continue
		}
		r.mistakes.offer(s.Len(), p.maxExamples, func() string {
			w := words[wrong]
			return excerpt(s, w, tree[w].Head, gold[w].Head) + fmt.Sprintf("    %s is %s, not %s\n", token(s, w), attachment(s, gold[w]), attachment(s, tree[w]))
		})
	}
}

// Dead returns how many rules never fired.
func (p *Profile) Dead() int {
	return len(slices.DeleteFunc(slices.Clone(p.rules), func(r *rule) bool { return r.fired() > 0 }))
}

// Report returns a table of the rules, then their mistakes, the dead rules and the totals. Its last line is not ended.
// The order "fired" puts the busiest rule first, and "wrong" the one with the most mistakes. Any other is the grammar's own.
func (p *Profile) Report(order string) string {
	rules := slices.Clone(p.rules)
	switch order {
	case "fired":
		slices.SortStableFunc(rules, func(a, b *rule) int { return b.fired() - a.fired() })
	case "wrong":
		slices.SortStableFunc(rules, func(a, b *rule) int { return b.wrong() - a.wrong() })
	}
	var table, mistakes, dead strings.Builder
	p.writeTable(&table, rules)
	for _, r := range rules {
		if len(r.mistakes) > 0 {
			fmt.Fprintf(&mistakes, "%s: %s\n%s", r.line, r.pattern(), r.mistakes)
		}
		if r.fired() == 0 {
			fmt.Fprintf(&dead, "%s: %s\n", r.line, r.pattern())
		}
	}
	totals := fmt.Sprintf("%d of %s fired on %s (%s).",
		len(rules)-p.Dead(), counted(len(rules), "rule"), counted(p.sentences, "sentence"), counted(p.words, "word"))
	return table.String() + section("Mistakes, with the word in [ ] and the head that it got in { }:", mistakes.String()) +
		section("Dead rules:", dead.String()) + "\n" + totals
}

func section(title, body string) string {
	if body == "" {
		return ""
	}
	return "\n" + title + "\n" + body
}

func (p *Profile) writeTable(out *strings.Builder, rules []*rule) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(place, pattern string, counts, scores [2]string, wrong string) {
		fmt.Fprintf(table, "%s\t%6s\t%7s\t", place, counts[0], counts[1])
		if p.hasTrees {
			fmt.Fprintf(table, "%6s\t%6s\t%5s\t", scores[0], scores[1], wrong)
		}
		fmt.Fprintln(table, pattern)
	}
	row("rule", "pattern", [2]string{"fired", "refused"}, [2]string{"head", "label"}, "wrong")
	for _, r := range rules {
		row(r.line.String(), r.pattern(), [2]string{fmt.Sprint(r.fired()), fmt.Sprint(r.refused)},
			[2]string{percent(r.rightHead, r.scored), percent(r.right, r.scored)}, fmt.Sprint(r.wrong()))
	}
	_ = table.Flush() // a Builder takes all
}

func percent(part, whole int) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(whole))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
