package contexts

import "slices"

// sentenceReach takes in any real sentence, and keeps text with no sentence ends from costing quadratic memory.
const sentenceReach = 100

// windowPlaces names the places of a window, with the noun's own in the middle.
var windowPlaces = [...]string{"-2 ", "-1 ", "", "+1 ", "+2 "}

func contentWords(words []word) []word {
	return slices.DeleteFunc(words, func(w word) bool { return !w.content })
}

func inSentence(words []word, sink Sink) {
	contexts := make([]string, len(words))
	for i, w := range words {
		contexts[i] = "with " + w.lemma
	}
	eachPair(words, sentenceReach, func(noun, other int) { sink.AddContext(words[noun].lemma, contexts[other]) })
}

func inWindow(words []word, sink Sink) {
	const reach = len(windowPlaces) / 2
	eachPair(words, reach, func(noun, other int) {
		sink.AddContext(words[noun].lemma, windowPlaces[reach+other-noun]+words[other].lemma)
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
