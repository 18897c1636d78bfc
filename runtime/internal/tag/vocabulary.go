package tag

// Analysing a word takes dozens of reads from large tables, and gives the same result in every run. So the commonest forms are
// analysed when the tagger is learned, and its file holds the results. Any other form is analysed when it is met.

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// The vocabulary takes what the rest of a model leaves of modelBytes, so that a tagger's file stays under 4 MB.
// A form must have occurred leastStored times.
const modelBytes, leastStored = 3_830_000, 3

// A storedWord is a Word in the vocabulary, less what follows at once from its spelling.
type storedWord struct {
	*Word
	likeliest, class int // in the model's tags and classes
}

// The bits of a stored word's flags. Its usage and the likelihood that it is finite are above them.
const (
	familiarBit = 1 << iota
	lostAccentsBit
	inParadigmsBit
	finiteStep
	usageStep = 4 * finiteStep
	allFlags  = usageStep * (int(AlwaysPlain) + 1)
)

// storeWords fills the vocabulary. It leaves out the tokens that may be several words.
func (m *Model) storeWords(tallies map[string]*tally) {
	var rest wire.Writer
	m.Write(&rest)
	w, stored, classes, size := m.NewWorker(), map[string][]storedWord{}, map[linear.Feature]int{}, len(rest.Bytes)
	byCount := func(a, b string) int { return cmp.Or(tallies[b].count-tallies[a].count, cmp.Compare(a, b)) }
	for _, form := range slices.SortedFunc(maps.Keys(tallies), byCount) {
		if tallies[form].count < leastStored || size > modelBytes {
			break
		}
		word := *w.Word(form)
		if word.Text != form || strings.ContainsFunc(form, unicode.IsSpace) || word.splits != nil {
			continue
		}
		word.options = tallies[form].prune(m, word.options)
		if _, ok := classes[word.Class]; !ok {
			classes[word.Class], m.classes = len(m.classes), append(m.classes, word.Class)
		}
		var record wire.Writer
		stored[form] = []storedWord{{&word, slices.Index(m.tags, word.Likeliest), classes[word.Class]}}
		stored[form][0].write(&record)
		size += len(form) + len(record.Bytes) + 2
	}
	m.vocabulary = tableOf(stored, storedWord.write, m.checkStoredWord)
}

func (s storedWord) write(w *wire.Writer) {
	flags := int(s.Usage)*usageStep + int(s.finite)*finiteStep + int(
		linear.Flag(s.IsFamiliar)*familiarBit+linear.Flag(s.lostAccents)*lostAccentsBit+linear.Flag(s.isInParadigms)*inParadigmsBit)
	for _, number := range []int{flags, min(int(s.timesSeen), maxCount-1), s.likeliest, s.class, len(s.options)} {
		w.Number(number)
	}
	best := slices.MaxFunc(s.options, byScore).score
	for _, o := range s.options {
		o.write(w)
		w.Number(int(best - o.score))
	}
}

func (m *Model) checkStoredWord(r *wire.Reader) {
	for _, limit := range [...]int{allFlags, maxCount, len(m.tags), len(m.classes)} {
		r.Below(limit)
	}
	options := r.Below(maxCandidates + 1)
	r.Check(options > 0)
	for range options {
		m.checkAnalysis(r)
		r.Below(hopeless + 1)
	}
}

// recall returns a new word as the vocabulary has it, or nil if it has not.
func (w *Worker) recall(form string) *Word {
	m := w.model
	key, stored, _ := m.vocabulary.findStored(form)
	if stored.length == 0 {
		return nil
	}
	s := spell(key)
	if m.own.mentions(&s) {
		return nil
	}
	word, flags := w.known.free.newWord(key), stored.Number()
	word.Text, word.timesSeen, word.IsPlain = key, int32(stored.Number()), s.casing == lowerCase
	word.IsFamiliar, word.lostAccents, word.isInParadigms = flags&familiarBit != 0, flags&lostAccentsBit != 0, flags&inParadigmsBit != 0
	if word.lostAccents {
		s.key = m.withAccents(s.key)
	}
	word.Usage, word.Profile = Usage(flags/usageStep), s.profile(word.timesSeen > 0)
	word.finite = likelihood(flags % usageStep / finiteStep)
	word.Likeliest, word.Class = m.tags[stored.Number()], m.classes[stored.Number()]
	w.newOptions = w.newOptions[:0]
	for range stored.Number() {
		w.newOptions = append(w.newOptions, option{stored.nextAnalysis(), -int32(stored.Number())})
	}
	word.options = w.known.free.options.copyOf(w.newOptions)
	w.known.add(word)
	return word
}

func (m *Model) writeVocabulary(w *wire.Writer) {
	w.Number(len(m.classes))
	for _, class := range m.classes {
		w.Number(int(class >> 16))
		w.Number(int(uint16(class)))
	}
	w.Bytes = append(w.Bytes, m.vocabulary.records...)
	if w.Flag(m.small != nil); m.small != nil {
		w.Text(string(m.small.Bytes()))
	}
}

func (m *Model) readVocabulary(r *wire.Reader) {
	for range r.Count() {
		m.classes = append(m.classes, linear.Feature(r.Below(1<<16)<<16|r.Below(1<<16)))
	}
	m.vocabulary = readTable(r, m.checkStoredWord)
	if r.Flag() {
		small, ok := linear.NewWeights(r.Bytes())
		r.Check(ok)
		m.small = small
	}
}
