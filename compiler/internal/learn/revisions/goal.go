package revisions

import (
	"cmp"
	"maps"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
	"github.com/deppc/deppc/runtime/dep"
)

// A route leads from a word's head to the head that it is to have: up through the tree, and then down.
type route struct{ up, down int }

// routes are those that are tried. The first keeps the head.
var routes = []route{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 1}, {1, 2}, {2, 1}}

// A path has the words of a site: the one that moves, its head, and those of the route. The last is its partner.
type path []int

const maxPath = 5

func (p path) partner() int { return p[len(p)-1] }

// length returns that of the route's paths.
func (r route) length() int { return 2 + r.up + r.down }

// follow visits each path that the route has from a word, which must have a head. The path is reused.
func (r route) follow(s *sentence, word int, visit func(path)) {
	var room [maxPath]int
	p := append(path(room[:0]), word, s.tree[word].Head)
	for range r.up {
		if p = append(p, s.tree[p.partner()].Head); p.partner() == noHead {
			return
		}
	}
	r.descend(s, p, visit)
}

func (r route) descend(s *sentence, p path, visit func(path)) {
	if len(p) == r.length() {
		visit(p)
		return
	}
	for _, dependent := range s.dependents[p.partner()] {
		if dependent != p[len(p)-2] {
			r.descend(s, append(p, dependent), visit)
		}
	}
}

// A goal is a rule without its conditions.
type goal struct {
	move ir.Move // Attach, Relabel or Promote
	route
	side     int    // of the word: -1 if it comes before its partner, and 1 if after
	from, to string // the word's label, and the one that the move gives
}

func (g goal) compare(other goal) int {
	return cmp.Or(cmp.Compare(g.move, other.move), g.up-other.up, g.down-other.down, g.side-other.side,
		cmp.Compare(g.from, other.from), cmp.Compare(g.to, other.to))
}

// gain returns by how many the right words would grow if the move were made on a path.
func (g goal) gain(s *sentence, p path) int {
	word, head := p[0], p[1]
	if g.move == ir.Promote {
		return s.gain(word, s.tree[head]) + s.gain(head, dep.Node{Head: word, Label: g.to})
	}
	return s.gain(word, dep.Node{Head: p.partner(), Label: g.to})
}

// examples returns the sites at which the move would mend or break a word. The layout, and then each word of the path, has two places:
// one for asking and one for ruling out. What a pattern asks for must be found in words off the path, but a "not" sees them all.
func (c corpus) examples(g goal) (examples []grow.Example) {
	for _, s := range c {
		add := func(p path) {
			if gain := g.gain(s, p); gain != 0 && cmp.Compare(p[0], p.partner()) == g.side {
				words := append(make([]*cascade.Word, 0, 2+2*len(p)), s.layoutOf(p, p), s.layoutOf(p, nil))
				for _, word := range p {
					words = append(words, s.without(p, word), &s.packed[word].Word)
				}
				examples = append(examples, grow.NewExample(words, gain))
			}
		}
		for word, n := range s.tree {
			if n.Label == g.from && n.Head != noHead {
				g.follow(s, word, add)
			}
		}
	}
	return examples
}

// mistakesByGoal returns the most that each goal could gain.
func (c corpus) mistakesByGoal() map[goal]int {
	counts := map[goal]int{}
	for _, s := range c {
		for word, n := range s.tree {
			if n.Head == noHead || s.isRight(word, n) {
				continue
			}
			if gold := s.gold[n.Head]; gold.Head == word {
				g := goal{move: ir.Promote, side: cmp.Compare(word, n.Head), from: n.Label, to: gold.Label}
				counts[g] += g.gain(s, path{word, n.Head})
			}
			gold := s.gold[word]
			for _, r := range routes {
				g := goal{move: ir.Attach, route: r, side: cmp.Compare(word, gold.Head), from: n.Label, to: gold.Label}
				if r == (route{}) {
					g.move = ir.Relabel
				}
				r.follow(s, word, func(p path) {
					if p.partner() == gold.Head {
						counts[g]++
					}
				})
			}
		}
	}
	maps.DeleteFunc(counts, func(g goal, _ int) bool { return !isWritable(g.from) || !isWritable(g.to) })
	return counts
}

var plainLabel = lazy.Regexp(`^[\pL\pN_@.]+(-[\pL\pN_@.]+)*$`)

// isWritable reports whether a tree rule can name a label.
func isWritable(label string) bool { return label != "root" && plainLabel().MatchString(label) }
