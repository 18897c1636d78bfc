// Package chunks learns rules that split tagged sentences into chunks, and applies them.
//
// The method is that of Bisbal, Molina and Moreno, "Podado y lexicalización de reglas gramaticales y
// su aplicación al análisis sintáctico parcial": each chunk of a corpus yields a rule over tags, the
// longest rule wins, and rules that do more harm than good are pruned. An ordered list of fixes,
// learned from the remaining errors, then corrects labels by their context.
package chunks

import (
	"iter"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

// Rules is a chunker.
type Rules struct {
	lexicon    lexicon
	rules      []*rule
	index      trie
	fixes      []fix
	vocabulary vocabulary // of the fixes
}

// symbol is what a rule sees of a word: its tag, and the word itself if the lexicon holds it.
type symbol struct{ word, tag string }

// lexicon is the set of lexicalized words, in lower case.
type lexicon map[string]bool

func lowerCase(w dep.Word) string { return strings.ToLower(w.Token()) }

func (l lexicon) symbols(s *dep.Sentence, tagOf func(dep.Word) string) []symbol {
	symbols := make([]symbol, s.Len())
	for w := range s.Words() {
		symbols[w.Index()].tag = tagOf(w)
		if len(l) > 0 && l[lowerCase(w)] {
			symbols[w.Index()].word = lowerCase(w)
		}
	}
	return symbols
}

// rule says that a sequence of symbols is a chunk.
type rule struct {
	chunkType string
	symbols   []symbol

	// These are for pruning, and zero in a rule that was read from a file.
	seen         int         // how many training chunks it came from
	seenInFold   map[int]int // the same for each fold
	right, wrong int         // in the last iteration
	firing       bool        // it matched in that one
	used, pruned bool
}

// trie finds the longest rule that starts at a word.
type trie struct {
	next  map[symbol]*trie
	rules []*rule // those that end here, one for each chunk type
}

// node returns that of a sequence, which it adds if need be.
func (t *trie) node(symbols []symbol) *trie {
	for _, s := range symbols {
		if t.next == nil {
			t.next = map[symbol]*trie{}
		}
		if t.next[s] == nil {
			t.next[s] = &trie{}
		}
		t = t.next[s]
	}
	return t
}

// matches parses a sentence from left to right by the longest rule, skipping any word at which none starts.
// Of the rules that have the same symbols, choose picks one or none.
func (t *trie) matches(symbols []symbol, choose func([]*rule) *rule) iter.Seq2[*rule, phrases.Phrase] {
	return func(yield func(*rule, phrases.Phrase) bool) {
		for start, end := 0, 1; start < len(symbols); start, end = end, end+1 {
			var longest *rule
			for i, at := start, t; i < len(symbols) && at != nil; i++ {
				if at = at.next[symbols[i]]; at == nil || at.rules == nil {
					continue
				}
				if chosen := choose(at.rules); chosen != nil {
					longest, end = chosen, i+1
				}
			}
			if longest != nil && !yield(longest, phrases.Phrase{Span: phrases.Span{Start: start, End: end}, Label: longest.chunkType}) {
				return
			}
		}
	}
}

func (r *Rules) add(next *rule) {
	node := r.index.node(next.symbols)
	r.rules, node.rules = append(r.rules, next), append(node.rules, next)
}

// Chunks returns those of a sentence. Of rules with the same symbols, the first wins.
func (r *Rules) Chunks(s *dep.Sentence) (chunks []phrases.Phrase) {
	for _, chunk := range r.index.matches(r.lexicon.symbols(s, dep.Word.InputTag), func(rules []*rule) *rule { return rules[0] }) {
		chunks = append(chunks, chunk)
	}
	return phrases.Chunks(r.applyFixes(s, phrases.Labels(chunks, s.Len())))
}

func (r *Rules) labels(s *dep.Sentence) []string { return phrases.Labels(r.Chunks(s), s.Len()) }
