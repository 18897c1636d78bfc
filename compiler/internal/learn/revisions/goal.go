package revisions

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/lazy"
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

// routeTo returns the route from a word's head to another word, if it is one of those that are tried.
func (s *sentence) routeTo(word, target int) (route, bool) {
	var above []int
	for w := word; w != noHead && len(above) < maxPath; w = s.tree[w].Head {
		above = append(above, w)
	}
	for down := 0; target != noHead && down < maxPath; down, target = down+1, s.tree[target].Head {
		if at := slices.Index(above, target); at >= 0 {
			r := route{at - 1, down}
			return r, slices.Contains(routes, r)
		}
	}
	return route{}, false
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
			if r, ok := s.routeTo(word, gold.Head); ok {
				g := goal{move: ir.Attach, route: r, side: cmp.Compare(word, gold.Head), from: n.Label, to: gold.Label}
				if gold.Head == n.Head {
					g.move = ir.Relabel
				}
				counts[g]++
			}
		}
	}
	for g := range counts {
		if !isWritable(g.from) || !isWritable(g.to) {
			delete(counts, g)
		}
	}
	return counts
}

var plainLabel = lazy.Regexp(`^[\pL\pN_@.]+(-[\pL\pN_@.]+)*$`)

// isWritable reports whether a tree rule can name a label.
func isWritable(label string) bool { return label != "root" && plainLabel().MatchString(label) }
