package score

import (
	"iter"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// chunked reads the label of each word from the last column. A score needs no tags, so any tagset will do.
func (in Input) chunked() iter.Seq2[annotated[[]string], error] {
	return func(yield func(annotated[[]string], error) bool) {
		for s, err := range dep.NewReader(in.Reader, dep.ReadOptions{Name: in.Name, Tagset: "ud"}).All() {
			var next annotated[[]string]
			if err == nil {
				next = annotated[[]string]{line: s.Line(), tokens: tokensOf(s)}
				next.annotation, err = iob.Read(in.Name, s)
			}
			if !yield(next, err) {
				return
			}
		}
	}
}

// CompareChunks scores the IOB labels in the last column of one file against those of another with the
// same words, as conlleval does: a chunk is correct if its type and both its ends are.
// If maxWords is not 0, longer sentences are left out.
func CompareChunks(gold, predicted Input, maxWords int) (*Spans, error) {
	s := &Spans{byType: map[string]*tally.Counts{}}
	err := align(gold, predicted, Input.chunked, maxWords, func(want, got []string) bool {
		if maxWords != 0 && len(want) > maxWords {
			return false
		}
		s.addLabels(want, got)
		return true
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Spans) addLabels(want, got []string) {
	s.Sentences++
	s.Words += len(want)
	for i := range want {
		if want[i] == got[i] {
			s.rightLabels++
		}
	}
	gold, predicted := iob.Chunks(want), iob.Chunks(got)
	tally.Add(&s.total, gold, predicted)
	types := map[string]struct{ gold, predicted []iob.Chunk }{}
	for i, c := range append(gold, predicted...) {
		chunks := types[c.Type]
		if i < len(gold) {
			chunks.gold = append(chunks.gold, c)
		} else {
			chunks.predicted = append(chunks.predicted, c)
		}
		types[c.Type] = chunks
	}
	for name, chunks := range types {
		if s.byType[name] == nil {
			s.byType[name] = &tally.Counts{}
		}
		tally.Add(s.byType[name], chunks.gold, chunks.predicted)
	}
}
