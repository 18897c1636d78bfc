package induce

import (
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
)

var (
	maxOrphans = int(2)
	wLost      = weight(0)
	wLabel     = weight(4)
)

// A sentence is a tree in the course of parsing.
type sentence struct {
	cascade.State
	waiting []int16 // by word: its annotated dependents that are still present
	score   int     // while pruning: how many words come out right in the end
}

func newSentences(trees []*cascade.Tree) []*sentence {
	all, sentences := make([]sentence, len(trees)), make([]*sentence, len(trees))
	for i, t := range trees {
		s := &all[i]
		s.Reset(t)
		s.waiting = make([]int16, len(t.Words))
		for _, gold := range t.Gold {
			if gold.Head >= 0 {
				s.waiting[gold.Head]++
			}
		}
		sentences[i] = s
	}
	return sentences
}

// stakes counts an attachment as right if the annotation has it and the dependent has
// collected its own dependents. It costs nothing if it cannot be right any more.
func (s *sentence) stakes(dep int32) stakes {
	loss := -weight(min(int(s.waiting[dep]), maxOrphans)) * unit
	st := stakes{right: loss, mislabelled: loss - wLabel, wrong: loss - wLost}
	if loss == 0 {
		st.right = unit
	}
	if head := s.Tree.Gold[dep].Head; head == cascade.Root || head >= 0 && s.Arcs[head].Head == cascade.NoHead {
		st.wrong = loss - unit
	}
	return st
}

// A site is the matches of a rule in one sentence.
type site struct {
	*sentence
	matches []cascade.Match
}

func findSites(m *cascade.Matcher, sentences []*sentence) []site {
	return parallel.Gather(sentences, func(s *sentence, sites []site) []site {
		if m.Asleep(&s.State) {
			return sites
		}
		if matches := m.Find(&s.State, nil); len(matches) > 0 {
			sites = append(sites, site{s, matches})
		}
		return sites
	})
}

func (s site) attach(v *cascade.Vocabulary, r *cascade.Rule) {
	for _, m := range s.matches {
		if head := s.Tree.Gold[s.Live[m.Dep]].Head; head >= 0 {
			s.waiting[head]--
		}
	}
	s.Attach(v, r, s.matches)
}
