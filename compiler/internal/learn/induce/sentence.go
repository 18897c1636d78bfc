package induce

import (
	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/grow"
	"github.com/deppc/deppc/compiler/internal/parallel"
)

// A sentence is a tree in the course of parsing.
type sentence struct {
	cascade.State
	number  int
	waiting []int16 // while drafting, by word: its annotated dependents that are still present, or less than 0 once it is gone
	score   int     // while revising: how many words come out right in the end
}

func newSentences(trees []*cascade.Tree) []*sentence {
	all, sentences := make([]sentence, len(trees)), make([]*sentence, len(trees))
	for i, t := range trees {
		s := &all[i]
		s.State, s.number, s.waiting = cascade.NewState(t), i, make([]int16, len(t.Words))
		for _, gold := range t.Gold {
			if gold.Head >= 0 {
				s.waiting[gold.Head]++
			}
		}
		sentences[i] = s
	}
	return sentences
}

// An outcome is what comes of attaching a word.
type outcome uint8

const (
	harmless outcome = iota
	right
	mislabelled
	wrong
)

// A wrong label does less harm than a wrong head, which misleads the rules that follow.
var tallies = [...]grow.Tally{right: {Right: 1}, mislabelled: {Wrong: 0.5}, wrong: {Wrong: 1}}

// outcome counts an attachment as right if the annotation has it and the dependent has collected
// its own dependents. It costs nothing if the word cannot have its head any more.
func (s *sentence) outcome(m cascade.Match, label cascade.Label) outcome {
	dep := s.Live[m.Dep]
	switch head, gold := dep.Gold.Head, s.GoldLabel(m); {
	case head == cascade.NoHead:
		return harmless
	case s.waiting[dep.Index] > 0:
		return wrong
	case gold != cascade.NoLabel && gold == label:
		return right
	case gold != cascade.NoLabel:
		return mislabelled
	case head == cascade.Root || head >= 0 && s.waiting[head] >= 0:
		return wrong
	}
	return harmless
}

// matching returns the sentences in which a rule matches, each with its Matches.
func matching(m *cascade.Matcher, sentences []*sentence) []*sentence {
	return parallel.Gather(sentences, func(s *sentence) (*sentence, bool) { return s, s.Find(m, 0) })
}

func (s *sentence) attach(v *cascade.Vocabulary, r *cascade.Rule) {
	for _, m := range s.Matches {
		dep := s.Live[m.Dep]
		if dep.Gold.Head >= 0 {
			s.waiting[dep.Gold.Head]--
		}
		s.waiting[dep.Index] = -1
	}
	s.Attach(v, r)
}
