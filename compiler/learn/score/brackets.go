package score

import (
	"iter"

	"github.com/deppc/deppc/compiler/learn/internal/penn"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/textfile"
)

func (in Input) phraseTrees() iter.Seq2[annotated[*penn.Tree], error] {
	return func(yield func(annotated[*penn.Tree], error) bool) {
		for tree, err := range penn.Read(in.Name, textfile.NewReader(in.Reader)) {
			next := annotated[*penn.Tree]{annotation: tree}
			if err == nil {
				next.line = tree.Line
				for _, w := range tree.Words {
					next.tokens = append(next.tokens, w.Token)
				}
			}
			if !yield(next, err) {
				return
			}
		}
	}
}

// CompareBrackets scores one file of Penn Treebank trees against another with the same words.
// Labels, null elements and the words that gold tags as punctuation are ignored. Brackets around one
// word or the whole sentence do not count, and those around the same words count once.
// If maxWords is not 0, sentences with more words than that, punctuation aside, are left out.
func CompareBrackets(gold, predicted Input, maxWords int) (*Spans, error) {
	s := &Spans{}
	err := align(gold, predicted, Input.phraseTrees, maxWords, func(want, got *penn.Tree) bool {
		before := make([]int, len(want.Words)+1) // how many words that count come before each position
		for i, w := range want.Words {
			before[i+1] = before[i]
			if !penn.IsPunctuation(w.Tag) {
				before[i+1]++
			}
		}
		words := before[len(want.Words)]
		if words == 0 || maxWords != 0 && words > maxWords {
			return false
		}
		s.Sentences++
		s.Words += words
		tally.Add(&s.total, brackets(want, before), brackets(got, before))
		return true
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

func brackets(tree *penn.Tree, before []int) []penn.Span {
	var spans []penn.Span
	seen := map[penn.Span]bool{}
	for _, p := range tree.Phrases {
		span := penn.Span{Start: before[p.Start], End: before[p.End]}
		if size := span.End - span.Start; size > 1 && size < before[len(tree.Words)] && !seen[span] {
			seen[span], spans = true, append(spans, span)
		}
	}
	return spans
}
