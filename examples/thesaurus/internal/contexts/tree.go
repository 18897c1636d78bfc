package contexts

import (
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// inTree makes contexts of the arcs between content words. In "dogs bark at cats", dog has
// "<nsubj bark" and cat "<obl:at bark"; in "old dogs", dog has ">amod old".
func inTree(words []word, tree []dep.Node, sink Sink) {
	prepositions := make([]string, len(words))
	for i, node := range tree {
		if node.Label == "case" {
			prepositions[node.Head] += ":" + strings.ReplaceAll(words[i].lemma, " ", "_")
		}
	}
	for i, node := range tree {
		// The label dep marks a word that no rule attached, so its head says nothing of it.
		if node.Head < 0 || node.Label == "dep" || !words[i].content || !words[node.Head].content {
			continue
		}
		dependent, head, relation := words[i], words[node.Head], node.Label+prepositions[i]
		if dependent.noun {
			sink.AddContext(dependent.lemma, "<"+relation+" "+head.lemma)
		}
		if head.noun {
			sink.AddContext(head.lemma, ">"+relation+" "+dependent.lemma)
		}
	}
}
