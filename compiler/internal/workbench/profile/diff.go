package profile

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/dep"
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
	examples        []changedSentence
}

type changedSentence struct {
	words  int
	breaks bool
	lines  string
}

// NewDiff returns an empty diff, which keeps up to examples sentences for each rule.
// The parsers' warnings are printed to warnings as they come.
func NewDiff(before, after *ir.Grammar, examples int, warnings io.Writer) *Diff {
	d := &Diff{warnings: warnings, maxExamples: examples, causes: map[*cause]*changes{}}
	d.old, d.new = versionsOf(before, after)
	return d
}

// Add parses a sentence with both grammars. Its arguments are as for [Profile.Add].
func (d *Diff) Add(s *dep.Sentence, file string, line int, gold []dep.Node) {
	c := comparison{annotated: annotated{s, fmt.Sprintf("%s:%d", file, line), gold}}
	c.was, c.is = d.parse(d.old, c.annotated), d.parse(d.new, c.annotated)
	d.sentences++
	for word := range gold {
		d.scored++
		if c.isRight(c.was, word) {
			d.wereRight++
		}
	}
	if slices.Equal(c.was, c.is) {
		return
	}
	d.total.sentences++
	effects, byCause := unsharedEffects(d.old.effects(s), d.new.effects(s)), map[*cause][]int{}
	for word := range c.is {
		if c.was[word] != c.is[word] {
			responsible := blame(effects, word, c.was[word].Head, c.is[word].Head)
			byCause[responsible] = append(byCause[responsible], word)
			d.total.count(c, word)
		}
	}
	for responsible, words := range byCause {
		if d.causes[responsible] == nil {
			d.causes[responsible] = new(changes)
		}
		d.causes[responsible].add(c, words, d.maxExamples)
	}
}

func (d *Diff) parse(v *version, s annotated) []dep.Node {
	v.parser.Parse(s.Sentence)
	for _, warning := range s.ParseWarnings {
		fmt.Fprintf(d.warnings, "%s: warning: %s\n", s.place, warning)
	}
	return s.Tree()
}

// A comparison is a sentence with its old tree and its new one.
type comparison struct {
	annotated
	was, is []dep.Node
}

// isRight judges an arc as LAS does, without the label's subtype.
func (c comparison) isRight(tree []dep.Node, word int) bool {
	return c.gold != nil && tree[word].Head == c.gold[word].Head && baseLabel(tree[word].Label) == baseLabel(c.gold[word].Label)
}

func (c comparison) mends(word int) bool  { return c.isRight(c.is, word) && !c.isRight(c.was, word) }
func (c comparison) breaks(word int) bool { return c.isRight(c.was, word) && !c.isRight(c.is, word) }

// describe shows the sentence around the first of the words, and what became of each.
func (c comparison) describe(words []int) string {
	first := words[0]
	lines := fmt.Sprintf("  %s: %s\n", c.place, excerpt(c.annotated, first, c.is[first].Head, c.was[first].Head))
	for _, word := range words {
		lines += fmt.Sprintf("    %s was %s, and is %s", token(c.annotated, word), attachment(c.annotated, c.was[word]), attachment(c.annotated, c.is[word]))
		switch {
		case c.mends(word):
			lines += ": mended"
		case c.breaks(word):
			lines += ": broken"
		case c.gold != nil && !c.isRight(c.is, word):
			lines += ", not " + attachment(c.annotated, c.gold[word])
		}
		lines += "\n"
	}
	return lines
}

func (n *changes) count(c comparison, word int) {
	n.arcs++
	if c.mends(word) {
		n.mended++
	}
	if c.breaks(word) {
		n.broken++
	}
}

// add counts some words of a sentence. The examples that it keeps are those that break an arc, and then the shortest.
func (n *changes) add(c comparison, words []int, maxExamples int) {
	n.sentences++
	for _, word := range words {
		n.count(c, word)
	}
	example := changedSentence{words: c.Len(), breaks: slices.ContainsFunc(words, c.breaks)}
	at := slices.IndexFunc(n.examples, example.goesBefore)
	if at < 0 {
		at = len(n.examples)
	}
	if at < maxExamples {
		example.lines = c.describe(words)
		n.examples = slices.Insert(n.examples, at, example)
		n.examples = n.examples[:min(len(n.examples), maxExamples)]
	}
}

func (s changedSentence) goesBefore(other changedSentence) bool {
	if s.breaks != other.breaks {
		return s.breaks
	}
	return s.words < other.words
}

// Report returns the rules with their sentences, those that changed most arcs first, and then the totals.
func (d *Diff) Report() string {
	var causes []*cause
	for c := range d.causes {
		causes = append(causes, c)
	}
	slices.SortFunc(causes, func(a, b *cause) int {
		return cmp.Or(d.causes[b].arcs-d.causes[a].arcs, a.order-b.order, cmp.Compare(a.heading(), b.heading()))
	})
	var out strings.Builder
	for _, c := range causes {
		n := d.causes[c]
		fmt.Fprintf(&out, "%s\n  %s in %s%s\n", c.heading(), counted(n.arcs, "arc"), counted(n.sentences, "sentence"), d.verdict(n))
		for _, example := range n.examples {
			out.WriteString(example.lines)
		}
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
