package search

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/tools"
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

// errLimit ends a search that has printed enough.
var errLimit = errors.New("the limit is reached")

// Find prints the query's matches.
func Find(q *Query, listing Listing, c *Corpus, o Output) error {
	l := &lister{Listing: listing, out: newWriter(o), nodes: len(q.Names)}
	l.random = rand.New(rand.NewPCG(listing.Seed, 0)) //nolint:gosec // a sample is to be repeatable
	r := request{fields: l.Fields, text: true}
	switch o.Format {
	case "kwic":
		l.show = l.showLine
	case "tsv", "csv":
		l.show, r.fields = l.startTable(q)
	case "html":
		l.out.Limit = cmp.Or(o.Limit, pageSentences)
		_ = printPart(l.out, "opening", q.text) // the writer keeps its error
		l.show, r.print = l.showTree, (*worker).drawTree
	case "json":
		l.show, r.print = l.showSentence, (*worker).printJSON
	default:
		l.show, r.print = l.showSentence, (*worker).printCoNLLU
	}
	r.fields = slices.Concat(r.fields, l.SortBy)
	if l.Side != "" || l.SortBy != nil {
		l.collator = newCollator()
	}

	around := window{size: l.Context, next: l.add}
	sc := &scan{Corpus: c, query: q, catalog: newCatalog(c.Where, r.fields), everyOne: l.Context > 0}
	sc.showsChanges, sc.showsNumbers = o.Format == "json" || o.Format == "html", o.Format == "json"
	err := sc.search(r, around.add)
	if err == nil {
		err = around.flush()
	}
	if err == nil {
		err = l.printHeld(c)
	}
	if errors.Is(err, errLimit) && o.Limit == 0 {
		c.note("the page stops at %d sentences; --limit sets another number", l.out.Limit)
	}
	if errors.Is(err, errLimit) {
		err = nil
	}
	if err == nil && o.Format == "html" {
		err = l.closePage()
	}
	return l.out.close(err)
}

// newCollator orders text as a dictionary does, and numbers by their size.
func newCollator() *collate.Collator {
	return collate.New(language.Und, collate.Loose, collate.Numeric)
}

// A lister prints lines as they come, or else holds them for a sample or for sorting.
type lister struct {
	Listing
	show          func(line) error // in the output's format
	out           *writer
	nodes         int // in a match
	seen, printed int

	held     []line
	random   *rand.Rand
	collator *collate.Collator // nil if lines are not sorted

	text       []byte // of a concordance's line
	labelWidth int    // of its widest so far
	ids        tools.Numberer
	document   *core.Document // the last that CoNLL-U has opened
	matches    int            // that a page has shown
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

func (l *lister) printHeld(c *Corpus) error {
	if l.Sample > 0 && l.seen > 0 {
		c.note("a sample of %d from %d", len(l.held), l.seen)
	}
	l.sort()
	if l.out.Format == "kwic" {
		for _, held := range firstOf(l.held, l.out.Limit) {
			l.label(held)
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
	err := l.show(next)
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
	if n := len(w.recent); n > 0 && (!isSameDocument(w.recent[n-1].document, h.document) || w.recent[n-1].number+1 != h.number) {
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
