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

// ruleCounts holds the rules of one level, by their right-hand side.
type ruleCounts map[string]*rule

type rule struct {
	tags    []string
	symbols []*symbol        // of its first instance
	kinds   tally.Votes[int] // the kind of each part
	head    int
	count   int
}

// Add counts the rules of a sentence, and returns it with its constituents marked.
// With full tags, a rule has a constituent in capitals, as in the paper.
func (l *Levels) Add(s *dep.Sentence) Marked {
	elements := l.classify(s)
	for _, v := range l.levels {
		tag := v.name
		if l.FullTags {
			tag = strings.ToUpper(tag)
		}
		elements = v.reduce(elements, tag)
	}
	return elements
}

func kindOf(e element) string {
	if len(e.parts) > 1 && e.parts[0].parts == nil && e.parts[0].word.Tag() == "PRP" {
		return starter.Prepositional
	}
	subtype, _ := e.word.Feature("type")
	return starter.KindOf(e.word.Tag(), subtype)
}

func (c ruleCounts) add(parts []element, head int, tag func(element) string) {
	found := &rule{head: head}
	for _, part := range parts {
		found.tags, found.symbols = append(found.tags, tag(part)), append(found.symbols, part.symbol)
	}
	key := strings.Join(found.tags, "\n")
	if c[key] == nil {
		c[key], found.kinds = found, tally.Votes[int]{}
	}
	c[key].count++
	for i, part := range parts {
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
func (l *Levels) Summary() (string, error) {
	const row = "%-12v %7v %13v %19v\n"
	table := fmt.Sprintf(row, "level", "rules", "constituents", "split by agreement")
	var rules, constituents, splits int
	for _, v := range l.levels {
		table += fmt.Sprintf(row, v.name, len(v.written), v.constituents, v.splits)
		rules, constituents, splits = rules+len(v.written), constituents+v.constituents, splits+v.splits
	}
	if rules == 0 {
		return "", errors.New("no level matched anything in the corpus")
	}
	return table + fmt.Sprintf(row, "total", rules, constituents, splits), nil
}

// Grammar returns the rules as a DepPattern grammar, which attaches the parts of each constituent to its head.
// It always goes by classes, since a grammar does not see full tags.
func (l *Levels) Grammar() dpfile.Files {
	stages := make([][]starter.Rule, len(l.levels))
	for stage, v := range l.levels {
		for _, found := range v.reduced.sorted() {
			next := starter.Rule{
				Constituent: v.category, Head: found.head, Agreement: v.agreement,
				Comment: fmt.Sprintf("%s -> %s, seen %d", v.name, strings.Join(found.tags, " "), found.count),
			}
			for i, s := range found.symbols {
				next.Parts = append(next.Parts, starter.Part{Name: s.category, Kind: found.kinds.Winner(i)})
			}
			stages[stage] = append(stages[stage], next)
		}
	}
	return starter.Files("learn patterns", l.classes, stages...)
}
