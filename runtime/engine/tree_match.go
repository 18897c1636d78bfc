package engine

import (
	"math/bits"
	"slices"
)

// maxTreeSteps bounds the work of one pattern on one sentence, to under a tenth of a second. A step is
// about one word tried for one node. Some patterns have more ways to fit than could ever be listed:
// four nodes with no link have a hundred million in a hundred words.
const maxTreeSteps = 1 << 22

// stepsPerMatch is the price of keeping and sorting a match.
const stepsPerMatch = 16

// findAll puts a rule's matches in found and order. It reports false if it ran out of steps.
func (t *treeMatcher) findAll(r *treeRule) bool {
	r.planning.Do(func() { t.planRule(r) })
	if r.descends && !t.spansHold {
		t.findSpans()
	}
	t.chosen, t.found, t.order, t.stepsLeft = resize(t.chosen, r.nodeCount), t.found[:0], t.order[:0], maxTreeSteps
	for _, node := range r.chosen {
		t.chosen[node] = None
	}
	t.choose(r.find, 0, r.chosen)
	t.sortMatches(int32(len(r.chosen)))
	for _, p := range r.extensions {
		t.extendMatches(r, p)
	}
	return t.stepsLeft >= 0
}

// sortMatches also drops those that were found twice.
func (t *treeMatcher) sortMatches(width int32) {
	if len(t.order) > 1 && t.stepsLeft >= 0 {
		compare := func(a, b int32) int { return slices.Compare(t.found[a:a+width], t.found[b:b+width]) }
		slices.SortFunc(t.order, compare)
		t.order = slices.CompactFunc(t.order, func(a, b int32) bool { return compare(a, b) == 0 })
	}
}

// extendMatches replaces each match by one for each way in which an optional clause holds, if there is any.
func (t *treeMatcher) extendMatches(r *treeRule, p *plan) {
	count := len(t.order)
	for _, start := range t.order {
		t.restore(r, start)
		if !t.choose(p, 0, r.chosen) {
			t.order = append(t.order, start)
		}
	}
	t.order = slices.Delete(t.order, 0, count)
	t.sortMatches(int32(len(r.chosen)))
}

// restore gives the nodes the words of the match that starts at a place in found.
func (t *treeMatcher) restore(r *treeRule, start int32) {
	for i, node := range r.chosen {
		t.chosen[node] = t.found[int(start)+i]
	}
}

// linked reports whether a link holds between the chosen words. Only an Enhanced link's labels are looked at.
func (t *treeMatcher) linked(link *treeLink) bool {
	from, to := t.chosen[link.from], t.chosen[link.to]
	switch link.kind {
	case Child:
		return t.words[to].head == from
	case Enhanced:
		wanted := func(label int32) bool { return len(link.names) == 0 || slices.Contains(link.labels, label) }
		return t.words[to].head == from && wanted(t.words[to].label) || slices.ContainsFunc(t.further[[2]int32{from, to}], wanted)
	case Descendant:
		return t.isUnder(to, from)
	case Before:
		return from < to
	default:
		return from+1 == to
	}
}

// choose makes a plan's choices from the i-th on, and reports whether that can be done.
// Each time that it is, the words of the listed nodes are kept as a match. The result means nothing once the steps have run out.
func (t *treeMatcher) choose(p *plan, i int, listed []TreeNode) (possible bool) {
	if i == len(p.choices) {
		if listed != nil {
			t.stepsLeft -= stepsPerMatch
			t.order = append(t.order, int32(len(t.found)))
			for _, node := range listed {
				t.found = append(t.found, t.chosen[node])
			}
		}
		return true
	}
	c := &p.choices[i]
	if word := t.chosen[c.node]; c.given {
		return word != None && t.fitting(c, word/blockWords, t.slots[word].bit) != 0 && t.take(c, word) && t.choose(p, i+1, listed)
	}
	onlyOne := i >= p.decided
	if c.climbs != nil {
		for word := t.words[t.chosen[c.climbs.to]].head; word != None && t.stepsLeft >= 0; word = t.words[word].head {
			if t.fitting(c, word/blockWords, t.slots[word].bit) != 0 && t.take(c, word) && t.choose(p, i+1, listed) {
				possible = true
			}
			if possible && onlyOne || c.climbs.kind == Child {
				break
			}
		}
		return possible
	}
	within := span{0, int32(len(t.words)) - 1}
	for _, link := range c.bounds {
		within.keep(t.bound(link, c.node))
	}
	for first := within.first; first <= within.last && t.stepsLeft >= 0; {
		block := first / blockWords
		last := min(within.last, (block+1)*blockWords-1)
		words := t.fitting(c, block, t.slots[first].fromHere()&^(t.slots[last].bit-1))
		for ; words != 0 && t.stepsLeft >= 0; words &^= 1 << (bits.Len64(words) - 1) {
			if t.take(c, firstWord(block, words)) && t.choose(p, i+1, listed) {
				if onlyOne {
					return true
				}
				possible = true
			}
		}
		first = last + 1
	}
	return possible
}

// bound returns where a link lets a node's word be, given the word at its other end.
func (t *treeMatcher) bound(link *treeLink, node TreeNode) span {
	from, to := t.chosen[link.from], t.chosen[link.to]
	switch isTo := link.to == node; {
	case link.from == link.to:
		return noWords
	case (link.kind == Child || link.kind == Enhanced) && isTo:
		return t.words[from].children
	case link.kind == Before && isTo:
		return span{from + 1, everyWord.last}
	case link.kind == Before:
		return span{0, to - 1}
	case link.kind == Next && isTo:
		return span{from + 1, from + 1}
	case link.kind == Next:
		return span{to - 1, to - 1}
	case isTo && t.spansHold:
		return t.words[from].subtree
	}
	return everyWord
}

// fitting returns those of some words of a block that have a choice's labels and pass its test.
func (t *treeMatcher) fitting(c *choice, block int32, words uint64) uint64 {
	t.stepsLeft -= c.cost
	for _, labels := range c.labels {
		labelled := uint64(0)
		for _, label := range labels {
			labelled |= t.labelBits[int(block)*len(t.trees.labels)+int(label)]
		}
		words &= labelled
	}
	if c.test != nil && words != 0 {
		words &= wordsOf(c.test, t.bits[int(block)*t.blockSize():])
	}
	return words
}

// take gives a choice's node a word, and reports whether that goes with the words before it.
func (t *treeMatcher) take(c *choice, word int32) bool {
	t.stepsLeft -= 1 + len(c.checks) + len(c.others)/2
	t.chosen[c.node] = word
	for _, link := range c.checks {
		if !t.linked(link) {
			return false
		}
	}
	for _, other := range c.others {
		if t.chosen[other] == word {
			return false
		}
	}
	for _, negation := range c.nots {
		if t.choose(negation, 0, nil) {
			return false
		}
	}
	return true
}
