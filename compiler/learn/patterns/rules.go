package patterns

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/learn/internal/starter"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// Rules counts the rules that a cascade finds in a corpus.
type Rules struct {
	levels  *Levels
	written map[symbol]ruleCounts // by level, in the tags that are asked for
	reduced map[symbol]ruleCounts // the same in the names of classes, for the starter grammar
	splits  []int
}

// ruleCounts holds the rules of one level, by their right-hand side.
type ruleCounts map[string]*rule

type rule struct {
	tags    []string
	symbols []symbol         // of its first instance
	kinds   tally.Votes[int] // the starter.Kind of each part
	head    int
	count   int
}

// NewRules starts a count with no sentences.
func NewRules(levels *Levels) *Rules {
	r := &Rules{
		levels: levels, written: map[symbol]ruleCounts{}, reduced: map[symbol]ruleCounts{},
		splits: make([]int, len(levels.levels)),
	}
	for _, v := range levels.levels {
		r.written[v.symbol], r.reduced[v.symbol] = ruleCounts{}, ruleCounts{}
	}
	return r
}

// Add counts the rules of a sentence, and returns it with its constituents marked.
// The result is good for as long as s is unchanged.
func (r *Rules) Add(s *dep.Sentence) Marked {
	a := r.levels.analyse(s)
	for i, n := range a.splits {
		r.splits[i] += n
	}
	for _, e := range a.elements {
		r.count(e)
	}
	return Marked{r.levels, a.elements}
}

func (r *Rules) count(e element) {
	if e.parts == nil {
		return
	}
	for _, part := range e.parts {
		r.count(part)
	}
	r.written[e.symbol].add(e, func(part element) string { return r.levels.tag(part, r.levels.FullTags) })
	r.reduced[e.symbol].add(e, func(part element) string { return r.levels.tag(part, false) })
}

func kindOf(e element) starter.Kind {
	if len(e.parts) > 1 && e.parts[0].parts == nil && e.parts[0].word.Tag() == "PRP" {
		return starter.Prepositional
	}
	subtype, _ := e.word.Feature("type")
	return starter.KindOf(e.word.Tag(), subtype)
}

// tag is how a rule spells an element. With full tags, a constituent is in capitals, as in the paper.
func (l *Levels) tag(e element, full bool) string {
	switch {
	case full && e.parts != nil:
		return strings.ToUpper(l.symbols[e.symbol].name)
	case full:
		return fullTag(e.word)
	case e.symbol == unclassed:
		return e.word.Tag()
	}
	return l.symbols[e.symbol].name
}

// fullTag is the tagger's own tag. CoNLL-U and the native format keep the morphology apart from the
// tag, so there it is added.
func fullTag(w dep.Word) string {
	_, universal := w.Feature("upos")
	native := strings.Contains(w.Line(), "tag:"+w.InputTag())
	parts := []string{w.InputTag()}
	for _, f := range w.Features() {
		if universal && unicode.IsUpper(rune(f.Name[0])) || native && f.Value != "0" {
			parts = append(parts, f.Name+"="+f.Value)
		}
	}
	return strings.Join(parts, "|")
}

func (c ruleCounts) add(e element, tag func(element) string) {
	found := &rule{head: e.head}
	for _, part := range e.parts {
		found.tags, found.symbols = append(found.tags, tag(part)), append(found.symbols, part.symbol)
	}
	key := strings.Join(found.tags, "\n")
	if c[key] == nil {
		c[key], found.kinds = found, tally.Votes[int]{}
	}
	c[key].count++
	for i, part := range e.parts {
		c[key].kinds.Add(i, string(kindOf(part)))
	}
}

// sorted lists the rules, most frequent first.
func (c ruleCounts) sorted() []*rule {
	return slices.SortedFunc(maps.Values(c), func(a, b *rule) int {
		return cmp.Or(cmp.Compare(b.count, a.count), slices.Compare(a.tags, b.tags))
	})
}

func (c ruleCounts) total() int {
	total := 0
	for _, r := range c {
		total += r.count
	}
	return total
}

// Len returns the number of distinct rules.
func (r *Rules) Len() int {
	n := 0
	for _, counts := range r.written {
		n += len(counts)
	}
	return n
}

// Summary is a table of how many rules and constituents each level has, and how many of its matches
// agreement split.
func (r *Rules) Summary() string {
	var b strings.Builder
	const row = "%-12v %7v %13v %19v\n"
	fmt.Fprintf(&b, row, "level", "rules", "constituents", "split by agreement")
	constituents, splits := 0, 0
	for i, v := range r.levels.levels {
		counts := r.written[v.symbol]
		fmt.Fprintf(&b, row, r.levels.symbols[v.symbol].name, len(counts), counts.total(), r.splits[i])
		constituents, splits = constituents+counts.total(), splits+r.splits[i]
	}
	fmt.Fprintf(&b, row, "total", r.Len(), constituents, splits)
	return b.String()
}

// WriteGrammar writes the rules to dir as a DepPattern grammar, which attaches the parts of each
// constituent to its head. It always goes by classes, since a grammar does not see full tags.
func (r *Rules) WriteGrammar(dir string) error { return starter.Write(dir, r.GrammarFiles()) }

// GrammarFiles returns the text of each file that WriteGrammar writes, by name.
func (r *Rules) GrammarFiles() map[string]string {
	l := r.levels
	g := starter.Grammar{Title: "A starter grammar, written by deppc learn patterns.", Classes: l.classes()}
	for _, v := range l.levels {
		var stage starter.Stage
		for _, found := range r.reduced[v.symbol].sorted() {
			d := l.symbols[v.symbol]
			next := starter.Rule{
				Constituent: d.category, Head: found.head, Agreement: v.agreement,
				Comment: fmt.Sprintf("%s -> %s, seen %d", d.name, strings.Join(found.tags, " "), found.count),
			}
			for i, s := range found.symbols {
				next.Parts = append(next.Parts, starter.Part{Name: l.symbols[s].category, Kind: starter.Kind(found.kinds.Winner(i))})
			}
			stage = append(stage, next)
		}
		g.Stages = append(g.Stages, stage)
	}
	return g.Files()
}
