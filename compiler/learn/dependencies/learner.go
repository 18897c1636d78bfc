package dependencies

import (
	"fmt"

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

type learner struct {
	Options
	sentences []corpus.Sentence
	retagged  []corpus.Sentence // the same, word for word, as a tagger tags them; or nil
	grafter   *graft.Grafter
	taggings  []tagging // they take turns to give grafted trees their words
	grafts    int       // how many turns have been taken
	encoder   *encode.Encoder
	runners   []*authored.Runner // one for each worker, if there is a base
}

// A tagging is the treebank with one source's tags.
type tagging struct {
	sentences []corpus.Sentence
	trees     []*cascade.Tree
}

func (l *learner) learn() (*Grammar, error) {
	if l.From != nil {
		for range parallel.Workers() {
			l.runners = append(l.runners, l.From.grammar.NewRunner())
		}
	}
	seen := l.remainders(l.sentences)
	l.encoder = encode.New(l.sentences, seen)
	l.taggings = []tagging{{l.sentences, l.encode(l.sentences)}}
	if l.retagged != nil {
		l.taggings = append(l.taggings, tagging{l.retagged, l.encode(l.retagged)})
	}
	l.grafter = graft.New(l.encoder.Vocabulary, l.taggings[0].trees)
	task := induce.Task{
		Vocabulary: l.encoder.Vocabulary, Trees: l.encode(seen), Graft: l.graft,
		Retagged: l.retagged != nil, MaxRules: l.MaxRules, Size: l.size, Progress: l.report,
	}
	for _, s := range l.sentences {
		task.Words += len(s)
	}
	return l.grammar(task.Learn(), seen)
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
func (l *learner) remainders(sentences []corpus.Sentence) []corpus.Sentence {
	if l.From == nil {
		return sentences
	}
	left := make([]corpus.Sentence, len(sentences))
	parallel.For(len(sentences), func(worker, i int) { left[i] = l.runners[worker].Remainder(sentences[i]) })
	return left
}

func (l *learner) report(stage string, done float64, rules int) {
	if l.Progress != nil {
		l.Progress(Progress{stage, done, rules})
	}
}

// graft returns a new tree for each sentence, as the learned rules will see it.
func (l *learner) graft() (trees []*cascade.Tree) {
	from := l.taggings[l.grafts%len(l.taggings)]
	l.grafts++
	var spelt []corpus.Sentence
	for i := range l.sentences {
		if words := l.grafter.Vary(i); l.From == nil {
			trees = append(trees, graft.Tree(from.trees, words, i))
		} else {
			spelt = append(spelt, from.spell(words))
		}
	}
	return append(trees, l.encode(l.remainders(spelt))...)
}

func (l *learner) encode(sentences []corpus.Sentence) (trees []*cascade.Tree) {
	for _, s := range sentences {
		trees = append(trees, l.encoder.HeldOut(s, len(trees)))
	}
	return trees
}

// spell returns the words of a grafted sentence.
func (t tagging) spell(words []graft.Word) (s corpus.Sentence) {
	for _, w := range words {
		s = append(s, t.sentences[w.Sentence][w.Index])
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
		gate, options.Gate = authored.Gate(passes, options.Suffix)
		if len(rules) > 0 {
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
