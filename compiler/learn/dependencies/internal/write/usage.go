package write

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
)

// A usage is how a rule fares on the treebank.
type usage struct {
	matches, right int
	pairs          map[[2]int32]int // the right matches, by their lexemes in sentence order
}

func measure(v *cascade.Vocabulary, rules []*cascade.Rule, trees []*cascade.Tree) []usage {
	usages := make([]usage, len(rules))
	for i := range usages {
		usages[i].pairs = map[[2]int32]int{}
	}
	c := cascade.New(v, rules)
	var s cascade.State
	for _, t := range trees {
		c.Parse(&s, t, func(rule int, s *cascade.State, matches []cascade.Match) {
			u := &usages[rule]
			for _, m := range matches {
				if s.Tree.Gold[s.Live[m.Dep]].Head == cascade.NoHead {
					continue
				}
				u.matches++
				if s.GoldLabel(m) == rules[rule].Label {
					u.right++
					u.pairs[[2]int32{s.At(int(min(m.Head, m.Dep))).Lexeme, s.At(int(max(m.Head, m.Dep))).Lexeme}]++
				}
			}
		})
	}
	return usages
}

// comment gives a rule's support, its precision, and its commonest right match among words that are not rare.
func (u usage) comment(v *cascade.Vocabulary, side cascade.Side) string {
	text := fmt.Sprintf("# support %d, precision %.0f%%", u.matches, 100*float64(u.right)/float64(max(1, u.matches)))
	pairs := slices.DeleteFunc(slices.Collect(maps.Keys(u.pairs)), func(p [2]int32) bool { return p[0] == 0 || p[1] == 0 })
	if len(pairs) == 0 {
		return text
	}
	best := slices.MinFunc(pairs, func(a, b [2]int32) int { return cmp.Or(u.pairs[b]-u.pairs[a], slices.Compare(a[:], b[:])) })
	arrow := [...]string{cascade.Left: "<-", cascade.Right: "->"}[side]
	return fmt.Sprintf("%s: %s %s %s", text, v.Lexeme.Values[best[0]], arrow, v.Lexeme.Values[best[1]])
}
