package contexts

import (
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// inTree makes contexts of the arcs between content words. In "dogs bark at cats", dog has
// "<nsubj bark" and cat "<obl:at bark"; in "old dogs", dog has ">amod old".
//
// UD hangs every item of a list from the first, though all play one part. So the items are
// contexts of each other, and a later conjunct shares the first one's head.
func inTree(words []word, tree []dep.Node, sink Sink) {
	prepositions := make([]string, len(words))
	laterItems := make([][]word, len(words))
	for i, node := range tree {
		switch {
		case node.Label == "case":
			prepositions[node.Head] += ":" + strings.ReplaceAll(words[i].lemma, " ", "_")
		case isListItem(node):
			laterItems[node.Head] = append(laterItems[node.Head], words[i])
		}
	}
	for i, node := range tree {
		if later := laterItems[i]; later != nil {
			allTogether("and ", contentWords(append(later, words[i])), sink)
		}
		preposition := prepositions[i]
		if node.Label == "conj" {
			if preposition == "" {
				preposition = prepositions[node.Head]
			}
			node = tree[node.Head]
		}
		// The label dep marks a word that no rule attached, so its head says nothing of it.
		if node.Head >= 0 && node.Label != "dep" && !isListItem(node) {
			link(words[i], node.Label+preposition, words[node.Head], sink)
		}
	}
}

func isListItem(node dep.Node) bool { return node.Label == "conj" || node.Label == "appos" }

func link(dependent word, relation string, head word, sink Sink) {
	if dependent.noun && head.content {
		sink.AddContext(dependent.lemma, "<"+relation+" "+head.lemma)
	}
	if head.noun && dependent.content {
		sink.AddContext(head.lemma, ">"+relation+" "+dependent.lemma)
	}
}
