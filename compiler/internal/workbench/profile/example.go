package profile

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// parse fills the sentence's trace, prints the parser's warnings, and returns the tree.
func parse(parser *engine.Matcher, s *core.Sentence, warnings io.Writer) []core.Node {
	s.Tracing = true
	parser.Parse(s)
	for _, warning := range s.ParseWarnings {
		fmt.Fprintf(warnings, "%s:%d: warning: %s\n", s.File, s.Line(), warning)
	}
	return s.Tree()
}

// goldTree returns nil unless the sentence is of a treebank.
func goldTree(s *core.Sentence) []core.Node {
	if !s.HasGivenTree() {
		return nil
	}
	gold, _ := s.GivenTree() // the reader has refused a faulty one
	return gold
}

// sameArc judges as LAS does.
func sameArc(a, b core.Node) bool {
	return a.Head == b.Head && ir.BaseLabel(a.Label) == ir.BaseLabel(b.Label)
}

// examples are the few of the lowest rank, in order. Short sentences rank low, since they are the quickest to understand.
type examples []example

type example struct {
	rank  int
	lines string
}

func (e *examples) offer(rank, limit int, describe func() string) {
	at := len(*e)
	for at > 0 && (*e)[at-1].rank > rank {
		at--
	}
	if at < limit {
		*e = slices.Insert(*e, at, example{rank, describe()})[:min(len(*e)+1, limit)]
	}
}

func (e examples) String() (lines string) {
	for _, one := range e {
		lines += one.lines
	}
	return lines
}

func token(s *core.Sentence, word int) string { return diag.Printable(s.Word(word).AsRead().Token()) }

func attachment(s *core.Sentence, n core.Node) string {
	if n.Head == core.None {
		return "the root"
	}
	return n.Label + " of " + token(s, n.Head)
}

// excerpt returns a line with the words near those that matter: a dependent, its head, and the head that this is compared with.
func excerpt(s *core.Sentence, word, head, other int) string {
	const reach = 5
	var shown []string
	for i := range s.Len() {
		near := func(w int) bool { return w >= 0 && w-reach <= i && i <= w+reach }
		switch {
		case i == word:
			shown = append(shown, "["+token(s, i)+"]")
		case i == head:
			shown = append(shown, "{"+token(s, i)+"}")
		case near(word) || near(head) || near(other):
			shown = append(shown, token(s, i))
		case len(shown) == 0 || shown[len(shown)-1] != "…":
			shown = append(shown, "…")
		}
	}
	return fmt.Sprintf("  %s:%d: %s\n", s.File, s.Line(), strings.Join(shown, " "))
}
