package patterns

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/starter"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// Rules counts the rules that a cascade finds in a corpus.
type Rules struct {
	levels *Levels
	found  []levelCounts // by level
}

type levelCounts struct {
	*level
	written              ruleCounts // in the tags that are asked for
	reduced              ruleCounts // in the names of classes, for the starter grammar
	constituents, splits int
}

// ruleCounts holds the rules of one level, by their right-hand side.
type ruleCounts map[string]*rule

type rule struct {
	tags    []string
	symbols []symbol         // of its first instance
	kinds   tally.Votes[int] // the kind of each part
	head    int
	count   int
}

// NewRules starts a count with no sentences.
func NewRules(levels *Levels) *Rules {
	r := &Rules{levels: levels}
	for _, v := range levels.levels {
		r.found = append(r.found, levelCounts{level: v, written: ruleCounts{}, reduced: ruleCounts{}})
	}
	return r
}

// Add counts the rules of a sentence, and returns it with its constituents marked.
// With full tags, a rule has a constituent in capitals, as in the paper.
func (r *Rules) Add(s *dep.Sentence) Marked {
	l := r.levels
	elements := l.classify(s)
	for i := range r.found {
		counts, tag, splits := &r.found[i], r.found[i].name, 0
		if l.FullTags {
			tag = strings.ToUpper(tag)
		}
		elements, splits = counts.reduce(elements, tag)
		counts.splits += splits
		for _, e := range elements {
			if e.symbol == counts.symbol {
				counts.constituents++
				counts.written.add(e, func(part element) string { return part.tag })
				counts.reduced.add(e, func(part element) string { return l.symbols[part.symbol].name })
			}
		}
	}
	return Marked{l, elements}
}

func kindOf(e element) string {
	if len(e.parts) > 1 && e.parts[0].parts == nil && e.parts[0].word.Tag() == "PRP" {
		return starter.Prepositional
	}
	subtype, _ := e.word.Feature("type")
	return starter.KindOf(e.word.Tag(), subtype)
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
		c[key].kinds.Add(i, kindOf(part))
	}
}

// sorted lists the rules, most frequent first.
func (c ruleCounts) sorted() []*rule {
	return slices.SortedFunc(maps.Values(c), func(a, b *rule) int {
		return cmp.Or(cmp.Compare(b.count, a.count), slices.Compare(a.tags, b.tags))
	})
}

// Summary is a table of how many rules and constituents each level has, and how many of its matches agreement split.
func (r *Rules) Summary() (string, error) {
	const row = "%-12v %7v %13v %19v\n"
	table := fmt.Sprintf(row, "level", "rules", "constituents", "split by agreement")
	var rules, constituents, splits int
	for _, c := range r.found {
		table += fmt.Sprintf(row, c.name, len(c.written), c.constituents, c.splits)
		rules, constituents, splits = rules+len(c.written), constituents+c.constituents, splits+c.splits
	}
	if rules == 0 {
		return "", errors.New("no level matched anything in the corpus")
	}
	return table + fmt.Sprintf(row, "total", rules, constituents, splits), nil
}

// Grammar returns the rules as a DepPattern grammar, which attaches the parts of each constituent to its head.
// It always goes by classes, since a grammar does not see full tags.
func (r *Rules) Grammar() dpfile.Files {
	symbols, stages := r.levels.symbols, make([][]starter.Rule, len(r.found))
	for stage, c := range r.found {
		for _, found := range c.reduced.sorted() {
			next := starter.Rule{
				Constituent: symbols[c.symbol].category, Head: found.head, Agreement: c.agreement,
				Comment: fmt.Sprintf("%s -> %s, seen %d", c.name, strings.Join(found.tags, " "), found.count),
			}
			for i, s := range found.symbols {
				next.Parts = append(next.Parts, starter.Part{Name: symbols[s].category, Kind: found.kinds.Winner(i)})
			}
			stages[stage] = append(stages[stage], next)
		}
	}
	return starter.Files("learn patterns", r.levels.classes, stages...)
}
