package profile

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
)

// A Diff holds the differences between the trees that two grammars give the sentences that were added.
type Diff struct {
	old, new    *version
	warnings    io.Writer
	maxExamples int
	causes      map[*cause]*changes
	total       changes
	sentences   int
	// Of the words that came with their right arcs: all, and those that the old grammar got right.
	scored, wereRight int
}

// changes counts words that got another head or label.
type changes struct {
	sentences, arcs int
	mended, broken  int
	examples        examples // those that break an arc, and then the shortest
}

// NewDiff returns an empty diff, which keeps up to examples sentences for each rule.
// The parsers' warnings are printed to warnings as they come.
func NewDiff(before, after *ir.Grammar, examples int, warnings io.Writer) *Diff {
	d := &Diff{warnings: warnings, maxExamples: examples, causes: map[*cause]*changes{}}
	d.old, d.new = versionsOf(before, after)
	return d
}

// Add parses a sentence with both grammars.
func (d *Diff) Add(s *core.Sentence) {
	c := comparison{s, parse(d.old.parser, s, d.warnings), parse(d.new.parser, s, d.warnings), goldTree(s)}
	d.sentences++
	for word := range c.gold {
		d.scored++
		if c.isRight(c.was, word) {
			d.wereRight++
		}
	}
	if slices.Equal(c.was, c.is) {
		return
	}
	effects, byCause := unsharedEffects(d.old.effects(s), d.new.effects(s)), map[*cause][]int{}
	var moved []int
	for word := range c.is {
		if c.was[word] != c.is[word] {
			responsible := blame(effects, word, c.was[word].Head, c.is[word].Head)
			byCause[responsible] = append(byCause[responsible], word)
			moved = append(moved, word)
		}
	}
	d.total.add(c, moved, 0)
	for responsible, words := range byCause {
		if d.causes[responsible] == nil {
			d.causes[responsible] = new(changes)
		}
		d.causes[responsible].add(c, words, d.maxExamples)
	}
}

// A comparison is a sentence with its old tree, its new one and any gold one.
type comparison struct {
	*core.Sentence
	was, is, gold []core.Node
}

func (c comparison) isRight(tree []core.Node, word int) bool {
	return c.gold != nil && sameArc(tree[word], c.gold[word])
}

func (c comparison) mends(word int) bool  { return c.isRight(c.is, word) && !c.isRight(c.was, word) }
func (c comparison) breaks(word int) bool { return c.isRight(c.was, word) && !c.isRight(c.is, word) }

// describe shows the sentence around the first of the words, and what became of each.
func (c comparison) describe(words []int) string {
	first := words[0]
	lines := excerpt(c.Sentence, first, c.is[first].Head, c.was[first].Head)
	for _, word := range words {
		lines += fmt.Sprintf("    %s was %s, and is %s", token(c.Sentence, word), attachment(c.Sentence, c.was[word]), attachment(c.Sentence, c.is[word]))
		switch {
		case c.mends(word):
			lines += ": mended"
		case c.breaks(word):
			lines += ": broken"
		case c.gold != nil && !c.isRight(c.is, word):
			lines += ", not " + attachment(c.Sentence, c.gold[word])
		}
		lines += "\n"
	}
	return lines
}

// add counts some words of a sentence.
func (n *changes) add(c comparison, words []int, maxExamples int) {
	n.sentences++
	n.arcs += len(words)
	rank := core.MaxWords + c.Len()
	for _, word := range words {
		if c.mends(word) {
			n.mended++
		} else if c.breaks(word) {
			n.broken, rank = n.broken+1, c.Len()
		}
	}
	n.examples.offer(rank, maxExamples, func() string { return c.describe(words) })
}

// Report returns the rules with their sentences, those that changed most arcs first, and then the totals.
func (d *Diff) Report() string {
	causes := slices.SortedFunc(maps.Keys(d.causes), func(a, b *cause) int {
		return cmp.Or(d.causes[b].arcs-d.causes[a].arcs, a.order-b.order, cmp.Compare(a.heading(), b.heading()))
	})
	var out strings.Builder
	for _, c := range causes {
		n := d.causes[c]
		fmt.Fprintf(&out, "%s\n  %s in %s%s\n", c.heading(), counted(n.arcs, "arc"), counted(n.sentences, "sentence"), d.verdict(n))
		out.WriteString(n.examples.String())
		if hidden := n.sentences - len(n.examples); hidden > 0 && len(n.examples) > 0 {
			fmt.Fprintf(&out, "  and %d more, which --examples shows\n", hidden)
		}
		out.WriteString("\n")
	}
	fmt.Fprintf(&out, "%s changed in %d of %s%s.", counted(d.total.arcs, "arc"), d.total.sentences, counted(d.sentences, "sentence"), d.verdict(&d.total))
	if d.scored > 0 {
		las := func(right int) float64 { return 100 * float64(right) / float64(d.scored) }
		fmt.Fprintf(&out, " LAS was %.2f, and is %.2f.", las(d.wereRight), las(d.wereRight+d.total.mended-d.total.broken))
	}
	return out.String() + "\n"
}

func (d *Diff) verdict(n *changes) string {
	if d.scored == 0 {
		return ""
	}
	return fmt.Sprintf(": %d mended, %d broken", n.mended, n.broken)
}
