package dep_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/grammars/es"
	"github.com/deppc/deppc/runtime/dep"
)

func TestSpansSliceTheCallersString(t *testing.T) {
	pieces := []string{"We'll", "didn't", "the", "cafe\u0301", "Vie\u0323\u0302t", "ferry", "sees", "\U0001f600", "del", "dámelo", ",", ".", "(", ")"}
	gaps := []string{" ", "  ", "\r\n", "\r\n\r\n", "\t", "\r"}
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SampledFrom([]string{"", "\ufeff"}).Draw(t, "mark")
		for _, piece := range rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 30).Draw(t, "pieces") {
			text += piece + rapid.SampledFrom(gaps).Draw(t, "gap")
		}
		parse := en.Parse
		if rapid.Bool().Draw(t, "Spanish") {
			parse = es.Parse
		}
		sentences, err := parse(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		var covered []string
		for _, s := range sentences {
			covered = append(covered, strings.Fields(text[s.Span().Start:s.Span().End])...)
			checkSpans(t, text, s)
		}
		if want := strings.Fields(strings.TrimPrefix(text, "\ufeff")); strings.Join(covered, "") != strings.Join(want, "") {
			t.Fatalf("the sentences of %q cover %q", text, covered)
		}
	})
}

func checkSpans(t *rapid.T, text string, s *dep.Sentence) {
	for token := range s.Tokens() {
		for i := token.First; i <= token.Last; i++ {
			w := s.Word(i)
			if got := norm.NFC.String(text[w.Span().Start:w.Span().End]); got != w.Form() && got != token.Text {
				t.Fatalf("in %q, the word %q has the span of %q", text, w.Form(), got)
			}
		}
	}
	var subtree func(w dep.Word) []dep.Word
	subtree = func(w dep.Word) []dep.Word {
		words := []dep.Word{w}
		for child := range w.Children() {
			words = append(words, subtree(child)...)
		}
		return words
	}
	for w := range s.Words() {
		want := w.Span()
		for _, part := range subtree(w) {
			if part.UPOS() != "PUNCT" {
				want = dep.Span{Start: min(want.Start, part.Span().Start), End: max(want.End, part.Span().End)}
			}
		}
		if got := w.Phrase(); got != want {
			t.Fatalf("in %q, word %d has the phrase %v, want %v", text, w.Index(), got, want)
		}
	}
}

func TestAnyStringIsProse(t *testing.T) {
	for _, text := range []string{"dog/NN cat/NN", "%PDF-1.7 is a header", "<html><p>Hi</p>", "a\x00b \x02\x03", "1\ta\t_\t_\t_\t_\t_\t_\t_\t_"} {
		if sentences, err := en.Parse(t.Context(), text); err != nil || len(sentences) == 0 || sentences[0].Span().Start != 0 {
			t.Errorf("%q: got %d sentences and %v", text, len(sentences), err)
		}
	}
}

func TestParseTextErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, stopped := en.Parse(cancelled, "Dogs bark.")
	_, untagged := en.Parser.ParseText(t.Context(), "Dogs bark.")
	parsed, garbled := en.Parser.WithTagger(en.Tagger()).ParseTexts(t.Context(), []string{"Dogs bark.", "One.\ncaf\xe9"})
	var placed *dep.InputError
	if !errors.Is(stopped, context.Canceled) || !errors.Is(untagged, dep.ErrNoTagger) || !errors.As(garbled, &placed) || placed.Line != 2 {
		t.Errorf("got %v; %v; %v", stopped, untagged, garbled)
	}
	if len(parsed[0]) != 1 || strings.Contains(fmt.Sprint(untagged, garbled), "--") {
		t.Errorf("got %v with %v; %v", parsed, untagged, garbled)
	}
}

func TestALexiconFromAReader(t *testing.T) {
	tagger, err := en.Tagger().WithLexiconFrom("mine", strings.NewReader("zorps\tzorpify\tVERB\tVerbForm=Fin\n"))
	if err != nil {
		t.Fatal(err)
	}
	sentences, err := en.Parser.WithTagger(tagger).ParseText(t.Context(), "She zorps daily.")
	if err != nil || sentences[0].Root().PlainLemma() != "zorpify" || sentences[0].Root().Feat("VerbForm") != "Fin" {
		t.Errorf("got %v and %v", sentences, err)
	}
}

// shortTexts are all different, and each has words that no tagger has met.
func shortTexts(count int) []string {
	texts := make([]string, count)
	for i := range texts {
		texts[i] = fmt.Sprintf("The old ferry of Port%c%c carried %d cars across the bay, and nobody waved.", 'a'+i%26, 'a'+i/26%26, i)
	}
	return texts
}

func describe(t *testing.T, text string) (words []string) {
	sentences, err := en.Parse(t.Context(), text)
	if err != nil {
		t.Error(err)
	}
	for _, s := range sentences {
		for w := range s.Words() {
			words = append(words, fmt.Sprint(w.Lemma(), w.UPOS(), w.Feats(), w.Label(), w.Phrase()))
		}
	}
	return words
}

func TestGoroutinesGetTheSameAnswers(t *testing.T) {
	texts := shortTexts(20)
	var want [][]string
	for _, text := range texts {
		want = append(want, describe(t, text))
	}
	var goroutines sync.WaitGroup
	for range 64 {
		goroutines.Go(func() {
			for i, text := range texts {
				if got := describe(t, text); !slices.Equal(got, want[i]) {
					t.Errorf("got %v, want %v", got, want[i])
				}
			}
		})
	}
	goroutines.Wait()
}

// BenchmarkParseText compares a call for each sentence with one for all. With -benchtime 1000x, each is a million sentences.
func BenchmarkParseText(b *testing.B) {
	texts := shortTexts(1000)
	for name, calls := range map[string][]string{"each": texts, "all": {strings.Join(texts, " ")}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, text := range calls {
					if _, err := en.Parse(b.Context(), text); err != nil {
						b.Fatal(err)
					}
				}
			}
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-kept")
		})
	}
}
