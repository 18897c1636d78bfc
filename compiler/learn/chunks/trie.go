package chunks

import "iter"

// noRule is what a chooser returns when none of the rules offered may be used.
const noRule = -1

// trie finds the longest rule that starts at a word.
type trie struct {
	codes map[symbol]int32 // from 1, so that an unknown symbol matches nothing
	root  node
}

type node struct {
	next  map[int32]*node
	rules []int // the rules that end here, one for each chunk type
}

// match is a rule and the words that it covers.
type match struct {
	rule, start, end int
}

func newTrie() *trie { return &trie{codes: map[symbol]int32{}} }

// add returns the node of a sequence, which it creates if need be.
func (t *trie) add(symbols []symbol) *node {
	at := &t.root
	for _, s := range symbols {
		code, known := t.codes[s]
		if !known {
			code = int32(len(t.codes) + 1)
			t.codes[s] = code
		}
		if at.next == nil {
			at.next = map[int32]*node{}
		}
		if at.next[code] == nil {
			at.next[code] = &node{}
		}
		at = at.next[code]
	}
	return at
}

func (t *trie) encode(symbols []symbol) []int32 {
	codes := make([]int32, len(symbols))
	for i, s := range symbols {
		codes[i] = t.codes[s]
	}
	return codes
}

// matches parses an encoded sentence from left to right by the longest rule, skipping any word at
// which none starts. choose picks among the rules that have the same symbols.
func (t *trie) matches(codes []int32, choose func(rules []int) int) iter.Seq[match] {
	return func(yield func(match) bool) {
		for start := 0; start < len(codes); {
			longest := match{noRule, start, start + 1}
			at := &t.root
			for i := start; i < len(codes); i++ {
				at = at.next[codes[i]]
				if at == nil {
					break
				}
				if len(at.rules) == 0 {
					continue
				}
				if chosen := choose(at.rules); chosen != noRule {
					longest = match{chosen, start, i + 1}
				}
			}
			if longest.rule != noRule && !yield(longest) {
				return
			}
			start = longest.end
		}
	}
}
