package search

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// phrase returns a word with all that hangs from it, less punctuation at its edges. Where other words interrupt it, it has an ellipsis.
func (s *sentence) phrase(written *spelling, word int) string {
	words := s.under(word, func(int) bool { return true })
	words = slices.DeleteFunc(words, func(other int) bool { return other != word && s.isPunctuation(other) })
	var runs []string
	first := words[0]
	for i, last := range words {
		next := last + 1
		for i+1 < len(words) && next < words[i+1] && s.isPunctuation(next) {
			next++
		}
		if i+1 == len(words) || next < words[i+1] {
			runs, first = append(runs, written.between(first, last)), words[min(i+1, len(words)-1)]
		}
	}
	return strings.Join(runs, " … ")
}

// name returns a word with the other parts of its name, title or compound.
func (s *sentence) name(written *spelling, word int) string {
	for s.isPartOfName(word) {
		word = s.tree[word].Head
	}
	parts := s.under(word, s.isPartOfName)
	return written.between(parts[0], parts[len(parts)-1])
}

// isPartOfName reports whether a word makes one name with its head. Romance treebanks hang a name from its title: señor García.
func (s *sentence) isPartOfName(word int) bool {
	switch n := s.tree[word]; {
	case n.Head == core.None || n.Label == "compound:prt":
		return false
	case hasType(n.Label, "flat", "compound", "nmod:desc"):
		return true
	default:
		return n.Head == word-1 && hasType(n.Label, "appos", "nmod") && s.upos(word) == "PROPN" && s.upos(n.Head) == "NOUN"
	}
}

// under returns, in order, a word and those that can be reached from it through dependents that pass a test.
func (s *sentence) under(word int, follow func(dependent int) bool) []int {
	if len(s.dependents) == 0 {
		s.dependents = slices.Grow(s.dependents, s.Count)[:s.Count]
		for head := range s.dependents {
			s.dependents[head] = s.dependents[head][:0]
		}
		for dependent, n := range s.tree {
			if n.Head != core.None {
				s.dependents[n.Head] = append(s.dependents[n.Head], dependent)
			}
		}
	}
	words := []int{word}
	for i := 0; i < len(words); i++ {
		for _, dependent := range s.dependents[words[i]] {
			if follow(dependent) {
				words = append(words, dependent)
			}
		}
	}
	slices.Sort(words)
	return words
}

func (s *sentence) isPunctuation(word int) bool { return s.upos(word) == "PUNCT" }
