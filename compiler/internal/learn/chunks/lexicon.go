package chunks

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/tally"
)

// The sizes that the paper gives for its criteria.
const (
	highFrequency   = 200
	inChunksWords   = 257
	mostErrorWords  = 38
	toleratedErrors = 2 // a word is hard only if it is mislabelled more often than this
)

var (
	closedPennTags   = strings.Fields("CC DT EX IN MD POS PDT PP$ PRP$ PRP RP TO WDT WP WP$")
	closedCommonTags = strings.Fields("CONJ DT EX PCLE POS PRO PRP")
	ambiguousLabels  = strings.Fields("B-SBAR I-SBAR B-PP I-PP B-VP I-VP")
)

// chooseLexicon returns the words that rules tell apart from others with the same tag. The criteria have the paper's names.
func (t Task) chooseLexicon() lexicon {
	criteria := map[string]func() []string{"wcc": t.closedClassWords, "whf": t.frequentWords, "wch": t.ambiguousWords, "wte": t.hardWords}
	words := lexicon{}
	for _, name := range t.Lexicon {
		for _, word := range criteria[name]() {
			words[word] = true
		}
	}
	return words
}

// closedClassWords goes by the paper's list for Penn tags, and by the common tag for any others.
func (t Task) closedClassWords() []string {
	byPennTag, byCommonTag, isPenn := []string{}, []string{}, false
	for w := range t.Train.labelled {
		isPenn = isPenn || w.InputTag() == "NN"
		if slices.Contains(closedPennTags, w.InputTag()) {
			byPennTag = append(byPennTag, lowerCase(w))
		}
		if slices.Contains(closedCommonTags, w.Tag()) {
			byCommonTag = append(byCommonTag, lowerCase(w))
		}
	}
	if isPenn {
		return byPennTag
	}
	return byCommonTag
}

func (t Task) frequentWords() []string {
	counts := map[string]int{}
	for w := range t.Train.labelled {
		counts[lowerCase(w)]++
	}
	return tally.Commonest(counts, highFrequency+1, math.MaxInt)
}

// ambiguousWords are the commonest in SBAR, PP and VP chunks that, with one and the same tag, also occur under another label.
func (t Task) ambiguousWords() []string {
	labelsOf, counts := tally.Votes[symbol]{}, map[string]int{}
	for w, label := range t.Train.labelled {
		labelsOf.Add(symbol{lowerCase(w), w.InputTag()}, label)
	}
	for key, labels := range labelsOf {
		for _, label := range ambiguousLabels {
			if len(labels) > 1 {
				counts[key.word] += labels[label]
			}
		}
	}
	return tally.Commonest(counts, 1, inChunksWords)
}

// hardWords learns rules over plain tags from four fifths of the training corpus, and counts their errors on the rest.
func (t Task) hardWords() []string {
	cut, slips := len(t.Train)*4/5, map[string]int{}
	plain := Task{Options: t.Options, Train: t.Train[:cut], Pruning: t.Pruning, Log: io.Discard}.learnRules(nil)
	for _, s := range t.Train[cut:] {
		gold := goldLabels(s)
		for i, label := range plain.labels(s.Sentence) {
			if label != gold[i] {
				slips[lowerCase(s.Word(i))]++
			}
		}
	}
	return tally.Commonest(slips, toleratedErrors+1, mostErrorWords)
}
