package dependencies

import (
	"fmt"
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/authored"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/corpus"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/encode"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/graft"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/induce"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/write"
)

const header = `# Learned by deppc from %d sentences.
#
# The surest rules come first, and each sees the words that those before it left. Above a rule
# are its support (how often it fired in the treebank), its precision there, and an example
# whose arrow points from head to dependent.
#
# Rules leave marks on a head for later rules to test: has_obj says on which side it has an
# obj, and first and last are the labels of its outermost dependents on the left and right.
`

var (
	maxCopies     = int(12)
	wantedWords   = int(1_600_000)
	pruningCopies = int(2)
)

type learner struct {
	Options
	sentences []corpus.Sentence
	encoder   *encode.Encoder
	runners   []*authored.Runner // one for each worker, if there is a base
}

func (l *learner) learn() (*Grammar, error) {
	if l.From != nil {
		for range parallel.Workers() {
			l.runners = append(l.runners, l.From.grammar.NewRunner())
		}
	}
	seen, err := l.remainders(l.sentences)
	if err != nil {
		return nil, err
	}
	l.encoder = encode.New(l.sentences, seen)
	task := induce.Task{Vocabulary: l.encoder.Vocabulary, Copies: l.copies(), MaxRules: l.MaxRules, Size: l.size, Progress: l.report}
	grafter := graft.New(task.Vocabulary, l.encode(l.sentences))
	originals := l.encode(seen)
	if task.Search, err = l.withGrafts(originals, grafter, task.Copies-1); err != nil {
		return nil, err
	}
	if task.Prune, err = l.withGrafts(originals, grafter, pruningCopies); err != nil {
		return nil, err
	}
	rules := task.Learn()
	return l.grammar(rules, seen)
}

// size returns how many rules will be written for those given.
func (l *learner) size(rules []*cascade.Rule) int {
	n := write.Size(l.encoder.Vocabulary, rules)
	if l.From != nil && n > 0 {
		n++ // the gate
	}
	return n
}

// remainders returns what the base leaves of each sentence.
func (l *learner) remainders(sentences []corpus.Sentence) ([]corpus.Sentence, error) {
	if l.From == nil {
		return sentences, nil
	}
	left, errs := make([]corpus.Sentence, len(sentences)), make([]error, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		left[i], errs[i] = l.runners[worker].Remainder(sentences[i])
	})
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return left, nil
}

func (l *learner) report(stage string, done float64, rules int) {
	if l.Progress != nil {
		l.Progress(Progress{stage, done, rules})
	}
}

// copies returns how many sentences the search gets for each of the treebank's.
func (l *learner) copies() int {
	words := 0
	for _, s := range l.sentences {
		words += len(s)
	}
	return max(1, min(maxCopies, wantedWords/words))
}

// withGrafts returns the treebank's trees, and then so many new ones for each of them.
func (l *learner) withGrafts(originals []*cascade.Tree, grafter *graft.Grafter, times int) ([]*cascade.Tree, error) {
	trees := slices.Clone(originals)
	for range times {
		var grafted []corpus.Sentence
		for i := range l.sentences {
			if varied := grafter.Vary(i); l.From == nil {
				trees = append(trees, grafter.Tree(varied, i))
			} else {
				grafted = append(grafted, l.spell(varied))
			}
		}
		left, err := l.remainders(grafted)
		if err != nil {
			return nil, err
		}
		trees = append(trees, l.encode(left)...)
	}
	return trees, nil
}

func (l *learner) encode(sentences []corpus.Sentence) (trees []*cascade.Tree) {
	for _, s := range sentences {
		trees = append(trees, l.encoder.HeldOut(s, len(trees)))
	}
	return trees
}

// spell returns the words of a grafted sentence.
func (l *learner) spell(words []graft.Word) (s corpus.Sentence) {
	for _, w := range words {
		s = append(s, l.sentences[w.Sentence][w.Index])
		s[len(s)-1].Head = int(w.Head)
	}
	return s
}

func (l *learner) grammar(rules []*cascade.Rule, seen []corpus.Sentence) (*Grammar, error) {
	v := l.encoder.Vocabulary
	var trees []*cascade.Tree
	for _, s := range seen {
		trees = append(trees, l.encoder.Tree(s))
	}
	var options write.Options
	opening := fmt.Sprintf(header, len(seen))
	if l.From != nil {
		passes := 0
		for _, r := range l.runners {
			passes = max(passes, r.Passes)
		}
		var gate string
		options.Suffix = l.From.grammar.Suffix()
		if gate, options.Gate = authored.Gate(passes, options.Suffix); len(rules) > 0 {
			opening += gate
		}
	}
	text := write.Grammar(v, rules, trees, options)
	text.Rules = opening + text.Rules
	g := &Grammar{rules: l.size(rules)}
	if l.From == nil {
		g.files, g.parse = text.Files(), cascadeParser(l.encoder, rules)
		return g, nil
	}
	return g, g.join(l.From.grammar, text)
}
