package revisions

import (
	"cmp"
	"slices"
)

// A site is a path on which a goal's move would mend or break a word.
type site struct {
	facts  [layoutPlace + 1][]finding // by place
	effect Effect
	words  wordSet
}

// A match is a site that passes some conditions.
type match struct {
	*site
	taken wordSet // by the path, and by the conditions' own nodes
}

// sites is the storage of one goal's sites.
type sites struct {
	list    []site
	layouts []finding
	matches []match
	stretch stretch
}

// gather returns a goal's sites, less those of the refused rules. They are valid until the next call.
func (s *sites) gather(c *corpus, g goal, refused []*draft) []match {
	s.list, s.layouts, s.matches = s.list[:0], s.layouts[:0], s.matches[:0]
	for _, in := range c.sentences {
		for word, n := range in.tree {
			if n.Label == g.from && n.Head != noHead {
				g.follow(in, word, func(p path) { s.add(g, in, p) })
			}
		}
	}
	for i := range s.list {
		m := match{&s.list[i], s.list[i].words}
		if !slices.ContainsFunc(refused, m.passesAll) {
			s.matches = append(s.matches, m)
		}
	}
	return s.matches
}

func (s *sites) add(g goal, in *sentence, p path) {
	if cmp.Compare(p[0], p.partner()) != g.side {
		return
	}
	gain := g.gain(in, p)
	if gain == 0 {
		return
	}
	added := site{effect: Effect{max(0, gain), max(0, -gain)}}
	for place, word := range p {
		added.words |= only(word)
		added.facts[place] = in.facts[word].all
		if place > 1 && place < len(p)-1 {
			added.facts[place] = added.facts[place][:min(basicFacts, len(added.facts[place]))]
		}
	}
	start := len(s.layouts)
	s.layouts = s.stretch.appendLayout(s.layouts, in, p)
	added.facts[layoutPlace] = s.layouts[start:]
	s.list = append(s.list, added)
}

func (m match) passesAll(d *draft) bool {
	return !slices.ContainsFunc(d.conditions, func(c condition) bool { return !m.take(c) })
}

// take reports whether the match passes a condition, and notes the word that this uses up if there is no choice of one.
func (m *match) take(c condition) bool {
	var witnesses wordSet
	for _, f := range m.facts[c.place] {
		if slices.Contains(c.facts, f.fact) {
			witnesses |= f.witnesses
		}
	}
	if c.negated {
		return witnesses == 0
	}
	free := witnesses &^ m.taken
	if free&(free-1) == 0 {
		m.taken |= free
	}
	return free != 0
}

func (c condition) filter(matches []match) (passed []match) {
	for _, m := range matches {
		if m.take(c) {
			passed = append(passed, m)
		}
	}
	return passed
}

func effectOf(matches []match) (sum Effect) {
	for _, m := range matches {
		sum.add(m.effect)
	}
	return sum
}
