package brackets

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// anyNoun stands for all noun tags, which are counted as one. No real tag is empty.
const anyNoun = ""

// Learn classifies the tags of a corpus, of the kind "own" or "common", or "" to let it choose.
// If maxWords is not 0, it skips the sentences with more words than that, punctuation aside.
func Learn(corpus []*dep.Sentence, kind string, maxWords int) (*Classes, error) {
	c := newClasses(cmp.Or(kind, likelyKind(corpus)))
	c.findWordClasses(corpus)
	counts, seen := pairCounts{}, map[string]bool{}
	for _, s := range corpus {
		items := c.items(s)
		if maxWords > 0 && len(items) > maxWords {
			continue
		}
		for i, it := range items {
			seen[it.tag] = true
			if i > 0 {
				counts[pair{c.merged(items[i-1].tag), c.merged(it.tag)}]++
			}
		}
	}
	safe, found := counts.safeConstituent()
	if !found {
		return nil, errors.New("no sentence has two different tags in a row, so there is nothing to learn from")
	}
	for tag := range seen {
		c.classOf[tag] = counts.classify(c.merged(tag), safe)
	}
	c.safe = fmt.Sprintf("%s %s, seen %d times", c.spell(safe.left), c.spell(safe.right), counts[safe])
	return c, nil
}

// likelyKind chooses the common tags unless the corpus has Penn's. An inflected language has hundreds of tags
// of its own, and among those no pair is frequent enough to be the safe constituent.
func likelyKind(corpus []*dep.Sentence) string {
	for _, s := range corpus {
		if slices.ContainsFunc(slices.Collect(s.Words()), func(w dep.Word) bool { return w.InputTag() == "NN" }) {
			return ownTags
		}
	}
	return commonTags
}

// oddPennTags count as nouns or punctuation in the common tagset only for want of a better place.
var oddPennTags = []string{"SYM", "FW", "GW", "AFX", "XX"}

// findWordClasses tells nouns, verbs and punctuation by the common tag that a tag has most often.
func (c *Classes) findWordClasses(corpus []*dep.Sentence) {
	meanings := tally.Votes[string]{}
	for _, s := range corpus {
		for w := range s.Words() {
			meanings.Add(c.tag(w), w.Tag())
		}
	}
	for tag := range meanings {
		switch common := meanings.Winner(tag); {
		case slices.Contains(oddPennTags, tag):
		case phrases.IsPunctuation(tag) || phrases.IsPunctuation(common):
			c.classOf[tag] = punctuation
		case common == "NOUN":
			c.nouns[tag] = true
		case common == "VERB":
			c.verbs[tag] = true
		}
	}
}

func (c *Classes) merged(tag string) string {
	if c.nouns[tag] {
		return anyNoun
	}
	return tag
}

func (c *Classes) spell(merged string) string {
	if merged == anyNoun {
		return strings.Join(slices.Sorted(maps.Keys(c.nouns)), "|")
	}
	return merged
}

type pair struct{ left, right string }

// pairCounts counts adjacent tags.
type pairCounts map[pair]int

// safeConstituent is the most frequent pair of different tags.
func (n pairCounts) safeConstituent() (pair, bool) {
	pairs := slices.DeleteFunc(slices.Collect(maps.Keys(n)), func(p pair) bool { return p.left == p.right })
	if len(pairs) == 0 {
		return pair{}, false
	}
	return slices.MinFunc(pairs, func(a, b pair) int {
		return cmp.Or(cmp.Compare(n[b], n[a]), cmp.Compare(a.left, b.left), cmp.Compare(a.right, b.right))
	}), true
}

// classify compares how often tag is just outside and just inside the safe constituent, on the side
// where the two counts differ more.
func (n pairCounts) classify(tag string, safe pair) class {
	outside, inside := n[pair{safe.right, tag}], n[pair{tag, safe.right}]
	if o, i := n[pair{tag, safe.left}], n[pair{safe.left, tag}]; distance(o, i) > distance(outside, inside) {
		outside, inside = o, i
	}
	switch {
	case tag == safe.left:
		return opener
	case tag == safe.right:
		return closer
	case similar(outside, inside):
		return n.direction(tag)
	case outside > inside:
		return separator
	}
	return extender
}

func distance(a, b int) int { return max(a-b, b-a) }

// similar reports whether the ratio of two counts lies between 3/4 and 4/3.
func similar(a, b int) bool { return a > 0 && 4*a >= 3*b && 4*b >= 3*a }

// direction groups a sub-separator towards the side of its most frequent neighbour.
func (n pairCounts) direction(tag string) class {
	before, after := 0, 0
	for p, count := range n {
		switch {
		case p.left == p.right:
		case p.right == tag:
			before = max(before, count)
		case p.left == tag:
			after = max(after, count)
		}
	}
	if after > before {
		return opener
	}
	return closer
}
