package search

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/deppc/deppc/runtime/core"
)

// A hit is a sentence with its matches, as a worker hands it on. It grows with the sentence's words and not with the rows that
// it will give, which are made as they are written. Its strings point into the input, unless it is detached.
type hit struct {
	file, id      string
	line, number  int // number is its place in the corpus, if no sentence was skipped
	document      *core.Document
	group         string
	matches       []int // the words of one match after another
	spelling            // if it was asked for
	before, after string
	printed       *printedSentence // if that was asked for

	fields   []Field
	values   []string // the fields of each word that matched
	valuesAt []int32  // by word: where its fields end in values, or 0
	detached bool
}

// A request says what hits are to have.
type request struct {
	fields   []Field
	text     bool
	everyOne bool // sentences with no match are hits too
	print    func(s *sentence, matches [][]int) *printedSentence
}

// freeHits are those that were used up without being detached. Making each afresh would cost a sixth of a search's time.
var freeHits = sync.Pool{New: func() any { return new(hit) }}

func (r *request) newHit(s *sentence, matches [][]int) *hit {
	h := freeHits.Get().(*hit)
	*h = hit{
		file: s.File, id: s.ID, line: s.StartLine, document: s.Document, group: s.group, fields: r.fields,
		matches: h.matches[:0], spelling: h.spelling, values: h.values[:0], valuesAt: h.valuesAt[:0],
	}
	for _, match := range matches {
		h.matches = append(h.matches, match...)
	}
	if r.text || slices.ContainsFunc(r.fields, Field.isSpelt) {
		h.spell(s.Sentence)
	}
	if len(r.fields) > 0 {
		h.valuesAt = append(h.valuesAt, make([]int32, s.Count)...)
		for _, match := range matches {
			h.addValues(s, match)
		}
	}
	if r.print != nil && len(matches) > 0 {
		h.printed = r.print(s, matches)
	}
	return h
}

func (h *hit) addValues(s *sentence, match []int) {
	for i := range h.fields {
		f := &h.fields[i]
		if f.node == ofDocument || match[f.node] == core.None {
			continue
		}
		word := match[f.node]
		if h.valuesAt[word] == 0 {
			h.values = append(h.values, make([]string, len(h.fields))...)
			h.valuesAt[word] = int32(len(h.values))
		}
		if value := h.slot(word, i); *value == "" {
			*value = f.value(s, &h.spelling, word)
		}
	}
}

func (h *hit) slot(word, field int) *string {
	return &h.values[int(h.valuesAt[word])-len(h.fields)+field]
}

// value returns one of the fields of a match. That of a node which maybe left out is empty.
func (h *hit) value(match []int, field int) string {
	switch f := &h.fields[field]; {
	case f.node == ofDocument:
		return metadata(h.document, f.name)
	case match[f.node] == core.None:
		return ""
	default:
		return *h.slot(match[f.node], field)
	}
}

// appendValues appends the first so many fields of a match.
func (h *hit) appendValues(cells []string, match []int, count int) []string {
	for field := range count {
		cells = append(cells, h.value(match, field))
	}
	return cells
}

// detach lets a hit outlive its part of the input.
func (h *hit) detach() {
	if !h.detached {
		h.id, h.text, h.detached = strings.Clone(h.id), strings.Clone(h.text), true
		for i := range h.values {
			h.values[i] = strings.Clone(h.values[i])
		}
	}
}

// place returns the file and the line at which the sentence starts.
func (h *hit) place() string { return oneLine.Replace(h.file) + ":" + strconv.Itoa(h.line) }

// pieces cuts the sentence at some words, as a spelling does, and adds its context.
func (h *hit) pieces(words []int) []string {
	pieces := h.cut(words)
	pieces[0] = h.before + pieces[0]
	pieces[len(pieces)-1] += h.after
	return pieces
}

// sides returns the text from a match's first word to its last, and that on either side.
func (h *hit) sides(match []int) (left, middle, right string) {
	pieces := h.pieces(match)
	last := len(pieces) - 1
	return strings.TrimSpace(pieces[0]), strings.Join(pieces[1:last], ""), strings.TrimSpace(pieces[last])
}

// A finder is one worker's part of a search.
type finder struct {
	request
	labels    *LabelCheck
	prefilter prefilter
	take      func(*hit) error
}

func (f *finder) visit(s *sentence) (inOrder func(number int) error, err error) {
	f.labels.See(s.tree)
	matches, err := s.searcher.Matches(0)
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w; link its nodes or give them tests, or add --skip-bad", s.File, s.StartLine, err)
	}
	if len(matches) == 0 && !f.everyOne {
		return nil, nil
	}
	h := f.newHit(s, matches)
	return func(number int) error {
		h.number = number
		if h.id == "" && s.parsed { // as CoNLL-U would number it
			h.id = strconv.Itoa(number)
		}
		err := f.take(h)
		if !h.detached {
			freeHits.Put(h)
		}
		return err
	}, nil
}

// skip waits until the pattern's labels have been met, so that a misspelt one is noticed.
func (f *finder) skip(text string) int {
	if len(f.labels.missing) > 0 {
		return 0
	}
	return f.prefilter.skip(text)
}

// search gives take each hit, in the order of the corpus.
func (q *Query) search(sc *scan[*finder], r request, take func(*hit) error) error {
	found := false
	sc.query, sc.everyOne = q, r.everyOne
	sc.newVisitor = func() *finder {
		return &finder{r, q.NewLabelCheck(), newPrefilter(q.pattern), func(h *hit) error {
			found = found || len(h.matches) > 0
			return take(h)
		}}
	}
	if err := sc.run(); err != nil {
		return err
	}
	labels := q.NewLabelCheck()
	for _, w := range sc.workers {
		labels.join(w.visitor.labels)
	}
	for _, note := range labels.Notes() {
		sc.note("%s", note)
	}
	if !found {
		sc.note("no match")
	}
	return nil
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

// firstOf returns so many items, or all for 0.
func firstOf[T any](items []T, limit int) []T {
	return items[:min(cmp.Or(limit, len(items)), len(items))]
}
