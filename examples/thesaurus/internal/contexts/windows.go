package contexts

import "slices"

const (
	windowReach = 2
	// sentenceReach takes in any real sentence, and keeps text with no sentence ends from costing quadratic memory.
	sentenceReach = 100
)

func contentWords(words []word) []word {
	return slices.DeleteFunc(words, func(w word) bool { return !w.content })
}

// allTogether makes each word a context of all the others.
func allTogether(relation string, words []word, sink Sink) {
	contexts := make([]string, len(words))
	for i, w := range words {
		contexts[i] = relation + w.lemma
	}
	eachPair(words, sentenceReach, func(noun, other int) { sink.AddContext(words[noun].lemma, contexts[other]) })
}

func inWindow(words []word, sink Sink) {
	eachPair(words, windowReach, func(noun, other int) {
		side := "before "
		if noun > other {
			side = "after "
		}
		sink.AddContext(words[noun].lemma, side+words[other].lemma)
	})
}

// eachPair visits each noun with each other word that is at most reach places from it.
func eachPair(words []word, reach int, visit func(noun, other int)) {
	for noun, w := range words {
		if !w.noun {
			continue
		}
		for other := max(0, noun-reach); other < min(len(words), noun+reach+1); other++ {
			if other != noun {
				visit(noun, other)
			}
		}
	}
}
