// Package chunks learns rules that split tagged sentences into chunks, and applies them.
//
// The method is that of Bisbal, Molina and Moreno, "Podado y lexicalización de reglas gramaticales y
// su aplicación al análisis sintáctico parcial": each chunk of a corpus yields a rule over tags, the
// longest rule wins, and rules that do more harm than good are pruned. An ordered list of fixes,
// learned from the remaining errors, then corrects labels by their context.
package chunks

import (
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
)

// Rules is a chunker. It is safe for concurrent use.
type Rules struct {
	lexicon lexicon
	rules   []*rule
	index   *trie
	fixes   []fix
	fixer   *fixer
	tags    map[string]bool // those that some rule or fix names
}

// Word is a word to be chunked, with the tagger's own tag.
type Word struct {
	Token, Tag string
}

// symbol is what a rule sees of a word: its tag, and the word itself if the lexicon holds it.
type symbol struct {
	word, tag string
}

// lexicon is the set of lexicalized words, in lower case.
type lexicon map[string]bool

func (l lexicon) symbols(words []Word) []symbol {
	symbols := make([]symbol, len(words))
	for i, w := range words {
		symbols[i].tag = w.Tag
		if lower := strings.ToLower(w.Token); l[lower] {
			symbols[i].word = lower
		}
	}
	return symbols
}

// rule says that a sequence of symbols is a chunk.
type rule struct {
	chunkType    string
	symbols      []symbol
	right, wrong int // on the pruning corpus; zero for a rule read from a file
}

// newRules indexes a chunker. Of rules with the same symbols, the first wins.
func newRules(words lexicon, rules []*rule, fixes []fix) *Rules {
	index, tags := newTrie(), map[string]bool{}
	for i, r := range rules {
		node := index.add(r.symbols)
		node.rules = append(node.rules, i)
		for _, s := range r.symbols {
			tags[s.tag] = true
		}
	}
	for _, f := range fixes {
		for _, c := range f.conditions {
			tags[c.value] = tags[c.value] || c.column == tagColumn
		}
	}
	return &Rules{lexicon: words, rules: rules, index: index, fixes: fixes, fixer: newFixer(fixes), tags: tags}
}

// Chunk returns an IOB2 label for each word of a sentence: B-NP, I-NP, O and so on.
func (r *Rules) Chunk(words []Word) []string {
	return iob.Labels(r.chunks(words), len(words))
}

func (r *Rules) chunks(words []Word) []iob.Chunk {
	var chunks []iob.Chunk
	first := func(rules []int) int { return rules[0] }
	for m := range r.index.matches(r.index.encode(r.lexicon.symbols(words)), first) {
		chunks = append(chunks, iob.Chunk{Type: r.rules[m.rule].chunkType, Start: m.start, End: m.end})
	}
	if len(r.fixes) == 0 {
		return chunks
	}
	return iob.Chunks(r.fixer.apply(words, iob.Labels(chunks, len(words))))
}
