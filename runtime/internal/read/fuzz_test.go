package read

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/write"
)

func printAs(format string, sentences []*core.Sentence) string {
	f, _ := write.Lookup(format)
	printer := f.NewPrinter()
	var out []byte
	for _, s := range sentences {
		out = printer.Append(out, s)
	}
	return string(out)
}

func TestAnyTokenSurvives(t *testing.T) {
	escape := regexp.MustCompile(`[\^$/<>@\[\]{}\\]`)
	for _, token := range []string{"|", ":", "<", "<b>", "_", "#", ";", "a|b:c", `"`, `\`, "/", "^$", "1 000", "👩‍👩‍👧", "𝒳"} {
		inputs := map[string]string{
			"conllu":     "1\t" + token + "\t_\tNOUN\t_\t_\t_\t_\t_\t_\n",
			"treetagger": token + "\tNN\t<unknown>\n",
			"conll2000":  token + "\tNN\tO\n",
			"apertium":   escape.ReplaceAllString(token, `\$0`),
		}
		inputs["apertium"] = "^" + inputs["apertium"] + "/" + inputs["apertium"] + "<n>$"
		if !strings.Contains(token, " ") {
			inputs["freeling"], inputs["wordtag"] = token+" "+token+" NN 1\n", token+"/NN\n"
		}
		for from, text := range inputs {
			for _, to := range []string{"c", "conllu", "json"} {
				got := readText(printAs(to, readText(text).sentences))
				if len(got.sentences) != 1 || got.sentences[0].Rows[0].Token != token || got.sentences[0].Rows[0].Lemma != token {
					t.Errorf("%q from %s through %s: got %s%s", token, from, to, got.words(false), got.faults())
				}
			}
		}
	}
}

var place = regexp.MustCompile(`^in:([1-9]\d*:| the file is) `)

// fuzzFormat checks what every reader promises: sound words or errors with a place, the same from
// a pipe as from a file, and the same again after a trip through JSON.
func fuzzFormat(f *testing.F, options Options, formats ...string) {
	for _, s := range samples(f) {
		if name, _, _ := strings.Cut(readText(s.text).layout, " "); len(formats) == 0 || slices.Contains(formats, name) {
			f.Add(s.text, uint8(slices.Index(formats, name)))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		if len(formats) > 0 {
			options.Format = formats[int(choice)%len(formats)]
		}
		if len(text) > 1000 { // reading byte by byte takes quadratic time
			return
		}
		text = "\n\n" + text // so that it is not taken for gzip or UTF-16, which textfile's target covers
		got := readAll(strings.NewReader(text), options)
		for _, message := range got.errors {
			if !place.MatchString(message) {
				t.Fatalf("no place in %q", message)
			}
		}
		for _, s := range got.sentences {
			for _, w := range s.Rows {
				all := w.Token + w.Lemma + w.Morph.Tag + w.Morph.InputTag
				if w.Token == "" || w.Lemma == "" || w.Morph.Tag == "" || breaksLine(all) || !utf8.ValidString(all) {
					t.Fatalf("unsound word %q/%q/%q", w.Token, w.Lemma, w.Morph.InputTag)
				}
			}
		}
		// Sentences can leave a pipe before the tagset turns out to be ambiguous, or the text to be prose. Both then give an error.
		// A file that is refused whole is judged by its opening, of which a pipe may show less.
		piped := readAll(iotest.OneByteReader(strings.NewReader(text)), options)
		isRefused := len(got.sentences) == 0 && len(got.errors) == 1
		mayDiffer := len(piped.errors) > 0 && (options.Format == "" || strings.Contains(got.faults(), "ambiguous") || isRefused)
		if !mayDiffer && (piped.words(true) != got.words(true) || !slices.Equal(piped.errors, got.errors)) {
			t.Fatalf("from a pipe:\n%s%s\nfrom a file:\n%s%s", piped.words(false), piped.faults(), got.words(false), got.faults())
		}
		conllu := printAs("conllu", got.sentences)
		if back := readAll(strings.NewReader(conllu), Options{Format: "conllu"}); len(back.errors) > 0 || len(back.sentences) != len(got.sentences) {
			t.Fatalf("through CoNLL-U: %s\n%s", back.faults(), conllu)
		}
		if strings.HasPrefix(got.layout, "native") {
			return // its spellings DET and genre come back as DT and gender
		}
		if back := readText(printAs("json", got.sentences)); back.words(true) != got.words(true) || len(back.errors) > 0 {
			t.Fatalf("through JSON:\n%s%s\nbefore:\n%s", back.words(true), back.faults(), got.words(true))
		}
	})
}

func FuzzRecognition(f *testing.F) { fuzzFormat(f, Options{}) }
func FuzzNative(f *testing.F)      { fuzzFormat(f, Options{}, "native") }
func FuzzCoNLLU(f *testing.F)      { fuzzFormat(f, Options{Tagset: builtin("ud")}, "conllu") }
func FuzzJSON(f *testing.F)        { fuzzFormat(f, Options{}, "json") }
func FuzzApertium(f *testing.F)    { fuzzFormat(f, Options{}, "apertium") }
func FuzzCoNLL2000(f *testing.F)   { fuzzFormat(f, Options{Tagset: builtin("penn")}, "conll2000") }
func FuzzWordTag(f *testing.F)     { fuzzFormat(f, Options{Tagset: builtin("penn")}, "wordtag") }

func FuzzTreeTagger(f *testing.F) {
	fuzzFormat(f, Options{Tagset: builtin("treetagger-en")}, "treetagger")
}

func FuzzFreeLing(f *testing.F) {
	fuzzFormat(f, Options{Tagset: builtin("eagles")}, "freeling", "freeling-conll")
}
