package chunks

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
)

// Options are the settings of Learn. The zero value is the plainest method: no lexicon, pruning on
// the training corpus itself until nothing is removed, and no fixes.
// The command's defaults are Folds 5, Stop 10 and FixGain 2.
type Options struct {
	Lexicon []Criterion // a word is lexicalized if it meets any of them

	// Rules are scored on Pruning if it is set; or else on each of Folds parts of the training corpus,
	// with the rules of the other parts; or, if Folds is below 2, on the training corpus as it is.
	Pruning *Corpus
	Folds   int

	Threshold  int  // prune the rules whose benefit does not exceed this
	Stop       int  // the paper's m: stop once an iteration prunes no more rules than this
	Worst      int  // if above 0, prune this many rules at a time instead, until precision falls
	KeepUnused bool // keep the rules that never matched in the pruning corpus

	FixGain int // learn the fixes that mend this many more labels than they spoil; 0 learns none

	Log io.Writer // if set, gets the number of rules and the score at each iteration
	Dev *Corpus   // if set, is scored in the log too; it has no effect on what is learned
}

var errNoChunks = errors.New("the training corpus has no chunks")

// Learn gets a chunker from a corpus. The same corpus and options give the same rules.
func Learn(train *Corpus, options Options) (*Rules, error) {
	if !train.hasChunks() {
		return nil, errNoChunks
	}
	if options.Pruning != nil && !options.Pruning.hasChunks() {
		return nil, errors.New("the pruning corpus has no chunks")
	}
	if options.Dev != nil && !options.Dev.hasChunks() {
		return nil, errors.New("the dev corpus has no chunks")
	}
	words, err := chooseLexicon(train, options)
	if err != nil {
		return nil, err
	}
	options.logHeading()
	rules := learnRules(words, train.sentences, options)
	if options.FixGain > 0 {
		rules = newRules(words, rules.rules, learnFixes(train.sentences, rules.Chunk, options.FixGain))
		if options.Log != nil {
			options.logRow("fixes", rules, rules.score(train.sentences))
		}
	}
	return rules, nil
}

func learnRules(words lexicon, train []sentence, options Options) *Rules {
	pruning, folds := train, min(options.Folds, len(train))
	if options.Pruning != nil {
		pruning, folds = options.Pruning.sentences, 0
	}
	if folds < 2 {
		folds = 0
	}
	p := newPruner(words, train, pruning, folds)
	iteration := 0
	report := func(counts tally.Counts) {
		if options.Log != nil {
			options.logRow(strconv.Itoa(iteration), p.rules(), counts)
		}
		iteration++
	}
	if options.Worst > 0 {
		p.pruneWorst(options.Worst, report)
	} else {
		p.pruneByThreshold(options.Threshold, options.Stop, report)
	}
	if !options.KeepUnused {
		p.dropUnused()
		options.logRow("final", p.rules(), p.score())
	}
	return p.rules()
}

// Baseline returns the baseline of the CoNLL-2000 task, which gives each tag its most frequent label.
func Baseline(train *Corpus) (*Rules, error) {
	if !train.hasChunks() {
		return nil, errNoChunks
	}
	labelsOf := tally.Votes[string]{}
	for _, s := range train.sentences {
		for i, label := range s.labels() {
			labelsOf.Add(s.words[i].Tag, label)
		}
	}
	var fixes []fix
	for _, tag := range slices.Sorted(maps.Keys(labelsOf)) {
		labels := labelsOf[tag]
		if best := labelsOf.Winner(tag); best != iob.Outside {
			onTag := []condition{{cell{tagColumn, 0}, tag}}
			fixes = append(fixes, fix{iob.Outside, best, onTag, labels[best] - labels[iob.Outside]})
		}
	}
	return newRules(nil, nil, fixes), nil
}

func (r *Rules) score(sentences []sentence) tally.Counts {
	var counts tally.Counts
	for _, s := range sentences {
		tally.Add(&counts, s.chunks, r.chunks(s.words))
	}
	return counts
}

func (o Options) logHeading() {
	if o.Log == nil {
		return
	}
	heading := "iteration   rules  precision  recall      F1"
	if o.Dev != nil {
		heading += "  dev F1"
	}
	fmt.Fprintln(o.Log, heading)
}

func (o Options) logRow(step string, rules *Rules, counts tally.Counts) {
	if o.Log == nil {
		return
	}
	row := fmt.Sprintf("%-9s %7d %10.2f %7.2f %7.2f",
		step, len(rules.rules)+len(rules.fixes), counts.Precision(), counts.Recall(), counts.F1())
	if o.Dev != nil {
		row += fmt.Sprintf(" %7.2f", rules.score(o.Dev.sentences).F1())
	}
	fmt.Fprintln(o.Log, row)
}
