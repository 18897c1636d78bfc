package direct_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/direct"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/engine"
)

var (
	tags   = []string{"NOUN", "VERB", "ADJ"}
	lemmas = []string{"a", "b", "c"}
	labels = []string{"obj", "obl", "obl:tmod", "obl:tmod:x", "oblique", "nsubj"}
)

type random struct{ *rand.Rand }

func pick[T any](r random, choices ...T) T { return choices[r.IntN(len(choices))] }

// sentence returns random words with a random tree, whose arcs may cross.
func (r random) sentence(t *testing.T, length int) (*dep.Sentence, []dep.Node) {
	s, tree, order := new(dep.Sentence), make([]dep.Node, length), r.Perm(length)
	for i, word := range order {
		if err := s.Add("w", pick(r, lemmas...), pick(r, tags...)); err != nil {
			t.Fatal(err)
		}
		tree[word] = dep.Node{Head: -1, Label: "root"}
		if i > 0 {
			tree[word] = dep.Node{Head: order[pick(r, i-1, r.IntN(i), r.IntN(i)/2)], Label: pick(r, labels...)}
		}
	}
	return s, tree
}

func (r random) test() *ir.Test {
	is := func(feature string, values []string) *ir.Test {
		return ir.Is(&ir.Atom{Feature: feature, Values: []string{pick(r, values...)}})
	}
	tag, lemma := is("tag", tags), is("lemma", lemmas)
	return pick(r, tag, tag, lemma, ir.Any(tag, lemma), ir.All(tag, lemma), ir.Named("EITHER", ir.Any(tag, is("tag", tags), lemma)))
}

// clause adds new nodes to the pattern, and links them to each other and to the old ones.
func (r random) clause(p *ir.TreePattern, old []int, count int, named bool) (c ir.Clause) {
	for range count {
		node := ir.Node{Number: p.NodeCount}
		if named && r.IntN(2) == 0 {
			node.Name = fmt.Sprint("n", node.Number)
		}
		if r.IntN(2) == 0 {
			c.Tests = append(c.Tests, ir.NodeTest{Node: node.Number, Test: r.test()})
		}
		if len(old) > 0 && r.IntN(8) > 0 {
			c.Links = append(c.Links, r.link(pick(r, old...), node.Number))
		}
		p.NodeCount, c.Nodes, old = p.NodeCount+1, append(c.Nodes, node), append(old, node.Number)
	}
	if r.IntN(3) == 0 || count == 0 {
		if from, to := pick(r, old...), pick(r, old...); from != to || r.IntN(10) == 0 {
			c.Links = append(c.Links, r.link(from, to))
		} else {
			c.Tests = append(c.Tests, ir.NodeTest{Node: from, Test: r.test()})
		}
	}
	return c
}

func (r random) link(from, to int) ir.Link {
	link := ir.Link{Kind: pick(r, ir.Child, ir.Child, ir.Child, ir.Enhanced, ir.Descendant, ir.Before, ir.Next), From: from, To: to}
	if r.IntN(3) == 0 {
		link.From, link.To = to, from
	}
	for link.Kind <= ir.Enhanced && r.IntN(5) < 2 {
		link.Labels = append(link.Labels, pick(r, labels...))
	}
	return link
}

func (r random) pattern(nodes int, short bool) *ir.TreePattern {
	p := new(ir.TreePattern)
	p.Clause = r.clause(p, nil, nodes, true)
	required := p.MatchNodes()
	for short && len(p.Optional) < 2 && r.IntN(3) == 0 {
		c := r.clause(p, p.MatchNodes(), 1+r.IntN(2), true)
		c.Nodes[0].Name = "optional"
		p.Optional = append(p.Optional, c)
	}
	for r.IntN(3) == 0 {
		p.Negations = append(p.Negations, r.clause(p, slices.Clone(required), r.IntN(3), false))
	}
	return p
}

// A bruteForce tries every way to give words to nodes, and looks at a way only once it is whole.
type bruteForce struct {
	sentence *dep.Sentence
	tree     []dep.Node
	further  []dep.Node // by word: one head outside the tree
	words    []int      // by node
}

func (b *bruteForce) eachWay(nodes []ir.Node, visit func()) {
	if len(nodes) == 0 {
		visit()
		return
	}
	for word := range b.tree {
		b.words[nodes[0].Number] = word
		b.eachWay(nodes[1:], visit)
	}
}

func (b *bruteForce) passes(t *ir.Test, w dep.Word) bool {
	if t.Atom != nil {
		return t.Atom.Feature == "tag" && t.Atom.Matches(w.Tag()) || t.Atom.Feature == "lemma" && t.Atom.Matches(w.Lemma())
	}
	return slices.ContainsFunc(t.Operands, func(operand *ir.Test) bool { return b.passes(operand, w) != t.All }) != t.All
}

func (b *bruteForce) linked(link ir.Link) bool {
	from, to := b.words[link.From], b.words[link.To]
	switch link.Kind {
	case ir.Before:
		return from < to
	case ir.Next:
		return to == from+1
	case ir.Descendant:
		for to >= 0 && b.tree[to].Head != from {
			to = b.tree[to].Head
		}
		return to >= 0
	}
	fits := func(n dep.Node) bool {
		isType := func(label string) bool { return strings.HasPrefix(n.Label+":", label+":") }
		return n.Head == from && from != to && (link.Labels == nil || slices.ContainsFunc(link.Labels, isType))
	}
	return fits(b.tree[to]) || link.Kind == ir.Enhanced && fits(b.further[to])
}

func (b *bruteForce) holds(c *ir.Clause, nodes []int) bool {
	for i, node := range nodes {
		if slices.ContainsFunc(nodes[:i], func(other int) bool { return b.words[other] == b.words[node] }) {
			return false
		}
	}
	return !slices.ContainsFunc(c.Links, func(link ir.Link) bool { return !b.linked(link) }) &&
		!slices.ContainsFunc(c.Tests, func(t ir.NodeTest) bool { return !b.passes(t.Test, b.sentence.Word(b.words[t.Node])) })
}

func (b *bruteForce) match(p *ir.TreePattern) (words []int) {
	for _, node := range p.MatchNodes() {
		words = append(words, b.words[node])
	}
	return words
}

func (b *bruteForce) extend(p *ir.TreePattern, optional *ir.Clause, matches [][]int) (extended [][]int) {
	for _, match := range matches {
		nodes, possible, count := optional.Mentioned(), true, len(extended)
		for i, node := range p.MatchNodes() {
			b.words[node] = match[i]
			mentioned := slices.Contains(nodes, node)
			if match[i] != engine.None && !mentioned {
				nodes = append(nodes, node)
			}
			possible = possible && (!mentioned || match[i] != engine.None || node >= optional.Nodes[0].Number)
		}
		b.eachWay(optional.Nodes, func() {
			if possible && b.holds(optional, nodes) {
				extended = append(extended, b.match(p))
			}
		})
		if len(extended) == count {
			extended = append(extended, match)
		}
	}
	return extended
}

func (b *bruteForce) matches(p *ir.TreePattern) (matches [][]int) {
	b.words = slices.Repeat([]int{engine.None}, p.NodeCount)
	own := p.Mentioned()
	b.eachWay(p.Nodes, func() {
		holds := b.holds(&p.Clause, own)
		for i := 0; holds && i < len(p.Negations); i++ {
			negation, nodes := &p.Negations[i], p.Negations[i].Mentioned()
			b.eachWay(negation.Nodes, func() { holds = holds && !b.holds(negation, nodes) })
		}
		if holds {
			matches = append(matches, b.match(p))
		}
	})
	for i := range p.Optional {
		slices.SortFunc(matches, slices.Compare)
		matches = b.extend(p, &p.Optional[i], slices.CompactFunc(matches, slices.Equal))
	}
	slices.SortFunc(matches, slices.Compare)
	return slices.CompactFunc(matches, slices.Equal)
}

func TestSearchFindsWhatBruteForceDoes(t *testing.T) {
	r := random{rand.New(rand.NewPCG(1, 0))}
	found := 0
	// Sentences of over 63 words take several blocks, and over 64 patterns several sets of filters.
	for _, size := range []struct{ rounds, nodes, words int }{{20, 4, 8}, {4, 3, 20}, {1, 2, 66}, {1, 1, 140}} {
		for range size.rounds {
			patterns := make([]*ir.TreePattern, 70)
			for i := range patterns {
				patterns[i] = r.pattern(1+r.IntN(size.nodes), size.words < 10)
			}
			searcher := direct.PrepareSearch(patterns...).NewSearcher()
			for _, length := range []int{r.IntN(size.words), size.words} {
				s, tree := r.sentence(t, length)
				further := make([]dep.Node, length)
				s.Columns = make([]core.Columns, length)
				for word := range further {
					further[word] = dep.Node{Head: r.IntN(2 * length), Label: pick(r, labels...)}
					s.Columns[word].Deps = fmt.Sprint(further[word].Head+1, ":", further[word].Label)
				}
				searcher.Load(s, tree)
				for i, p := range patterns {
					got, err := searcher.Matches(i)
					want := (&bruteForce{sentence: s, tree: tree, further: further}).matches(p)
					if err != nil || !slices.EqualFunc(want, got, slices.Equal) {
						t.Fatalf("%+v in %v: %v (-want +got):\n%s", p, tree, err, cmp.Diff(want, got))
					}
					found += min(len(got), 1)
				}
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d searches found anything: too few to tell", found)
	}
}

// Eight nodes with no link have 10^16 matches here; and with a clause that always fails them, as many ways to fail.
func TestSearchGivesUpOnTooManyWays(t *testing.T) {
	s, tree := random{rand.New(rand.NewPCG(1, 0))}.sentence(t, 100)
	listing, failing := new(ir.TreePattern), new(ir.TreePattern)
	for number := range 8 {
		listing.Nodes = append(listing.Nodes, ir.Node{Number: number, Name: fmt.Sprint("n", number)})
	}
	listing.NodeCount = len(listing.Nodes)
	*failing = *listing
	failing.Negations = []ir.Clause{{Links: []ir.Link{{Kind: ir.Before, From: 6, To: 7}}}, {Links: []ir.Link{{Kind: ir.Before, From: 7, To: 6}}}}
	searcher := direct.PrepareSearch(listing, failing).NewSearcher()
	searcher.Load(s, tree)
	for i := range 2 {
		if _, err := searcher.Matches(i); !errors.Is(err, engine.ErrTooManyWays) {
			t.Errorf("pattern %d: got %v", i, err)
		}
	}
}

func TestSearcherRevisesItsOwnCopy(t *testing.T) {
	s, _ := random{rand.New(rand.NewPCG(1, 0))}.sentence(t, 3)
	tree := []dep.Node{{Head: -1, Label: "root"}, {Head: 0, Label: "obj"}, {Head: 1, Label: "nmod"}}
	pattern := &ir.TreePattern{NodeCount: 2, Clause: ir.Clause{
		Nodes: []ir.Node{{Number: 0}, {Number: 1, Name: "o"}},
		Links: []ir.Link{{Kind: ir.Child, From: 0, To: 1, Labels: []string{"obj"}}},
	}}
	rule := &ir.TreeRule{Pattern: pattern, Revisions: []ir.Revision{{Move: ir.Promote, Word: 1, Label: "cop"}}}
	searcher := direct.PrepareRules(rule).NewSearcher()
	searcher.Load(s, tree)
	if err := searcher.Apply(0); err != nil {
		t.Fatal(err)
	}
	got := []dep.Node{searcher.Node(0), searcher.Node(1), searcher.Node(2)}
	want := []dep.Node{{Head: 1, Label: "cop"}, {Head: -1, Label: "root"}, {Head: 1, Label: "nmod"}}
	if !slices.Equal(got, want) || tree[0].Head != -1 {
		t.Errorf("got %v, want %v; the given tree is now %v", got, want, tree)
	}
}
