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
	line, number  int // number is its place in the corpus, unless sentences were skipped and not counted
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
	fields []Field
	text   bool
	print  func(*worker) *printedSentence
}

// freeHits are those that were used up without being detached. Making each afresh would cost a sixth of a search's time.
var freeHits = sync.Pool{New: func() any { return new(hit) }}

func (r *request) newHit(w *worker) *hit {
	h := freeHits.Get().(*hit)
	*h = hit{
		file: w.File, id: w.ID, line: w.StartLine, document: w.Document, group: w.group, fields: r.fields,
		matches: h.matches[:0], spelling: h.spelling, values: h.values[:0], valuesAt: h.valuesAt[:0],
	}
	if r.text || slices.ContainsFunc(r.fields, Field.isSpelt) {
		h.spell(w.Sentence)
	}
	if len(r.fields) > 0 {
		h.valuesAt = append(h.valuesAt, make([]int32, w.Count)...)
	}
	for _, match := range w.matches {
		h.matches = append(h.matches, match...)
		h.addValues(w, match)
	}
	if r.print != nil && len(w.matches) > 0 {
		h.printed = r.print(w)
	}
	return h
}

func (h *hit) free() {
	if !h.detached {
		freeHits.Put(h)
	}
}

func (h *hit) addValues(w *worker, match []int) {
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
			*value = f.value(w, &h.spelling, word)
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
