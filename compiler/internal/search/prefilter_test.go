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
			search := func(everyOne, showsNumbers bool) (found []string, lastNumber int) {
				c := &Corpus{Corpus: &corpus.Corpus{Stdin: strings.NewReader(text), Notes: io.Discard}, Where: where}
				sc := &scan{Corpus: c, query: q, everyOne: everyOne, showsNumbers: showsNumbers, catalog: newCatalog(where, nil)}
				sc.groupOf = func(d *core.Document) string { return metadata(d, "author") }
				err := sc.search(request{}, func(h *hit) error {
					if len(h.matches) > 0 {
						found, lastNumber = append(found, fmt.Sprint(h.line, h.id, h.document, sc.catalog.documents, h.matches)), h.number
					}
					return nil
				})
				return append(found, fmt.Sprint(err, sc.counts(), sc.catalog.documents)), lastNumber
			}
			want, read := search(true, false)
			got, visited := search(false, false)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%s (-reading all +skipping):\n%s\n%s", pattern, diff, text)
			}
			if counted, number := search(false, true); number != read || !cmp.Equal(want, counted) {
				t.Fatalf("%s: counting what is skipped finds %q up to sentence %d; want %q up to %d\n%s", pattern, counted, number, want, read, text)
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

func TestSievingLosesNothing(t *testing.T) {
	anyUPOS := append([]string{"CONJ", "VBZ", "_"}, core.AllUPOS...)
	patterns := strings.Fields("VERB NOUN ADJ ADV AUX PROPN PUNCT SENT Fp PRP DT CARD ADJ|PRO ADJ|ADV VERB<type:S> _<upos:X|ADP> _<upos:V.*> NOUN<pos:1> _")
	sieved := 0
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		for sentence := range rapid.IntRange(1, 8).Draw(t, "sentences") {
			text.WriteString(oneOf(t, "", fmt.Sprintf("# newdoc id = d%d\n", sentence)))
			words := rapid.IntRange(1, 6).Draw(t, "words")
			for word := 1; word <= words; word++ {
				if word == words-1 {
					text.WriteString(oneOf(t, "", fmt.Sprintf("%d-%d\tboth\t_\t_\t_\t_\t_\t_\t_\t_\n", word, word+1)))
				}
				fmt.Fprintf(&text, "%d\t%[2]s\t%[2]s\t%s\t_\t%s\t%d\t%s\t_\t_\n", word, oneOf(t, "be", "not", "to", "up", "there", ".", "%", "(", "$", "3", "running"),
					oneOf(t, anyUPOS...), oneOf(t, "_", "NumType=Ord", "Polarity=Neg", "VerbForm=Part"), word-1, oneOf(t, "obj", "flat"))
			}
			text.WriteString("\n")
		}
		for _, pattern := range patterns {
			q, _ := Compile("w="+pattern, nil)
			fields, err := q.Fields([]string{"lemma", oneOf(t, "tag", "tag", "upos", "doc.id", "id", "pos", "label", "name", "phrase")})
			if err != nil {
				t.Fatal(err)
			}
			search := func(upos []string) (found []string) {
				c := &Corpus{Corpus: &corpus.Corpus{Stdin: strings.NewReader(text.String()), Notes: io.Discard}}
				sc := &scan{Corpus: c, query: q, catalog: newCatalog(nil, nil), upos: upos, groupOf: func(d *core.Document) string { return d.ID }}
				err := sc.search(request{fields: fields}, func(h *hit) error {
					for _, word := range h.matches {
						found = h.appendValues(found, []int{word}, len(fields))
					}
					return nil
				})
				return append(found, fmt.Sprint(err, sc.counts(), sc.catalog.documents))
			}
			if upos := q.uposToCount(fields); upos != nil {
				sieved++
				if diff := cmp.Diff(search(nil), search(upos)); diff != "" {
					t.Fatalf("%s (-reading all +sieving):\n%s\n%s", pattern, diff, &text)
				}
			}
		}
	})
	if sieved < 100 {
		t.Errorf("only %d searches used the sieve", sieved)
	}
}
