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
	w.Bytes = append(w.Bytes, m.words.records...)
	for _, rules := range m.endings {
		w.Bytes = append(w.Bytes, rules.records...)
	}
	writeLists(w, m.tokens, func(e expansion, w *wire.Writer) {
		w.Texts(e.words)
		w.Number(min(int(e.count), maxCount-1))
	})
	writeLists(w, m.clitics, func(r cliticRule, w *wire.Writer) {
		w.Text(r.restore)
		w.Texts(r.words)
		w.Flag(r.anyHost)
	})
	w.Number(len(m.accents))
	for _, change := range m.accents {
		w.Number(int(change))
	}
	m.writeParadigms(w)
	m.writeVocabulary(w)
}

// ReadModel reads what Write wrote. The result may be used only if the reader finishes with no fault.
func ReadModel(r *wire.Reader, isFormat4 bool) *Model {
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
	l.words = readTable(r, l.checkSighting)
	for c := range l.endings {
		l.endings[c] = readTable(r, l.checkGuess)
	}
	l.multiword = readMultiword(r)
	m := &Model{Lexicon: l, weights: weights, isFormat4: isFormat4}
	if !isFormat4 {
		l.readParadigms(r)
		m.readVocabulary(r)
		l.findDash()
	}
	l.index()
	return m
}

func (a analysis) write(w *wire.Writer) {
	w.Number(int(a.tag))
	w.Number(int(a.edit))
}

func (l *Lexicon) checkAnalysis(r *wire.Reader) {
	r.Below(len(l.tags))
	r.Below(len(l.edits))
}

func (l *list) nextAnalysis() analysis { return analysis{int32(l.Number()), int32(l.Number())} }

func (s sighting) write(w *wire.Writer) {
	s.analysis.write(w)
	w.Number(min(int(s.plain), maxCount-1))
	w.Number(min(int(s.capital), maxCount-1))
}

func (l *Lexicon) checkSighting(r *wire.Reader) {
	l.checkAnalysis(r)
	r.Check(r.Below(maxCount)+r.Below(maxCount) > 0)
}

func (l *list) nextSighting() sighting {
	return sighting{l.nextAnalysis(), int32(l.Number()), int32(l.Number())}
}

func (g guess) write(w *wire.Writer) {
	g.analysis.write(w)
	w.Number(int(g.doubt))
}

func (l *Lexicon) checkGuess(r *wire.Reader) {
	l.checkAnalysis(r)
	r.Below(notGuessed)
}

func (l *list) nextGuess() guess { return guess{l.nextAnalysis(), uint8(l.Number())} }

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
	sighting | guess | expansion | cliticRule | stemUse | accentedForm | storedWord
}

func writeLists[T listItem](w *wire.Writer, lists map[string][]T, write func(T, *wire.Writer)) {
	w.Number(len(lists))
	for _, key := range slices.Sorted(maps.Keys(lists)) {
		list := lists[key][:min(len(lists[key]), maxAnalyses-1)]
		w.Text(key)
		w.Number(len(list))
		for _, item := range list {
			write(item, w)
		}
	}
}

func readLists[T listItem](r *wire.Reader, read func() T) map[string][]T {
	lists := map[string][]T{}
	for range r.Count() {
		key := r.Text()
		for range r.Below(maxAnalyses) {
			lists[key] = append(lists[key], read())
		}
	}
	return lists
}
