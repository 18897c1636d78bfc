package search

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// A Listing says which lines a concordance has, in what order, and what they show.
type Listing struct {
	Fields  []Field
	Side    string // to sort by: left, match or right
	SortBy  []Field
	Sample  int
	Seed    uint64
	Context int // sentences on each side
}

// A line is one item of the output: a match, or in some formats a sentence with all its matches.
type line struct {
	*hit
	match []int // of a sentence, the first
	order int
	key   string // to sort by
}

// A view prints lines in one format.
type view interface {
	print(line) error
	finish(limited bool) error
}

// errLimit ends a search that has printed enough.
var errLimit = errors.New("the limit is reached")

// Find prints the query's matches.
func Find(q *Query, listing Listing, c *Corpus, o Output) error {
	out := newWriter(o)
	l := &lister{Listing: listing, out: out, nodes: len(q.Names), random: rand.New(rand.NewPCG(listing.Seed, 0))} //nolint:gosec // a sample is to be repeatable
	r := request{fields: listing.Fields, text: true, everyOne: listing.Context > 0}
	switch o.Format {
	case "kwic":
		l.view = &concordance{out: out, fields: len(r.fields), whole: listing.Context > 0}
	case "tsv", "csv":
		l.view, r.fields = newRows(q, listing.Fields, out)
	case "html":
		l.view, r.print = newTreePage(q, len(r.fields), out), q.drawTree
	case "json":
		l.view, r.print = &sentences{out: out}, q.printJSON
	default:
		l.view, r.print = &sentences{out: out}, q.printCoNLLU
	}
	r.fields = slices.Concat(r.fields, listing.SortBy)
	if listing.Side != "" || listing.SortBy != nil {
		l.collator = newCollator()
	}

	around := window{size: listing.Context, next: l.add}
	sc := &scan[*finder]{Corpus: c, catalog: newCatalog(c.Where, r.fields), showsChanges: o.Format == "json" || o.Format == "html"}
	err := q.search(sc, r, around.add)
	if err == nil {
		err = around.flush()
	}
	if err == nil && l.Sample > 0 && l.seen > 0 {
		c.note("a sample of %d from %d", len(l.held), l.seen)
	}
	if err == nil {
		err = l.printHeld()
	}
	if limited := errors.Is(err, errLimit); limited || err == nil {
		if limited && o.Limit == 0 {
			c.note("the page stops at %d sentences; --limit sets another number", out.Limit)
		}
		err = l.view.finish(limited)
	}
	return out.close(err)
}

// newCollator orders text as a dictionary does, and numbers by their size.
func newCollator() *collate.Collator {
	return collate.New(language.Und, collate.Loose, collate.Numeric)
}

// A lister prints lines as they come, or else holds them for a sample or for sorting.
type lister struct {
	Listing
	view          view
	out           *writer
	nodes         int // in a match
	seen, printed int

	held     []line
	random   *rand.Rand
	collator *collate.Collator // nil if lines are not sorted
}

func (l *lister) add(h *hit) error {
	for match := range slices.Chunk(h.matches, l.nodes) {
		next := line{hit: h, match: match, order: l.seen}
		l.seen++
		if l.Sample > 0 || l.collator != nil {
			l.hold(next)
		} else if err := l.print(next); err != nil {
			return err
		}
		if h.printed != nil {
			break
		}
	}
	return nil
}

// hold keeps a line. A full sample takes the nth line with the chance Sample/n, in place of any other, so all have the same chance.
func (l *lister) hold(next line) {
	place := len(l.held)
	if l.Sample == 0 || place < l.Sample {
		l.held = append(l.held, line{})
	} else if place = l.random.IntN(l.seen); place >= l.Sample {
		return
	}
	next.detach()
	if l.collator != nil {
		next.key = string(l.collator.KeyFromString(new(collate.Buffer), l.sortText(next)))
	}
	l.held[place] = next
	if limit := l.out.Limit; l.Sample == 0 && limit > 0 && len(l.held)/2 > limit {
		l.sort()
		l.held = l.held[:limit]
	}
}

// sortText gives the words on the left from the nearest to the farthest.
func (l *lister) sortText(next line) string {
	if l.SortBy != nil {
		values := next.appendValues(nil, next.match, len(next.fields))
		return strings.Join(values[len(values)-len(l.SortBy):], "\t")
	}
	const enough = 60 // columns
	left, match, right := next.sides(next.match)
	switch l.Side {
	case "left":
		words := strings.Fields(lastColumns(left, enough))
		slices.Reverse(words)
		return strings.Join(words, " ")
	case "right":
		return firstColumns(right, enough)
	}
	return firstColumns(match, enough)
}

func (l *lister) sort() {
	slices.SortFunc(l.held, func(a, b line) int { return cmp.Or(strings.Compare(a.key, b.key), a.order-b.order) })
}

func (l *lister) printHeld() error {
	l.sort()
	if kwic, ok := l.view.(*concordance); ok {
		for _, held := range firstOf(l.held, l.out.Limit) {
			kwic.label(held)
		}
	}
	for _, held := range l.held {
		if err := l.print(held); err != nil {
			return err
		}
	}
	return nil
}

func (l *lister) print(next line) error {
	err := l.view.print(next)
	if l.printed++; err == nil && l.printed == l.out.Limit {
		return errLimit
	}
	return err
}

// A window gives each hit the sentences around it in its document. So it passes a hit on only once enough have followed.
type window struct {
	size   int
	next   func(*hit) error
	recent []*hit
	passed int // of recent
}

func (w *window) add(h *hit) error {
	if w.size == 0 {
		return w.next(h)
	}
	if n := len(w.recent); n > 0 && (w.recent[n-1].document.ID != h.document.ID || w.recent[n-1].number+1 != h.number) {
		if err := w.flush(); err != nil {
			return err
		}
	}
	h.detach()
	w.recent = append(w.recent, h)
	if w.passed > w.size {
		w.recent, w.passed = w.recent[1:], w.passed-1
	}
	return w.pass(len(w.recent) - w.size)
}

func (w *window) flush() error {
	err := w.pass(len(w.recent))
	w.recent, w.passed = nil, 0
	return err
}

func (w *window) pass(end int) error {
	for ; w.passed < end; w.passed++ {
		h := w.recent[w.passed]
		if len(h.matches) == 0 {
			continue
		}
		for _, earlier := range w.recent[max(0, w.passed-w.size):w.passed] {
			h.before += earlier.text + " "
		}
		for _, later := range firstOf(w.recent[w.passed+1:], w.size) {
			h.after += " " + later.text
		}
		if err := w.next(h); err != nil {
			return err
		}
	}
	return nil
}
