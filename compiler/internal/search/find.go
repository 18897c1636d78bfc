package search

import (
	"errors"
	"fmt"
	"slices"
)

// An entry prints one item of the output: a match, or a sentence with its matches.
type entry func() error

// A view turns a sentence's matches into entries. It runs on a worker, and the entries run in the input's order.
type view func(s *sentence, matches [][]int) []entry

// Find prints the query's matches.
func Find(q *Query, c *Corpus, o Output) error {
	out := newWriter(o)
	var newView func() view
	finish := func(bool) error { return nil }
	switch o.Format {
	case "kwic":
		newView = newConcordance(out).newView
	case "tsv", "csv":
		newView = newRows(q, out).newView
	case "conllu", "json":
		newView = newSentences(q, out).newView
	case "html":
		page := newPage(q, out)
		newView, finish = page.newView, page.finish
	default:
		return fmt.Errorf("matches cannot be printed as %s", o.Format)
	}
	showsFeatures := o.Format == "json" || o.Format == "html"
	err := q.search(c, newView, out.Limit, showsFeatures)
	if limited := errors.Is(err, errLimit); limited || err == nil {
		if limited && o.Limit == 0 {
			c.note("the page stops at %d sentences; --limit sets another number", out.Limit)
		}
		err = finish(limited)
	}
	return out.close(err)
}

// errLimit ends a search that has printed enough.
var errLimit = errors.New("the limit is reached")

// A finder is one worker's part of a search.
type finder struct {
	labels *LabelCheck
	view   view
	print  func([]entry) error
}

func (f *finder) visit(s *sentence) (inOrder func() error, err error) {
	f.labels.See(s.tree)
	matches, err := s.searcher.Matches(0)
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w; link its nodes or give them tests, or add --skip-bad", s.File, s.StartLine, err)
	}
	if len(matches) == 0 {
		return nil, nil
	}
	entries := f.view(s, matches)
	return func() error { return f.print(entries) }, nil
}

// search runs the entries of each sentence that matches, and returns errLimit after so many, unless the limit is 0.
func (q *Query) search(c *Corpus, newView func() view, limit int, showsFeatures bool) error {
	printed := 0
	printAll := func(entries []entry) error {
		for _, e := range entries {
			if err := e(); err != nil {
				return err
			}
			if printed++; printed == limit {
				return errLimit
			}
		}
		return nil
	}
	sc := scan[*finder]{
		patterns:   q.prepared,
		newVisitor: func() *finder { return &finder{q.NewLabelCheck(), newView(), printAll} },
		arcsOnly:   !showsFeatures && !slices.ContainsFunc(q.tested, func(name string) bool { return !isSettledEarly(name) }),
	}
	if err := sc.run(c); err != nil {
		return err
	}
	labels := q.NewLabelCheck()
	for _, f := range sc.visitors {
		labels.join(f.labels)
	}
	for _, note := range labels.Notes() {
		c.note("%s", note)
	}
	if printed == 0 {
		c.note("no match in %s", counted(sc.sentences, "sentence", "sentences"))
	}
	return nil
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
