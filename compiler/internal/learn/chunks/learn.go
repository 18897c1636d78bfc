package chunks

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// A Corpus is sentences with their gold chunks.
type Corpus []*phrases.Sentence

// Options are the settings of learning, and the flags of deppc learn chunks.
type Options struct {
	Lexicon    []string `placeholder:"wcc|whf|wch|wte" enum:"wcc,whf,wch,wte" help:"Let rules see closed-class, frequent, ambiguous or hard words."`
	Folds      int      `default:"5" help:"Score the rules on so many folds of the training text; with 1, on the text as it is."`
	Threshold  int      `default:"0" help:"Prune the rules whose benefit does not exceed this."`
	Stop       int      `default:"10" help:"Stop once an iteration prunes no more rules than this."`
	Worst      int      `placeholder:"N" help:"Instead, prune the N worst rules at a time until precision falls."`
	KeepUnused bool     `help:"Keep the rules that never matched while pruning."`
	FixGain    int      `default:"2" help:"Then learn the context fixes that gain so many labels; 0 for none, as in the paper."`
	Baseline   bool     `help:"Only give each tag its most frequent label." xor:"grammar"`
}

// A Task is what to learn from, and how.
type Task struct {
	Options
	Train   Corpus
	Pruning Corpus    // if not nil, rules are scored on this and not on folds
	Dev     Corpus    // if not nil, it is scored in the log
	Log     io.Writer // gets the number of rules and the score at each iteration
}

// Learn returns a chunker. The same task gives the same rules.
func (t Task) Learn() (*Rules, error) {
	for i, c := range []Corpus{t.Train, t.Pruning, t.Dev} {
		if c != nil && !slices.ContainsFunc(c, func(s *phrases.Sentence) bool { return s.Phrases != nil }) {
			return nil, errors.New("the " + [...]string{"training", "pruning", "dev"}[i] + " corpus has no chunks")
		}
	}
	if t.Baseline {
		return t.Train.baseline(), nil
	}
	words, heading := t.chooseLexicon(), "iteration   rules  precision  recall      F1"
	if t.Dev != nil {
		heading += "  dev F1"
	}
	fmt.Fprintln(t.Log, heading)
	rules := t.learnRules(words)
	if t.FixGain > 0 {
		rules.learnFixes(t.Train, t.FixGain)
		t.logRow("fixes", rules, rules.score(t.Train))
	}
	return rules, nil
}

func (t Task) learnRules(words lexicon) *Rules {
	pruning, folds := t.Train, min(t.Folds, len(t.Train))
	if t.Pruning != nil {
		pruning, folds = t.Pruning, 0
	}
	p, iteration := newPruner(words, dep.Word.InputTag, t.Train, pruning, folds), 0
	report := func(counts tally.Counts) {
		t.logRow(strconv.Itoa(iteration), p.rules(true), counts)
		iteration++
	}
	if t.Worst > 0 {
		p.pruneWorst(t.Worst, report)
	} else {
		p.pruneByThreshold(t.Threshold, t.Stop, report)
	}
	rules := p.rules(t.KeepUnused)
	if !t.KeepUnused {
		t.logRow("final", rules, p.score())
	}
	return rules
}

func goldLabels(s *phrases.Sentence) []string { return phrases.Labels(s.Phrases, s.Len()) }

// labelled yields each word with its gold label.
func (c Corpus) labelled(yield func(dep.Word, string) bool) {
	for _, s := range c {
		for i, label := range goldLabels(s) {
			if !yield(s.Word(i), label) {
				return
			}
		}
	}
}

// baseline is that of the CoNLL-2000 task, which gives each tag its most frequent label.
func (c Corpus) baseline() *Rules {
	r, labelsOf := new(Rules), tally.Votes[string]{}
	for w, label := range c.labelled {
		labelsOf.Add(w.InputTag(), label)
	}
	for _, tag := range slices.Sorted(maps.Keys(labelsOf)) {
		if best, add := labelsOf.Winner(tag), r.vocabulary.add; best != phrases.Outside {
			gain := labelsOf[tag][best] - labelsOf[tag][phrases.Outside]
			r.fixes = append(r.fixes, fix{add(phrases.Outside), add(best), []cell{{tagColumn, 0}}, []code{add(tag)}, gain})
		}
	}
	return r
}

func (r *Rules) score(c Corpus) (counts tally.Counts) {
	for _, s := range c {
		tally.Add(&counts, s.Phrases, r.Chunks(s.Sentence))
	}
	return counts
}

func (t Task) logRow(step string, rules *Rules, counts tally.Counts) {
	row := fmt.Sprintf("%-9s %7d %10.2f %7.2f %7.2f", step, len(rules.rules)+len(rules.fixes), counts.Precision(), counts.Recall(), counts.F1())
	if t.Dev != nil {
		row += fmt.Sprintf(" %7.2f", rules.score(t.Dev).F1())
	}
	fmt.Fprintln(t.Log, row)
}
