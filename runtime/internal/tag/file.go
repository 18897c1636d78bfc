package tag

import (
	"maps"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// maxCount is far past any word's count in a treebank, and keeps sums of counts from overflowing.
const maxCount = 1 << 22

// maxAnalyses is far past the analyses of any one word or ending.
const maxAnalyses = 1 << 8

// Write puts the model in a tagger file.
func (m *Model) Write(w *wire.Writer) {
	w.Text(string(m.weights.Bytes()))
	w.Texts(m.parts)
	w.Number(len(m.tags))
	for _, t := range m.tags {
		w.Text(t.UPOS)
		w.Text(t.Feats)
	}
	w.Number(len(m.edits))
	for _, e := range m.edits {
		w.Flag(e.keepCase)
		w.Number(e.cut)
		w.Text(e.add)
	}
	writeAnalysis := func(a analysis) {
		w.Number(int(a.tag))
		w.Number(int(a.edit))
	}
	writeLists(w, m.words, func(s sighting) {
		writeAnalysis(s.analysis)
		w.Number(min(int(s.plain), maxCount-1))
		w.Number(min(int(s.capital), maxCount-1))
	})
	for _, rules := range m.endings {
		writeLists(w, rules, func(g guess) {
			writeAnalysis(g.analysis)
			w.Number(int(g.doubt))
		})
	}
	writeLists(w, m.tokens, func(e expansion) {
		w.Texts(e.words)
		w.Number(min(int(e.count), maxCount-1))
	})
	writeLists(w, m.clitics, func(r cliticRule) {
		w.Text(r.restore)
		w.Texts(r.words)
		w.Flag(r.anyHost)
	})
	w.Number(len(m.accents))
	for _, change := range m.accents {
		w.Number(int(change))
	}
}

// ReadModel reads what Write wrote. The result may be used only if the reader finishes with no fault.
func ReadModel(r *wire.Reader) *Model {
	l := new(Lexicon)
	weights, ok := linear.NewWeights(r.Bytes())
	parts := r.Texts()
	r.Check(ok && len(parts) <= linear.Lanes)
	for range r.Count() {
		t := &Tag{UPOS: r.Text(), Feats: r.Text()}
		r.Check(t.UPOS != "" && t.Feats != "")
		l.tags = append(l.tags, t)
	}
	l.setParts(parts)
	for range r.Count() {
		l.edits = append(l.edits, edit{r.Flag(), r.Below(maxCount), r.Text()})
	}
	if len(l.tags) == 0 || len(l.edits) == 0 {
		r.Check(false)
		return nil
	}
	readAnalysis := func() analysis { return analysis{int32(r.Below(len(l.tags))), int32(r.Below(len(l.edits)))} }
	l.words = readLists(r, func() sighting {
		s := sighting{readAnalysis(), int32(r.Below(maxCount)), int32(r.Below(maxCount))}
		r.Check(s.plain+s.capital > 0)
		return s
	})
	for c := range l.endings {
		l.endings[c] = readLists(r, func() guess { return guess{readAnalysis(), uint8(r.Below(notGuessed))} })
	}
	l.multiword = readMultiword(r)
	l.index()
	return &Model{Lexicon: l, weights: weights}
}

func readMultiword(r *wire.Reader) (m multiword) {
	m.tokens = readLists(r, func() expansion {
		e := expansion{r.Texts(), int32(r.Below(maxCount))}
		r.Check(e.count > 0 && len(e.words) <= maxTokenWords)
		return e
	})
	m.clitics = readLists(r, func() cliticRule {
		rule := cliticRule{r.Text(), r.Texts(), r.Flag()}
		r.Check(len(rule.words) > 0 && len(rule.words) < maxTokenWords)
		return rule
	})
	for ending := range m.clitics {
		m.longest = max(m.longest, len(ending))
	}
	for range r.Below(int(accentChanges) + 1) {
		m.accents = append(m.accents, accentChange(r.Below(int(accentChanges))))
	}
	return m
}

// A listItem is what a lexicon keeps lists of.
type listItem interface {
	sighting | guess | expansion | cliticRule
}

func writeLists[T listItem](w *wire.Writer, lists map[string][]T, write func(T)) {
	w.Number(len(lists))
	for _, key := range slices.Sorted(maps.Keys(lists)) {
		list := lists[key][:min(len(lists[key]), maxAnalyses-1)]
		w.Text(key)
		w.Number(len(list))
		for _, item := range list {
			write(item)
		}
	}
}

func readLists[T listItem](r *wire.Reader, read func() T) map[string][]T {
	count := r.Count()
	lists := make(map[string][]T, min(count, 1<<17))
	var room []T // lists are cut from a few large blocks
	for range count {
		key, length := r.Text(), r.Below(maxAnalyses)
		if length > len(room) {
			room = make([]T, 8*maxAnalyses)
		}
		for i := range length {
			room[i] = read()
		}
		lists[key], room = room[:length:length], room[length:]
	}
	return lists
}
