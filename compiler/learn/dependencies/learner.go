package dependencies

import (
	"fmt"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/internal/learn/induce"
	"github.com/deppc/deppc/compiler/internal/learn/parallel"
	"github.com/deppc/deppc/compiler/internal/learn/write"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

const header = `Learned by deppc from %d sentences.

The surest rules come first, and each sees the words that those before it left. Above a rule
are its support (how often it fired in the treebank), its precision there, and an example
whose arrow points from head to dependent.

Rules leave marks on a head for later rules to test: has_obj says on which side it has an
obj, and first and last are the labels of its outermost dependents on the left and right.`

type learner struct {
	Options
	taggings [][][]encode.Word // the treebank with its own tags, and perhaps with a tagger's
	encoder  *encode.Encoder
}

// learn returns the rules, and the sentences as they see them.
func (l *learner) learn() (rules []*cascade.Rule, seen [][]encode.Word) {
	sentences := l.taggings[0]
	seen = l.remainders(sentences)
	l.encoder = encode.New(sentences, seen)
	var trees [][]*cascade.Tree // by tagging
	for _, tagging := range l.taggings {
		trees = append(trees, l.encoder.HeldOut(tagging))
	}
	grafter, turn := encode.NewGrafter(l.encoder.Vocabulary, trees[0]), -1
	task := induce.Task{Vocabulary: l.encoder.Vocabulary, Trees: l.encoder.HeldOut(seen), Retagged: l.Retagged != nil, MaxRules: l.MaxRules, Log: l.Log}
	task.Graft = func() []*cascade.Tree { // the taggings take turns to give new trees their words
		if turn = (turn + 1) % len(trees); l.From == nil {
			return grafter.Trees(trees[turn])
		}
		return l.encoder.HeldOut(l.remainders(grafter.Sentences(l.taggings[turn])))
	}
	for _, s := range sentences {
		task.Words += len(s)
	}
	return task.Learn(), seen
}

// remainders returns what the authored grammar, if there is one, leaves of each sentence.
func (l *learner) remainders(sentences [][]encode.Word) [][]encode.Word {
	if l.From == nil {
		return sentences
	}
	left := make([][]encode.Word, len(sentences))
	parallel.For(len(sentences), func(_, i int) { left[i] = l.From.Remainder(sentences[i]) })
	return left
}

func (l *learner) grammar(rules []*cascade.Rule, seen [][]encode.Word) (*Grammar, error) {
	w, files, options := new(dpfile.Writer), dpfile.Files{}, compiler.Options{}
	if l.From != nil {
		w, files, options = dpfile.After(l.From.Loaded), l.From.Files, l.From.Options
		w.Suffix = l.From.Suffix()
	}
	w.Comment(syntax.RuleFile, header, len(seen))
	if l.From != nil && rules != nil {
		w.Comment(syntax.RuleFile, "The learned rules start once those above have done their work.")
		w.Line(syntax.RuleFile, w.Keyword("Section")+":", "learned"+w.Suffix)
	}
	write.Rules(w, l.encoder.Vocabulary, rules, l.encoder.Trees(seen))
	files = w.Files(files)
	whole, err := files.Load(options)
	if err != nil {
		return nil, fmt.Errorf("the learned grammar does not load: %w", err)
	}
	return &Grammar{files, cascade.Size(l.encoder.Vocabulary, rules), whole.Parser()}, nil
}
