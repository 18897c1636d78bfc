package engine

// Tree rules have cues too. A rule's cues are its rarest links from a head to a dependent, and it is
// tried only if the tree has an arc that fits each: by its two words, its label and its side.
// The head has the place before, and the dependent that of the word.

import (
	"encoding/binary"
	"slices"
)

// cuesPerTreeRule is the number of sets for each 64 tree rules.
const cuesPerTreeRule = 2

// The sides of its head that a word can be on.
const (
	leftSide = iota
	rightSide
	sides
)

// cuedLabels is how many labels the cues tell apart, which is more than a treebank has. Past it they come round again.
const cuedLabels = 128

// kindRow returns where the cues of arcs with a label and a side start in kindCues.
func (tt *treeTables) kindRow(label int32, side int) int {
	return (int(label&(cuedLabels-1))*sides + side) * tt.sets
}

// anyHead is the head in a cue that asks only about one word.
const anyHead TreeNode = None

func (t *tables) fileTreeCues(p *TreePattern, index int) {
	arcs := slices.DeleteFunc(slices.Clone(p.links), func(link treeLink) bool { return link.kind != childLink })
	for _, node := range p.nodes {
		if !slices.ContainsFunc(arcs, func(link treeLink) bool { return link.from == node || link.to == node }) {
			arcs = append(arcs, treeLink{from: anyHead, to: node})
		}
	}
	rarity := func(link treeLink) int {
		return t.rarity(&p.TreeClause, link.from)/2 + t.rarity(&p.TreeClause, link.to)
	}
	slices.SortStableFunc(arcs, func(a, b treeLink) int { return rarity(b) - rarity(a) })
	for i := range cuesPerTreeRule {
		arc, set := arcs[i%len(arcs)], index/setSize*cuesPerTreeRule+i
		bit := t.fileCue((t.stepSets+set)*setSize+index%setSize, &Step{Before: p.testOf(arc.from), Word: p.testOf(arc.to)})
		labels := arc.labels
		if !arc.needsLabel() {
			for number := range min(len(t.trees.labels), cuedLabels) {
				labels = append(labels, int32(number))
			}
		}
		for _, label := range labels {
			if !p.orders(arc.from, arc.to) {
				t.trees.kindCues[t.trees.kindRow(label, leftSide)+set] |= bit
			}
			if !p.orders(arc.to, arc.from) {
				t.trees.kindCues[t.trees.kindRow(label, rightSide)+set] |= bit
			}
		}
	}
}

// orders reports whether a link puts one node's word before another's.
func (c *TreeClause) orders(first, second TreeNode) bool {
	return slices.ContainsFunc(c.links, func(link treeLink) bool {
		return (link.kind == beforeLink || link.kind == nextLink) && link.from == first && link.to == second
	})
}

// treeCues holds the states' bits for the sets of the tree rules. Those rules tell few states
// apart, so the states share a few rows, which stay in the processor's cache.
type treeCues struct {
	rows    []uint64 // each has a word's bits as a head, by set, and then its bits as a dependent
	rowAt   []int32  // by state
	known   map[string]int32
	scratch []byte
}

// add gives the next state its row.
func (c *treeCues) add(bits []cueBits) {
	if len(bits) == 0 {
		return
	}
	c.scratch = c.scratch[:0]
	for _, b := range bits {
		c.scratch = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(c.scratch, b.before), b.word)
	}
	at, ok := c.known[string(c.scratch)]
	if !ok {
		if c.known == nil {
			c.known = map[string]int32{}
		}
		at = int32(len(c.rows))
		c.known[string(c.scratch)] = at
		for _, b := range bits {
			c.rows = append(c.rows, b.before)
		}
		for _, b := range bits {
			c.rows = append(c.rows, b.word)
		}
	}
	c.rowAt = append(c.rowAt, at)
}

// read copies a state's bits.
func (c *treeCues) read(s state, bits []cueBits) {
	for set := range bits {
		row := c.rows[c.rowAt[s]:]
		bits[set].before, bits[set].word = row[set], row[len(bits)+set]
	}
}

// wordCues are places in the tree rules' cues that a word's text helps it to fit.
type wordCues struct {
	word int
	cues []cueOfSet
}

// loadCueRows points each word to the row of its state, or to a copy with what its text adds.
// The copies lie after the states' rows, until the next sentence.
func (t *treeMatcher) loadCueRows() {
	sets, shared := len(t.arcCues), &t.treeCues
	if sets == 0 {
		return
	}
	for i := range t.words {
		t.words[i].cueRow = shared.rowAt[t.slots[i].state]
	}
	rows := shared.rows
	for _, text := range t.texts {
		if text.word >= len(t.words) { // the added SENT is in no tree
			continue
		}
		w := &t.words[text.word]
		if int(w.cueRow) < len(shared.rows) {
			rows = append(rows, rows[w.cueRow:][:2*sets]...)
			w.cueRow = int32(len(rows) - 2*sets)
		}
		for i := range text.cues {
			c := &text.cues[i]
			at := int(w.cueRow) + c.set - t.stepSets
			rows[at] |= c.before
			rows[at+sets] |= c.word
		}
	}
	t.cueRows, shared.rows = rows, rows[:len(shared.rows)]
}

// addArcCues notes the cues that the arcs of some words fit.
func (t *treeMatcher) addArcCues(first, end int) {
	found, rows, kinds, words := t.arcCues, t.cueRows, t.trees.kindCues, t.words
	sets := len(found)
	for word := first; word < end; word++ {
		w := &words[word]
		headRow := 0 // that of blankState, which passes no test
		if w.head != None {
			headRow = int(words[w.head].cueRow)
		}
		side := int(uint32(w.head-int32(word)) >> 31) // rightSide if the head comes first, with no branch
		kindRow, ownRow := t.trees.kindRow(w.label, side), int(w.cueRow)+sets
		kind, head, dependent := kinds[kindRow:kindRow+sets], rows[headRow:headRow+sets], rows[ownRow:ownRow+sets]
		for set := range found {
			found[set] |= kind[set] & head[set] & dependent[set]
		}
	}
}

// cuedRules returns those of 64 rules whose cues the tree has.
func (t *treeMatcher) cuedRules(group int) uint64 {
	rules := ^uint64(0)
	for _, cues := range t.arcCues[group*cuesPerTreeRule:][:cuesPerTreeRule] {
		rules &= cues
	}
	return rules
}
