package playground

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/search"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A finder looks for the pattern of the search box. With no pattern, or a faulty one, it finds nothing.
type finder struct {
	query    *search.Query
	searcher *engine.Searcher
	labels   *search.LabelCheck
	notes    []string
}

func newFinder(pattern string, g *ir.Grammar) *finder {
	f := new(finder)
	if strings.TrimSpace(pattern) == "" {
		return f
	}
	query, faults := search.Compile(pattern, g)
	for _, fault := range faults {
		f.notes = append(f.notes, fault.Message)
	}
	if query != nil {
		f.query, f.searcher, f.labels = query, query.NewSearcher(), query.NewLabelCheck()
	}
	return f
}

// find returns the number of matches in a parsed sentence, and their words.
func (f *finder) find(s *core.Sentence) (count int, marks map[int]string) {
	if f.query == nil {
		return 0, nil
	}
	f.labels.See(s.Tree())
	f.searcher.Load(s, s.Tree())
	matches, err := f.searcher.Matches(0)
	if err != nil {
		f.notes = append(f.notes, err.Error())
	}
	return len(matches), f.query.Marks(matches)
}

// note returns the first thing that was wrong, or "".
func (f *finder) note() string {
	if f.labels != nil {
		f.notes = append(f.notes, f.labels.Notes()...)
	}
	return cmp.Or(f.notes...)
}
