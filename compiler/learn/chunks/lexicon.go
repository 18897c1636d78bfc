package chunks

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
)

// Criterion is a way to choose the words that rules tell apart from others with the same tag.
type Criterion string

// The paper's four criteria, under its names.
const (
	ClosedClass   Criterion = "wcc" // words seen with the tag of a closed class
	HighFrequency Criterion = "whf" // words seen more than 200 times
	InChunks      Criterion = "wch" // words of SBAR, PP and VP chunks whose tag leaves their label open
	MostErrors    Criterion = "wte" // words that rules over plain tags get wrong most often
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
	ambiguousChunks  = []string{"SBAR", "PP", "VP"}
)

func chooseLexicon(train *Corpus, options Options) (lexicon, error) {
	words := lexicon{}
	for _, criterion := range options.Lexicon {
		var chosen []string
		switch criterion {
		case ClosedClass:
			chosen = closedClassWords(train)
		case HighFrequency:
			chosen = frequentWords(train.sentences)
		case InChunks:
			chosen = ambiguousWords(train.sentences)
		case MostErrors:
			chosen = hardWords(train.sentences, options)
		default:
			return nil, fmt.Errorf("unknown lexicon %q: want wcc, whf, wch or wte", criterion)
		}
		for _, word := range chosen {
			words[word] = true
		}
	}
	return words, nil
}

// closedClassWords goes by the paper's list for Penn tags, and by the common tag for any others.
func closedClassWords(train *Corpus) []string {
	isPenn := train.hasTag("NN")
	var words []string
	for _, s := range train.sentences {
		for i, w := range s.words {
			if isPenn && slices.Contains(closedPennTags, w.Tag) ||
				!isPenn && slices.Contains(closedCommonTags, s.classes[i].tag) {
				words = append(words, strings.ToLower(w.Token))
			}
		}
	}
	return words
}

func frequentWords(train []sentence) []string {
	counts := map[string]int{}
	for _, s := range train {
		for _, w := range s.words {
			counts[strings.ToLower(w.Token)]++
		}
	}
	return mostCounted(counts, highFrequency, len(counts))
}

// ambiguousWords ranks by frequency the words of SBAR, PP and VP chunks that, with one and the same
// tag, also occur under another label.
func ambiguousWords(train []sentence) []string {
	labelsOf := tally.Votes[symbol]{}
	for _, s := range train {
		for i, label := range s.labels() {
			labelsOf.Add(symbol{strings.ToLower(s.words[i].Token), s.words[i].Tag}, label)
		}
	}
	counts := map[string]int{}
	for key, labels := range labelsOf {
		for label, n := range labels {
			if len(labels) > 1 && slices.Contains(ambiguousChunks, iob.Type(label)) {
				counts[key.word] += n
			}
		}
	}
	return mostCounted(counts, 0, inChunksWords)
}

// hardWords learns rules over plain tags from four fifths of train, and counts their errors on the rest.
func hardWords(train []sentence, options Options) []string {
	cut := len(train) * 4 / 5
	options.Log, options.Dev = nil, nil
	plain := learnRules(nil, train[:cut], options)
	slips := map[string]int{}
	for _, s := range train[cut:] {
		gold := s.labels()
		for i, label := range plain.Chunk(s.words) {
			if label != gold[i] {
				slips[strings.ToLower(s.words[i].Token)]++
			}
		}
	}
	return mostCounted(slips, toleratedErrors, mostErrorWords)
}

// mostCounted returns at most limit keys whose count exceeds floor, the highest first.
func mostCounted(counts map[string]int, floor, limit int) []string {
	keys := slices.DeleteFunc(slices.Collect(maps.Keys(counts)), func(key string) bool { return counts[key] <= floor })
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
	return keys[:min(limit, len(keys))]
}
