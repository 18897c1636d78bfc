package induce

import (
	"slices"

	"github.com/deppc/deppc/compiler/learn/dependencies/internal/cascade"
	"github.com/deppc/deppc/compiler/learn/dependencies/internal/parallel"
)

// A pruner goes through a grammar once. It holds the sentences at the rule that it has come to,
// and judges that rule by parsing those that it touches to their end without it.
type pruner struct {
	cascade *cascade.Cascade
	forks   []cascade.State // one for each worker
}

// prune drops the rules whose loss costs fewer than least words, until it is told that it has dropped enough.
func (t *Task) prune(rules []*cascade.Rule, least int, enough func([]*cascade.Rule) bool, progress progress) (kept []*cascade.Rule) {
	v := t.Vocabulary
	p := &pruner{cascade: cascade.New(v, rules), forks: make([]cascade.State, parallel.Workers())}
	sentences := newSentences(t.Prune)
	for i, score := range p.finish(sentences, 0) {
		sentences[i].score = score
	}
	for i, r := range rules {
		progress(float64(i)/float64(len(rules)), len(kept)+len(rules)-i)
		m := &p.cascade.Rules[i]
		var touched []*sentence
		for _, s := range findSites(m, sentences) {
			touched = append(touched, s.sentence)
		}
		loss, scores := p.lossWithout(i, touched, least)
		if loss < least {
			for j, s := range touched {
				s.score = scores[j]
			}
			if all := slices.Concat(kept, rules[i+1:]); enough(all) {
				return all
			}
			continue
		}
		kept = append(kept, r)
		for _, s := range touched {
			s.Apply(v, m)
		}
	}
	return kept
}

// lossWithout returns how many words the sentences lose without a rule, and their new scores.
// It stops early once the loss is plainly over least.
func (p *pruner) lossWithout(rule int, touched []*sentence, least int) (loss int, scores []int) {
	const batch, plainly = 32, 8
	for some := range slices.Chunk(touched, batch) {
		for i, score := range p.finish(some, rule+1) {
			loss, scores = loss+some[i].score-score, append(scores, score)
		}
		if loss > 3*least+plainly {
			break
		}
	}
	return loss, scores
}

// finish returns how many words of each sentence come out right, with the rules from next on.
func (p *pruner) finish(sentences []*sentence, next int) []int {
	scores := make([]int, len(sentences))
	parallel.For(len(sentences), func(worker, i int) {
		fork := &p.forks[worker]
		fork.Fork(&sentences[i].State)
		p.cascade.Finish(fork, next, nil)
		scores[i] = fork.Score()
	})
	return scores
}
