package search

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/corpus"
)

func oneOf(t *rapid.T, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }

// The forms include those whose bytes differ most from what a pattern names.
var (
	savedForms  = strings.Fields("tea Tea TEA teapot café cafés it İt IT I\u0307t kin \u212ain ſo so ; \u037e , чай é _ PUNCT")
	testsOfText = strings.Fields(`:tea :tea|it :it :kin :Kin :café :; :чай :é :$Drinks :$Drinks|so
		:tea.* :.*pot :caf.s? :(?i)SO :(?i)kin :(te|i)[at]+ :(tea)?.* :x* ~cafe ~TEA :_`)
)

func drawTreebank(t *rapid.T) string {
	var text strings.Builder
	for sentence := range rapid.IntRange(1, 25).Draw(t, "sentences") {
		if rapid.IntRange(0, 5).Draw(t, "opens") == 0 {
			fmt.Fprintf(&text, "# newdoc id = d%d\n# meta::author = %s\n", sentence, oneOf(t, "Ames", "Brontë", "tea", ""))
		}
		fmt.Fprintf(&text, "# sent_id = s%d\n%s", sentence, oneOf(t, "", "", "# note = tea obj\n", "# note = apart\n\n"))
		words := rapid.IntRange(1, 4).Draw(t, "words")
		if words > 1 {
			text.WriteString(oneOf(t, "", "1-2\tboth\t_\t_\t_\t_\t_\t_\t_\t_\n"))
		}
		for word := 1; word <= words; word++ {
			fmt.Fprintf(&text, "%d\t%s\t%s\t%s\t%s\t_\t%d\t%s\t%s\t_\n", word, oneOf(t, savedForms...), oneOf(t, "_", oneOf(t, savedForms...)),
				oneOf(t, "PRON", "NOUN", "PUNCT"), oneOf(t, "_", "PUNCT"), rapid.IntRange(0, word-1).Draw(t, "head"),
				oneOf(t, "obj", "nsubj", "nsubj:pass"), oneOf(t, "_", "1:iobj"))
		}
		text.WriteString(oneOf(t, "\n", "\n", " \n", "\n\n", "1.1\ttea\ttea\tNOUN\t_\t_\t_\t_\t_\t_\n\n"))
	}
	saved := strings.ReplaceAll(text.String(), "\n", oneOf(t, "\n", "\n", "\r\n"))
	if rapid.Bool().Draw(t, "decomposed") {
		return norm.NFD.String(saved)
	}
	return saved
}

func drawPattern(t *rapid.T) string {
	node := func(name string) string {
		test := func() string { return oneOf(t, "lemma", "token") + oneOf(t, testsOfText...) }
		return name + "=" + oneOf(t, "_", "_<"+test()+">", "_<"+test()+">", "PRO<"+test()+">|NOUN", "_<"+test()+">|_<"+test()+">", "_<"+test()+"&"+test()+">")
	}
	link := oneOf(t, "-->", "-obj->", "-obj|nsubj->", "~iobj~>", "before")
	return node("a") + oneOf(t, "", oneOf(t, "; ", "; not ", "; maybe ")+"a "+link+" "+node("b"))
}

func TestSkippingLosesNothing(t *testing.T) {
	grammar := &ir.Grammar{Classes: []*ir.Class{{Name: "$Drinks", Words: []string{"café", "tea"}}}}
	matchesAfterSkipping := 0
	rapid.Check(t, func(t *rapid.T) {
		text := drawTreebank(t)
		where := rapid.SampledFrom([][]Condition{nil, nil, {{"author", "<", "C"}}}).Draw(t, "where")
		for range 10 {
			pattern := drawPattern(t)
			q, faults := Compile(pattern, grammar)
			if q == nil {
				t.Fatalf("%s: %v", pattern, faults)
			}
			search := func(everyOne bool) (found []string, lastNumber int) {
				c := &Corpus{Corpus: &corpus.Corpus{Stdin: strings.NewReader(text), Notes: io.Discard}, Where: where}
				sc := &scan[*finder]{Corpus: c, catalog: newCatalog(where, nil), groupOf: func(d *core.Document) string { return metadata(d, "author") }}
				err := q.search(sc, request{everyOne: everyOne}, func(h *hit) error {
					if len(h.matches) > 0 {
						found, lastNumber = append(found, fmt.Sprint(h.line, h.id, h.document, sc.catalog.documents, h.matches)), h.number
					}
					return nil
				})
				return append(found, fmt.Sprint(err, sc.words(), sc.catalog.documents)), lastNumber
			}
			want, read := search(true)
			got, visited := search(false)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%s (-reading all +skipping):\n%s\n%s", pattern, diff, text)
			}
			if visited < read {
				matchesAfterSkipping++
			}
		}
	})
	if matchesAfterSkipping < 50 {
		t.Errorf("only %d searches found a match after they had skipped something", matchesAfterSkipping)
	}
}

func TestIndexFold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(rapid.RuneFrom([]rune("abAB\t)`@")), 0, 80, -1).Draw(t, "text")
		needle := rapid.StringOfN(rapid.RuneFrom([]rune("ab\t@")), 1, 4, -1).Draw(t, "needle")
		if got, want := indexFold(text, needle), strings.Index(strings.ToLower(text), needle); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
