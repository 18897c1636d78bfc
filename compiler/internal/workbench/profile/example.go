package profile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/runtime/dep"
)

// An example is a mistake of one rule.
type example struct {
	words   int
	place   string
	text    string // the sentence, with the word in [ ] and the head that it was given in { }
	verdict string
}

// keep remembers a mistake if its sentence is among the shortest, which are the quickest to understand.
func (r *rule) keep(s annotated, word int, got dep.Node, limit int) {
	at := len(r.examples)
	for at > 0 && r.examples[at-1].words > s.Len() {
		at--
	}
	if at >= limit {
		return
	}
	verdict := fmt.Sprintf("%s is %s, not %s", token(s, word), attachment(s, s.gold[word]), attachment(s, got))
	r.examples = slices.Insert(r.examples, at, example{s.Len(), s.place, excerpt(s, word, got.Head, s.gold[word].Head), verdict})
	r.examples = r.examples[:min(len(r.examples), limit)]
}

func token(s annotated, word int) string { return diag.Printable(s.Word(word).AsRead().Token()) }

func attachment(s annotated, n dep.Node) string {
	if n.Head < 0 {
		return "the root"
	}
	return n.Label + " of " + token(s, n.Head)
}

// excerpt shows the words near those that matter: a dependent, its head, and the head that this is compared with.
func excerpt(s annotated, word, head, other int) string {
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
	return strings.Join(shown, " ")
}
