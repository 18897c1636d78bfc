package engine

import (
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A treeMatcher holds one sentence's tree, in the form that patterns are matched against.
// The words' tests are read from the Matcher's masks.
type treeMatcher struct {
	*Matcher
	nodes      []core.Attachment
	searching  bool // the nodes are a Searcher's, not the sentence's
	words      []treeWord
	further    map[[2]int32][]int32 // the labels of the arcs outside the tree, by head and dependent
	labelBits  []uint64             // by block, then by label
	arcFilters []uint64             // by set: the filters that some arc fits, or did
	spansHold  bool                 // each word's subtree lies within its subtree span
	recent     [256]numberedLabel

	// The search in hand.
	chosen    []int32 // by node
	found     []int32 // the matches, one after another
	order     []int32 // where each starts in found, sorted
	stepsLeft int
}

type treeWord struct {
	head, label       int32
	children, subtree span // these may be wider than need be
}

// A span is the words from first to last. It is empty if first is the greater.
type span struct{ first, last int32 }

var noWords, everyWord = span{1 << 30, -1}, span{0, 1 << 30}

func (s *span) add(more span) { s.first, s.last = min(s.first, more.first), max(s.last, more.last) }

func (s *span) keep(within span) {
	s.first, s.last = max(s.first, within.first), min(s.last, within.last)
}

// A numberedLabel saves looking up a label that was met lately.
type numberedLabel struct {
	sample uint64
	text   string
	number int32
}

// loadTree takes the tree of the sentence that the Matcher has.
func (t *treeMatcher) loadTree(nodes []core.Attachment) {
	t.nodes, t.words, t.spansHold = nodes, resize(t.words, len(nodes)), false
	t.labelBits, t.arcFilters = zeroed(t.labelBits, len(t.Blocks)*len(t.trees.labels)), zeroed(t.arcFilters, t.trees.sets)
	for i := range t.words {
		t.words[i].children = noWords
	}
	t.addArcs(0, len(nodes))
}

// addArcs takes in the heads and labels of some words from their nodes.
func (t *treeMatcher) addArcs(first, end int) {
	words, labels := t.words, len(t.trees.labels)
	for word := first; word < end; word++ {
		w, n := &words[word], &t.nodes[word]
		s := sample(n.Label)
		recent := &t.recent[s*hashFactor>>56]
		if recent.sample != s || len(n.Label) > sampleBytes && recent.text != n.Label {
			*recent = numberedLabel{s, strings.Clone(n.Label), t.trees.numberOf(n.Label)}
		}
		w.head, w.label = int32(n.Head), recent.number
		t.labelBits[uint(word)/blockWords*uint(labels)+uint(w.label)] |= t.slots[word].bit
		if w.head != None {
			words[w.head].children.add(span{int32(word), int32(word)})
		}
	}
	t.addArcFilters(first, end)
}

// findSpans visits the words from each end in turn. The first to reach an ancestor is the edge of its subtree.
func (t *treeMatcher) findSpans() {
	words := t.words
	for i := range words {
		words[i].subtree = noWords
	}
	for first := range int32(len(words)) {
		for above := first; above != None && words[above].subtree.first == noWords.first; above = words[above].head {
			words[above].subtree.first = first
		}
		last := int32(len(words)) - 1 - first
		for above := last; above != None && words[above].subtree.last == noWords.last; above = words[above].head {
			words[above].subtree.last = last
		}
	}
	t.spansHold = true
}

// revise applies each tree rule once to the parsed sentence.
func (t *treeMatcher) revise() {
	s := t.s
	s.MayShare = t.trees.shares
	t.loadTree(s.StartRevising())
	for i := t.nextRule(0); i != None && !t.stopped(); i = t.nextRule(i + 1) {
		r := t.trees.rules[i]
		if !t.applyTreeRule(r) {
			s.WarnGivenUp(r.Rule)
		}
		if s.Tracing {
			s.NoteFiring(r.Rule, core.TreePass)
		}
	}
	for _, u := range t.Uncross {
		s.Uncross(u.Rule, u.Label)
		s.NoteFiring(u.Rule, core.TreePass)
	}
	s.FinishRevising()
}

// applyTreeRule reports false if the rule ran out of steps. The matches before that have taken effect.
func (t *treeMatcher) applyTreeRule(r *treeRule) bool {
	if !t.findAll(r) {
		return false
	}
	for i, start := range t.order {
		t.restore(r, start)
		holds := i == 0 || t.choose(r.check, 0, nil)
		if t.stepsLeft < 0 {
			return false
		}
		for j := 0; holds && j < len(r.revisions); j++ {
			t.carryOut(r.Rule, &r.revisions[j])
		}
	}
	return true
}

func (t *treeMatcher) carryOut(rule *Rule, r *Revision) {
	place := func(word, head int32, label string) {
		t.labelBits[int(word/blockWords)*len(t.trees.labels)+int(t.words[word].label)] &^= t.slots[word].bit
		if t.searching {
			t.nodes[word].Head, t.nodes[word].Label = int(head), label
		} else {
			t.s.Place(rule, int(word), int(head), label)
		}
		t.addArcs(int(word), int(word)+1)
	}
	word := t.chosen[r.Word]
	oldHead := t.words[word].head
	switch {
	case t.searching && r.Move >= Share: // they change the sentence
	case r.Move == Correct:
		t.s.Correct(int(word), r.Feature, r.Value)
	case r.Move == Share:
		t.s.Share(rule, int(word), int(t.chosen[r.Head]), r.Label)
	case r.Move == Attach:
		head, label := t.chosen[r.Head], r.Label
		if label == "" {
			label = t.nodes[word].Label
		}
		if head != word && !t.isUnder(head, word) {
			place(word, head, label)
			t.spansHold = false
		}
	case oldHead == None:
	case r.Move == Relabel:
		place(word, oldHead, r.Label)
	case r.Move == Promote:
		place(word, t.words[oldHead].head, t.nodes[oldHead].Label)
		place(oldHead, word, r.Label)
		t.spansHold = false
	}
}

func (t *treeMatcher) isUnder(word, ancestor int32) bool {
	for head := t.words[word].head; head != None; head = t.words[head].head {
		t.stepsLeft--
		if head == ancestor {
			return true
		}
	}
	return false
}
